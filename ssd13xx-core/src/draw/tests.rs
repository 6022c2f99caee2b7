use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::*;
use crate::{
    Error,
    format::{Format, Gray4},
    frame::testing::{Naive, Picture, check_drawing, image_of, in_each_format},
    testing::{Rng, Vec, pick, vec},
};

/// A picture, seen through some views. It counts in 64 bits, and so has no need to wrap.
struct Seen<'a, F> {
    picture: &'a mut Picture<F>,
    /// Each point that is kept, and where it is in the picture.
    points: Vec<(Point, Point)>,
}

/// Where `point` is in `area`, counted from its corner.
fn offset_in(area: &Rectangle, point: Point) -> Option<Point> {
    let along = |at: i32, start: i32, len: u32| {
        let offset = i64::from(at) - i64::from(start);
        let reach = i64::from(len).min(i32::MAX.into());
        (0..reach).contains(&offset).then_some(offset as i32)
    };
    Some(Point::new(
        along(point.x, area.top_left.x, area.size.width)?,
        along(point.y, area.top_left.y, area.size.height)?,
    ))
}

impl<F: Naive> Seen<'_, F> {
    /// One that is near what is kept, and may stick out on any side.
    fn near(&self, rng: &mut Rng) -> Rectangle {
        let mut area = self.picture.rectangle(rng);
        if let Some(&(here, there)) = self.points.first() {
            area.top_left.x = (area.top_left.x - there.x).saturating_add(here.x);
            area.top_left.y = (area.top_left.y - there.y).saturating_add(here.y);
        }
        area
    }

    /// As `near`, but an edge may be as far off as can be.
    fn anywhere(&self, rng: &mut Rng) -> Rectangle {
        let Rectangle { top_left, size } = self.near(rng);
        let mut stretch = |start: i32, len: u32| match rng.u8(..24) {
            0 => (start, u32::MAX),
            1 => (i32::MIN, start.abs_diff(i32::MIN).saturating_add(len)),
            2 => (start.min(0) - (1 << 30), len + (1 << 30)),
            3 => (pick(rng, &[i32::MIN, i32::MAX, 1 << 16]), len),
            _ => (start, len),
        };
        let (x, width) = stretch(top_left.x, size.width);
        let (y, height) = stretch(top_left.y, size.height);
        Rectangle::new(Point::new(x, y), Size::new(width, height))
    }

    /// The places in the picture of what is kept of `area`, each after its place in `area`.
    fn within(&self, area: &Rectangle) -> Vec<(Point, Point)> {
        let inside = |&(here, there)| Some((offset_in(area, here)?, there));
        self.points.iter().filter_map(inside).collect()
    }

    /// As `within`, for a fill, which can reach further than the coordinates of a view do.
    fn under(&self, area: &Rectangle) -> Vec<Point> {
        let covers = |at: i32, start: i32, len: u32| at >= start && at.abs_diff(start) < len;
        let Rectangle { top_left, size } = *area;
        let is_under = |here: Point| {
            covers(here.x, top_left.x, size.width) && covers(here.y, top_left.y, size.height)
        };
        let points = self.points.iter().filter(|(here, _)| is_under(*here));
        points.map(|&(_, there)| there).collect()
    }

    /// Takes over the `view`'s colour at `there`, which must be within a level of the true blend.
    fn blend(&mut self, view: &View<'_, F>, there: Point, color: F::Color, cover: f64) {
        let result = view.canvas.get(there.x as usize, there.y as usize);
        let old = self.picture.get(there).unwrap();
        let channels: &[u32] = match F::DOT_BITS {
            16 => &[0xF800, 0x07E0, 0x001F],
            8 => &[0xE0, 0x1C, 0x03],
            bits => &[(1 << bits) - 1],
        };
        for &mask in channels {
            let level = |color| f64::from((F::raw(color) & mask) >> mask.trailing_zeros());
            let exact = level(old) * (1.0 - cover) + level(color) * cover;
            let tolerance = match mask {
                _ if cover == 0.0 || cover == 1.0 => 0.0,
                1 => 0.5,
                // Swapped, red is stored in two bits.
                0xE0 if self.picture.shape.swapped => 2.0,
                _ => 1.0,
            };
            let error = (level(result) - exact).abs();
            assert!(error <= tolerance, "{old:?} {color:?} {cover} {result:?}");
        }
        self.picture.set(there, result);
    }
}

/// As [`check_drawing`], through up to two views.
fn check_views<F: Naive>(draw: impl Fn(&mut Rng, &mut View<'_, F>, &mut Seen<'_, F>)) {
    check_drawing::<F>(|rng, canvas, picture| {
        let bounds = picture.shape.bounds;
        let mut view = View {
            canvas: canvas.reborrow(),
            viewport: Viewport::new(bounds),
            size: Size::zero(),
        };
        let points = bounds.rectangle().points().map(|at| (at, at)).collect();
        let mut seen = Seen { picture, points };
        for _ in 0..pick(rng, &[0, 0, 1, 2]) {
            let area = seen.anywhere(rng);
            view.viewport = view.view(&area).viewport;
            seen.points = seen.within(&area);
        }
        draw(rng, &mut view, &mut seen);
    });
}

/// Values for a rectangle of `size`, in a larger sheet that starts at any address.
struct Sheet {
    bytes: Vec<u8>,
    skew: usize,
    size: Size,
    part: Rectangle,
    values: Vec<u32>,
}

impl Sheet {
    fn new(rng: &mut Rng, size: Size, bits: usize, value: impl Fn(&mut Rng) -> u32) -> Self {
        let corner = Size::new(rng.u32(..10), rng.u32(..2));
        let part = Rectangle::new(Point::zero() + corner, size);
        let size = corner + size + Size::new(rng.u32(..3), 0);
        let values: Vec<_> = (0..size.width * size.height).map(|_| value(rng)).collect();
        let skew = rng.usize(..4);
        let bytes = [vec![0xFF; skew], image_of(&values, size.width, bits)].concat();
        Self {
            bytes,
            skew,
            size,
            part,
            values,
        }
    }

    fn of_colors<F: Naive>(rng: &mut Rng, size: Size, picture: &Picture<F>) -> Self {
        Self::new(rng, size, F::DOT_BITS, |rng| F::raw(picture.color(rng)))
    }

    fn of_cover(rng: &mut Rng, size: Size, bits: usize) -> Self {
        let (full, rarity) = ((1 << bits) - 1, pick(rng, &[3, 3, 30]));
        Self::new(rng, size, bits, |rng| match rng.u8(..rarity) {
            0 => rng.u32(..=full),
            1 => full,
            _ => 0,
        })
    }

    fn image<C: PixelColor>(&self) -> PackedImage<'_, C> {
        let whole = PackedImage::new(&self.bytes[self.skew..], self.size);
        whole.unwrap().cropped(&self.part)
    }

    fn mask<const BITS: usize>(&self) -> Mask<'_, BITS> {
        let whole = Mask::new(&self.bytes[self.skew..], self.size);
        whole.unwrap().cropped(&self.part)
    }

    fn value(&self, offset: Point) -> u32 {
        let Point { x, y } = self.part.top_left + offset;
        self.values[(y * self.size.width as i32 + x) as usize]
    }
}

#[test]
fn an_image_is_copied_whole_or_without_its_key() {
    fn check<F: Naive>() {
        check_views::<F>(|rng, view, seen| {
            let area = seen.near(rng);
            let sheet = Sheet::of_colors(rng, area.size, seen.picture);
            let key = rng.bool().then(|| seen.picture.color(rng));
            match key {
                Some(key) => view.draw_image_keyed(&sheet.image(), area.top_left, key),
                None => view.draw_image(&sheet.image(), area.top_left),
            }
            for (offset, there) in seen.within(&area) {
                let color = F::color(sheet.value(offset));
                if Some(color) != key {
                    seen.picture.set(there, color);
                }
            }
        });
    }
    in_each_format!(check);
}

#[test]
fn a_colour_or_an_image_is_blended_through_a_mask() {
    fn check_depth<F: Naive, const BITS: usize>() {
        check_views::<F>(|rng, view, seen| {
            let mut area = seen.near(rng);
            let cover = Sheet::of_cover(rng, area.size, BITS);
            let size = pick(rng, &[area.size, seen.near(&mut rng.clone()).size]);
            let sheet = rng
                .bool()
                .then(|| Sheet::of_colors(rng, size, seen.picture));
            let ink = seen.picture.color(rng);
            if let Some(sheet) = &sheet {
                view.draw_image_masked(&sheet.image(), area.top_left, &cover.mask::<BITS>());
                area.size = area.size.component_min(size);
            } else {
                view.draw_mask(&cover.mask::<BITS>(), area.top_left, ink);
            }
            for (offset, there) in seen.within(&area) {
                let color = sheet.as_ref().map_or(ink, |s| F::color(s.value(offset)));
                let cover = f64::from(cover.value(offset)) / f64::from((1 << BITS) - 1);
                seen.blend(view, there, color, cover);
            }
        });
    }
    fn check<F: Naive>() {
        check_depth::<F, 1>();
        check_depth::<F, 4>();
        check_depth::<F, 8>();
    }
    in_each_format!(check);
}

#[test]
fn a_rectangle_of_any_size_is_filled_blended_or_inverted() {
    fn check<F: Naive>() {
        check_views::<F>(|rng, view, seen| {
            let (area, color) = (seen.anywhere(rng), seen.picture.color(rng));
            let opacity = match rng.u8(..6) {
                0 => view.fill_solid(&area, color).map(|()| 255).ok(),
                1 | 2 => {
                    view.invert_area(&area);
                    None
                }
                _ => {
                    let opacities = [0, 255, rng.u8(..), rng.u8(..)];
                    let opacity = pick(rng, &opacities);
                    view.fill_translucent(&area, color, opacity);
                    Some(opacity)
                }
            };
            for there in seen.under(&area) {
                let negative = F::color(!F::raw(seen.picture.get(there).unwrap()));
                match opacity {
                    Some(opacity) => seen.blend(view, there, color, f64::from(opacity) / 255.0),
                    None => seen.picture.set(there, negative),
                }
            }
        });
    }
    in_each_format!(check);
}

#[test]
fn a_view_shifts_and_clips_stock_drawing_and_reading() {
    fn check<F: Naive>() {
        check_views::<F>(|rng, view, seen| {
            let kept: Vec<_> = seen.points.iter().map(|&(here, _)| here).collect();
            assert!(view.visible_area().points().eq(kept));

            let area = seen.near(rng);
            let sheet = Sheet::of_colors(rng, area.size, seen.picture);
            let offsets = Rectangle::new(Point::zero(), area.size).points();
            let colors = offsets.map(|offset| F::color(sheet.value(offset)));
            let Ok(()) = view.fill_contiguous(&area, colors);
            for (offset, there) in seen.within(&area) {
                seen.picture.set(there, F::color(sheet.value(offset)));
            }

            let (here, color) = (seen.anywhere(rng).top_left, seen.picture.color(rng));
            let there = seen.under(&Rectangle::new(here, Size::new(1, 1))).pop();
            let old = there.and_then(|there| seen.picture.get(there));
            assert_eq!(view.get_pixel(here), old);
            let Ok(()) = Pixel(here, color).draw(view);
            there.inspect(|&there| seen.picture.set(there, color));
        });
    }
    in_each_format!(check);
}

#[test]
fn an_image_or_mask_that_is_far_off_draws_nothing() {
    check_views::<Gray4>(|rng, view, seen| {
        let image = PackedImage::new(&[0xFF; 8], Size::new(4, 4)).unwrap();
        let mask = Mask::<4>::new(&[0xFF; 8], image.size()).unwrap();
        let far = pick(rng, &[i32::MIN, i32::MIN + 2, i32::MAX - 2, i32::MAX]);
        let near = seen.near(rng).top_left;
        let at = pick(rng, &[Point::new(far, near.y), Point::new(near.x, far)]);
        if seen.within(&Rectangle::new(at, image.size())).is_empty() {
            view.draw_image(&image, at);
            view.draw_image_keyed(&image, at, Gray4::BLACK);
            view.draw_image_masked(&image, at, &mask);
            view.draw_mask(&mask, at, Gray4::color(15));
        }
    });
}

#[test]
fn bytes_that_do_not_cover_their_size_are_refused() {
    let short = |needed| Some(Error::BufferTooSmall { needed, given: 3 });
    let (bytes, size) = (&[0; 3], Size::new(9, 2));
    assert_eq!(Mask::<1>::new(bytes, size).err(), short(4));
    assert_eq!(Mask::<4>::new(bytes, size).err(), short(10));
    assert_eq!(Mask::<8>::new(bytes, size).err(), short(18));
    assert_eq!(PackedImage::<Gray4>::new(bytes, size).err(), short(10));
    assert!(Mask::<8>::new(bytes, Size::new_equal(u32::MAX)).is_err());
}

#[test]
fn a_crop_keeps_what_lies_inside() {
    let mask = Mask::<1>::new(&[0; 20], Size::new(12, 10)).unwrap();
    for (x, width, kept) in [
        (-3, 5, 2),
        (10, 5, 2),
        (12, 5, 0),
        (i32::MIN, u32::MAX, 12),
        (i32::MAX, u32::MAX, 0),
    ] {
        let area = Rectangle::new(Point::new(x, 4), Size::new(width, 1));
        assert_eq!(mask.cropped(&area).size().width, kept);
    }
}
