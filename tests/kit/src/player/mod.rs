//! A music player, which blends: a title scrolls over a picture, between two level meters, and a
//! translucent pop-up shows the volume. Every frame redraws everything.

mod landscape;
#[cfg(feature = "sim")]
mod plain;

use alloc::vec::Vec;
use core::{convert::Infallible, marker::PhantomData};

use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use ssd13xx_core::{FastDraw, Mask, PackedImage, checked};

use crate::scenes::bounce;
#[cfg(feature = "sim")]
pub use plain::draw_plainly;

/// The scene's name in the demo and the benchmarks.
pub const NAME: &str = "player";
/// It repeats after this many frames.
pub const PERIOD: i32 = 40;

/// The title's size.
pub const TITLE_SIZE: Size = Size::new(180, 22);
/// The size of the pop-up's label.
pub const LABEL_SIZE: Size = Size::new(68, 14);
/// The title, as `pack --format mask4` lays it out. Both texts are set in M PLUS 1.
pub const TITLE_BYTES: &[u8] = include_bytes!("title.bin");
/// The pop-up's label, likewise.
pub const LABEL_BYTES: &[u8] = include_bytes!("label.bin");
const TITLE: Mask<4> = checked!(Mask::new(TITLE_BYTES, TITLE_SIZE));
const LABEL: Mask<4> = checked!(Mask::new(LABEL_BYTES, LABEL_SIZE));

/// The colour of both texts.
pub const INK: Rgb888 = Rgb888::WHITE;
/// The colour of the pop-up.
pub const TINT: Rgb888 = Rgb888::new(16, 16, 40);
/// The pop-up's opacity, of 255.
pub const OPACITY: u8 = 170;

const LIT: Rgb888 = Rgb888::new(255, 224, 160);
const UNLIT: Rgb888 = Rgb888::new(80, 80, 104);

/// Where everything is in one frame. Each part lies over those before it.
pub struct Layout {
    /// The title's top left corner.
    pub title: Point,
    /// The pop-up.
    pub pop_up: Rectangle,
    /// The top left corner of the label, which is clipped to the pop-up.
    pub label: Point,
    /// The lit and the unlit part of the volume bar, and of each meter.
    pub bars: [(Rectangle, Rgb888); 6],
}

impl Layout {
    /// Frame `n`, on a screen of `size`.
    pub fn new(size: Size, n: i32) -> Self {
        const HEIGHT: i32 = 40;
        const SWING: i32 = PERIOD / 2;
        let area = |x, y, width: i32, height: i32| {
            Rectangle::new(Point::new(x, y), Size::new(width as u32, height as u32))
        };
        let (w, h) = (size.width as i32, size.height as i32);
        let width = (w - 18).min(160);
        let (left, top) = ((w - width) / 2, (h - HEIGHT - 1).max(0));

        let (bar, bar_left) = (width - 12, left + 6);
        let volume = bar * (8 + bounce(n, SWING)) / 32;
        let [first, second] = [
            8 + 4 * bounce(n, 5) + bounce(3 * n, 10),
            6 + 5 * bounce(n + 1, 4) + bounce(n + 7, 10),
        ];
        let room = w - 16 - TITLE_SIZE.width as i32;
        Self {
            title: Point::new(8 + room * bounce(n, SWING) / SWING, 0),
            pop_up: area(left, top, width, HEIGHT),
            label: Point::new(bar_left, top + 7),
            bars: [
                (area(bar_left, top + 27, volume, 5), INK),
                (area(bar_left + volume, top + 27, bar - volume, 5), UNLIT),
                (area(3, top + HEIGHT - first, 4, first), LIT),
                (area(3, top, 4, HEIGHT - first), TINT),
                (area(w - 7, top + HEIGHT - second, 4, second), LIT),
                (area(w - 7, top, 4, HEIGHT - second), TINT),
            ],
        }
    }
}

/// The scene for a screen of one size, in the colours `C`.
pub struct Player<C> {
    size: Size,
    background: Vec<u8>,
    color: PhantomData<C>,
}

impl<C: PixelColor + From<Rgb888>> Player<C> {
    /// Paints the background, which firmware would keep in flash.
    pub fn new(size: Size) -> Self
    where
        C: IntoStorage<Storage: Into<u16>>,
    {
        Self {
            size,
            background: landscape::packed::<C>(size),
            color: PhantomData,
        }
    }

    /// The bytes of the background, as `draw_packed` takes them.
    pub fn background(&self) -> &[u8] {
        &self.background
    }

    /// Draws frame `n`.
    pub fn draw(&self, n: i32, target: &mut impl FastDraw<Color = C>) -> Result<(), Infallible> {
        let layout = Layout::new(self.size, n);
        let background = PackedImage::new(&self.background, self.size).unwrap();
        target.draw_image(&background, Point::zero());
        target.draw_mask(&TITLE, layout.title, INK.into());
        target.fill_translucent(&layout.pop_up, TINT.into(), OPACITY);
        let label = layout.label - layout.pop_up.top_left;
        let mut pop_up = target.view(&layout.pop_up);
        pop_up.draw_mask(&LABEL, label, INK.into());
        let mut bars = layout.bars.iter();
        bars.try_for_each(|(area, color)| target.fill_solid(area, (*color).into()))
    }
}
