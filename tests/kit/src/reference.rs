//! A screen as a plain array, with none of the drivers' packing, clipping or addressing.

use std::{convert::Infallible, fmt::Debug};

use embedded_graphics::{
    pixelcolor::{BinaryColor, Gray4, Rgb565, Rgb888, raw::RawU16},
    prelude::*,
};
use ssd13xx_core::{Orientation, Rgb332, Rotation};
use ssd13xx_sim::{Chip, Picture, Simulator};

/// All eight orientations.
pub const ORIENTATIONS: [Orientation; 8] = [
    Orientation::new(Rotation::Deg0),
    Orientation::new(Rotation::Deg90),
    Orientation::new(Rotation::Deg180),
    Orientation::new(Rotation::Deg270),
    Orientation::new(Rotation::Deg0).mirrored(),
    Orientation::new(Rotation::Deg90).mirrored(),
    Orientation::new(Rotation::Deg180).mirrored(),
    Orientation::new(Rotation::Deg270).mirrored(),
];

fn is_sideways(orientation: Orientation) -> bool {
    matches!(orientation.rotation(), Rotation::Deg90 | Rotation::Deg270)
}

/// A colour that a display is drawn in.
pub trait Dot: PixelColor + From<Rgb888> + Debug + 'static {
    /// The colour whose raw value is the low bits of `bits`. 0 is black.
    fn from_bits(bits: u16) -> Self;

    /// Its raw value.
    fn bits(self) -> u16;

    /// The gray level or RGB565 value that it has on `chip`'s glass.
    fn on_glass(self, _chip: Chip) -> u16 {
        self.bits()
    }
}

impl Dot for BinaryColor {
    fn from_bits(bits: u16) -> Self {
        (bits & 1 == 1).into()
    }

    fn bits(self) -> u16 {
        self.is_on().into()
    }
}

impl Dot for Gray4 {
    fn from_bits(bits: u16) -> Self {
        Self::new(bits as u8 & 0xF)
    }

    fn bits(self) -> u16 {
        self.luma().into()
    }
}

impl Dot for Rgb565 {
    fn from_bits(bits: u16) -> Self {
        RawU16::new(bits).into()
    }

    fn bits(self) -> u16 {
        self.into_storage()
    }
}

impl Dot for Rgb332 {
    fn from_bits(bits: u16) -> Self {
        Self::new(bits as u8 >> 5, bits as u8 >> 2, bits as u8)
    }

    fn bits(self) -> u16 {
        (self.r() << 5 | self.g() << 2 | self.b()).into()
    }

    /// From each datasheet's table of the 256-colour format.
    fn on_glass(self, chip: Chip) -> u16 {
        let (reds, greens, blues) = match chip {
            Chip::Ssd1331 => (
                [0, 4, 8, 12, 19, 23, 27, 31],
                [0, 8, 16, 24, 39, 47, 55, 63],
                [0, 8, 23, 31],
            ),
            _ => (
                [0, 4, 8, 12, 18, 22, 26, 30],
                [0, 8, 16, 24, 36, 44, 52, 60],
                [0, 8, 20, 28],
            ),
        };
        let [r, g, b] = [self.r(), self.g(), self.b()].map(usize::from);
        reds[r] << 11 | greens[g] << 5 | blues[b]
    }
}

/// What a screen should hold. Draw on it what is drawn on the display.
#[derive(Clone, Debug)]
pub struct Reference<C> {
    size: Size,
    orientation: Orientation,
    dots: Vec<C>,
}

impl<C: Dot> Reference<C> {
    /// A black screen on `sim`'s glass.
    pub fn new(sim: &Simulator, orientation: Orientation) -> Self {
        let (width, height) = (sim.panel().width(), sim.panel().height());
        let size = match is_sideways(orientation) {
            false => Size::new(width, height),
            true => Size::new(height, width),
        };
        Self {
            size,
            orientation,
            dots: vec![C::from_bits(0); (width * height) as usize],
        }
    }

    /// The same picture in `orientation`, unless that is a quarter turn away.
    pub fn flipped_to(&self, orientation: Orientation) -> Option<Self> {
        (is_sideways(orientation) == is_sideways(self.orientation)).then(|| Self {
            orientation,
            ..self.clone()
        })
    }

    fn index(&self, Point { x, y }: Point) -> Option<usize> {
        let (width, height) = (self.size.width as i32, self.size.height as i32);
        ((0..width).contains(&x) && (0..height).contains(&y)).then(|| (y * width + x) as usize)
    }

    /// The colour at `point`, if that is on the screen.
    pub fn get(&self, point: Point) -> Option<C> {
        self.index(point).map(|index| self.dots[index])
    }

    /// Sets the colour at `point`, if that is on the screen.
    pub fn set(&mut self, point: Point, color: C) {
        if let Some(index) = self.index(point) {
            self.dots[index] = color;
        }
    }

    /// The point of the screen that is at (`x`, `y`) on the glass: the picture is mirrored left
    /// to right, and then turned clockwise.
    pub fn point_at(&self, x: u32, y: u32) -> Point {
        let (x, y) = (x as i32, y as i32);
        let (right, bottom) = (self.size.width as i32 - 1, self.size.height as i32 - 1);
        let (x, y) = match self.orientation.rotation() {
            Rotation::Deg0 => (x, y),
            Rotation::Deg90 => (y, bottom - x),
            Rotation::Deg180 => (right - x, bottom - y),
            Rotation::Deg270 => (right - y, x),
        };
        Point::new(
            if self.orientation.is_mirrored() {
                right - x
            } else {
                x
            },
            y,
        )
    }

    /// What `sim`'s glass should show.
    pub fn picture(&self, sim: &Simulator) -> Picture {
        let panel = sim.panel();
        let chip = panel.chip();
        let dot = |x, y| self.get(self.point_at(x, y)).unwrap().on_glass(chip);
        match panel.is_color() {
            true => Picture::from_rgb565(panel.width(), panel.height(), dot),
            false => Picture::from_gray(panel.width(), panel.height(), |x, y| dot(x, y) as u8),
        }
    }

    /// Panics with `context` and the first wrong dot, unless `sim` shows this screen.
    #[track_caller]
    pub fn assert_shown(&self, sim: &Simulator, context: impl Debug) {
        let (shown, expected) = (sim.picture(), self.picture(sim));
        if let Some((x, y)) = shown.first_difference(&expected) {
            panic!(
                "{context:?}: {} shows {:#x} at ({x}, {y}), the screen's {}, in place of {:#x}",
                sim.panel().id(),
                shown.dot(x, y),
                self.point_at(x, y),
                expected.dot(x, y),
            );
        }
    }
}

impl<C> OriginDimensions for Reference<C> {
    fn size(&self) -> Size {
        self.size
    }
}

impl<C: Dot> DrawTarget for Reference<C> {
    type Color = C;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<C>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        pixels
            .into_iter()
            .for_each(|Pixel(point, color)| self.set(point, color));
        Ok(())
    }
}
