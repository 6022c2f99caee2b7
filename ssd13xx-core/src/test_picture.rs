//! A picture that shows each wrong panel setting.

use core::marker::PhantomData;

use embedded_graphics_core::{
    Drawable,
    draw_target::DrawTarget,
    geometry::{Point, Size},
    pixelcolor::{PixelColor, Rgb888, RgbColor},
    primitives::Rectangle,
};

use crate::area::{Area, Pixels};

/// Letters of 3 by 5 pixels, a row in each octal digit.
const F: u16 = 0o74644;
const COLOR_BARS: [(Rgb888, u16); 3] = [
    (Rgb888::RED, 0o65655),
    (Rgb888::GREEN, 0o74557),
    (Rgb888::BLUE, 0o65656),
];

const GRAYS: usize = 16;
/// No controller comes near it, and it keeps the sums small.
const LARGEST_SIDE: u32 = 4096;

/// A picture that fills any screen and shows each wrong panel setting.
///
/// | Part | When all is well | Otherwise check |
/// |---|---|---|
/// | Border | one pixel wide, along all four edges | size, first segment, first common |
/// | Letter F | upright, at the top left | directions of columns and rows |
/// | Diagonal cross | two smooth lines | left nibble; odd/even wiring |
/// | Bars R, G, B | red, green, blue | colour order |
/// | Ramp | 16 even steps from black to white | gray table, contrast, pre-charge |
///
/// ```
/// # ssd13xx_doctest::example!(buffered, |display, delay, sim| {
/// TestPicture::new().draw(&mut display)?;
/// display.flush()?;
/// assert_eq!(sim.picture().gray(100, 0), 15); // the border
/// # });
/// ```
#[doc(alias("test pattern", "test card"))]
#[derive(Clone, Copy, Debug, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct TestPicture<C>(PhantomData<C>);

impl<C> TestPicture<C> {
    /// The picture, in the colour type of whatever it is drawn on.
    pub const fn new() -> Self {
        Self(PhantomData)
    }
}

impl<C: PixelColor + From<Rgb888>> Drawable for TestPicture<C> {
    type Color = C;
    type Output = ();

    fn draw<D: DrawTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        let Rectangle { top_left, size } = target.bounding_box();
        let Size { width, height } = size.component_min(Size::new_equal(LARGEST_SIDE));
        let (width, height) = (width as usize, height as usize);
        let mut pen = Pen {
            target,
            origin: top_left,
        };
        pen.fill(Area::new(0, 0, width, height), Rgb888::WHITE)?;
        pen.fill(
            Area::new(1, 1, width.saturating_sub(2), height.saturating_sub(2)),
            Rgb888::BLACK,
        )?;

        let [letter, cross, bars, ramp] = quarters(width, height);
        pen.letter(F, letter, Rgb888::WHITE)?;
        let side = cross.width().min(cross.height());
        for step in 0..side {
            for x in [step, side - 1 - step] {
                pen.fill(
                    Area::new(cross.left + x, cross.top + step, 1, 1),
                    Rgb888::WHITE,
                )?;
            }
        }
        for (index, (color, name)) in COLOR_BARS.into_iter().enumerate() {
            let bar = slice::<3>(bars, index);
            pen.fill(bar, color)?;
            pen.letter(
                name,
                bar,
                if color == Rgb888::GREEN {
                    Rgb888::BLACK
                } else {
                    Rgb888::WHITE
                },
            )?;
        }
        (0..GRAYS).try_for_each(|index| {
            let level = (index * 255 / (GRAYS - 1)) as u8;
            pen.fill(
                slice::<GRAYS>(ramp, index),
                Rgb888::new(level, level, level),
            )
        })
    }
}

/// Four areas inside the border, in reading order, as near to square as a row, a column or a
/// grid makes them.
fn quarters(width: usize, height: usize) -> [Area<Pixels>; 4] {
    const MARGIN: usize = 2;
    // Powers of two, as shifts.
    let (across, down) = match () {
        () if width >= 3 * height => (2, 0),
        () if height >= 3 * width => (0, 2),
        () => (1, 1),
    };
    let pitch = (
        width.saturating_sub(2 * MARGIN) >> across,
        height.saturating_sub(2 * MARGIN) >> down,
    );
    core::array::from_fn(|index| {
        let (column, row) = (index & ((1 << across) - 1), index >> across);
        let (left, top) = (MARGIN + 1 + column * pitch.0, MARGIN + 1 + row * pitch.1);
        Area::new(
            left,
            top,
            pitch.0.saturating_sub(MARGIN),
            pitch.1.saturating_sub(MARGIN),
        )
    })
}

/// One of `COUNT` slices across the longer side of `area`.
fn slice<const COUNT: usize>(area: Area<Pixels>, index: usize) -> Area<Pixels> {
    let is_tall = area.height() > area.width();
    let area = area.transposed_if(is_tall);
    let edge = |index: usize| area.left + area.width() * index / COUNT;
    area.with_columns(edge(index)..edge(index + 1))
        .transposed_if(is_tall)
}

struct Pen<'a, D> {
    target: &'a mut D,
    origin: Point,
}

impl<D: DrawTarget<Color: From<Rgb888>>> Pen<'_, D> {
    fn fill(&mut self, area: Area<Pixels>, color: Rgb888) -> Result<(), D::Error> {
        let mut rectangle = area.rectangle();
        let Point { x, y } = rectangle.top_left;
        rectangle.top_left = Point::new(
            x.saturating_add(self.origin.x),
            y.saturating_add(self.origin.y),
        );
        self.target.fill_solid(&rectangle, color.into())
    }

    /// Draws `dots` as large as fits in the middle of `area`.
    fn letter(&mut self, dots: u16, area: Area<Pixels>, color: Rgb888) -> Result<(), D::Error> {
        let scale = (area.width() / 4).min(area.height() / 6);
        let left = area.left + (area.width() - 3 * scale) / 2;
        let top = area.top + (area.height() - 5 * scale) / 2;
        (0..15)
            .filter(|dot| dots << dot & 0o40000 != 0)
            .try_for_each(|dot: usize| {
                self.fill(
                    Area::new(left + dot % 3 * scale, top + dot / 3 * scale, scale, scale),
                    color,
                )
            })
    }
}
