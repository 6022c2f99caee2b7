//! The fast drawing calls as values, and what the manual says that they do to one dot.

use std::rc::Rc;

use embedded_graphics::{prelude::*, primitives::Rectangle};
use ssd13xx_core::{Error, FastDraw, Mask, PackedImage};

use super::palette::{Palette, pack};
use crate::Dot;

/// One call of `FastDraw`, for a target that holds its own pixels.
#[derive(Clone, Debug)]
pub struct Fast {
    /// The part of the screen that it covers.
    pub area: Rectangle,
    /// The view through which it is made, unless that is of the whole screen.
    pub view: Option<Rectangle>,
    /// What it does there.
    pub paint: Paint,
}

/// The method of the same name. Images and masks have a raw value for each dot of the area.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub enum Paint {
    Image(Rc<[u16]>),
    ImageKeyed(Rc<[u16]>, u16),
    ImageMasked(Rc<[u16]>, Cover),
    Mask(Cover, u16),
    Translucent(u16, u8),
    Invert,
}

/// The bits of a mask, and its values, of which it takes the lowest bits.
#[derive(Clone, Debug)]
pub struct Cover(pub u32, pub Rc<[u16]>);

impl Cover {
    fn opacity(&self, index: usize) -> f64 {
        let full = (1 << self.0) - 1;
        f64::from(self.1[index] & full) / f64::from(full)
    }
}

impl Fast {
    /// Makes the call on `target`.
    pub(super) fn draw<T>(&self, target: &mut T, palette: Palette) -> Result<(), Error>
    where
        T: FastDraw<Color: Dot>,
    {
        let view = self.view.unwrap_or(target.bounding_box());
        self.draw_on(
            &mut target.view(&view),
            self.area.top_left - view.top_left,
            palette,
        )
    }

    /// Every target is drawn on through a view, so that this is compiled once for each format.
    fn draw_on<T>(&self, target: &mut T, at: Point, palette: Palette) -> Result<(), Error>
    where
        T: FastDraw<Color: Dot>,
    {
        let (size, color) = (self.area.size, T::Color::from_bits);
        let image_bytes = match &self.paint {
            Paint::Image(dots) | Paint::ImageKeyed(dots, _) | Paint::ImageMasked(dots, _) => {
                palette.pack(dots, size.width)
            }
            _ => Vec::new(),
        };
        let image = PackedImage::new(&image_bytes, size);
        macro_rules! with_mask {
            ($cover:expr, |$mask:ident| $draw:expr) => {
                with_mask!($cover, |$mask| $draw, 1 4 8)
            };
            ($cover:expr, |$mask:ident| $draw:expr, $($bits:literal)+) => {{
                let bytes = pack(&$cover.1, size.width, $cover.0);
                match $cover.0 {
                    $($bits => Mask::<$bits>::new(&bytes, size).map(|$mask| $draw)?,)+
                    bits => unreachable!("no mask has {bits} bits"),
                }
            }};
        }
        match &self.paint {
            Paint::Image(_) => target.draw_image(&image?, at),
            Paint::ImageKeyed(_, key) => target.draw_image_keyed(&image?, at, color(*key)),
            Paint::ImageMasked(_, cover) => {
                let image = image?;
                with_mask!(cover, |mask| target.draw_image_masked(&image, at, &mask));
            }
            Paint::Mask(cover, ink) => {
                with_mask!(cover, |mask| target.draw_mask(&mask, at, color(*ink)));
            }
            Paint::Translucent(ink, opacity) => {
                target.fill_translucent(&Rectangle::new(at, size), color(*ink), *opacity);
            }
            Paint::Invert => target.invert_area(&Rectangle::new(at, size)),
        }
        Ok(())
    }

    /// What becomes of the raw colour `old` at `point`, which is in the area.
    pub(super) fn result(&self, point: Point, old: u16, palette: Palette) -> u16 {
        if self.view.is_some_and(|view| !view.contains(point)) {
            return old;
        }
        let Point { x, y } = point - self.area.top_left;
        let index = y as usize * self.area.size.width as usize + x as usize;
        let (new, opacity) = match &self.paint {
            Paint::Image(dots) => (dots[index], 1.0),
            Paint::ImageKeyed(dots, key) if (dots[index] ^ key) & palette.white() == 0 => (0, 0.0),
            Paint::ImageKeyed(dots, _) => (dots[index], 1.0),
            Paint::ImageMasked(dots, cover) => (dots[index], cover.opacity(index)),
            Paint::Mask(cover, ink) => (*ink, cover.opacity(index)),
            Paint::Translucent(ink, opacity) => (*ink, f64::from(*opacity) / 255.0),
            Paint::Invert => (!old, 1.0),
        };
        // An opacity is rounded to as many steps as gray has, or to 256ths in colour.
        let steps = match palette.channels() {
            &[levels] => f64::from(levels),
            _ => 256.0,
        };
        let opacity = (opacity * steps).round() / steps;
        let nearest = |&mask: &u16| {
            let level = |bits: u16| f64::from((bits & mask) >> mask.trailing_zeros());
            let exact = level(old) * (1.0 - opacity) + level(new) * opacity;
            (exact.round() as u16) << mask.trailing_zeros()
        };
        palette.channels().iter().map(nearest).sum()
    }
}
