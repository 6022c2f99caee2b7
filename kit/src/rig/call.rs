//! A display's methods as values. Colours are raw bits, of which a format takes the lowest.

use std::{fmt::Debug, ops::Range, rc::Rc};

use embedded_graphics::{
    pixelcolor::Rgb565,
    prelude::*,
    primitives::{Circle, PrimitiveStyle, Rectangle},
};
use ssd13xx_core::{
    Orientation,
    accelerator::Operation,
    command::{Command, Effect, Encode},
    controller::Script,
};

use crate::Dot;

/// The rectangle at (`x`, `y`).
pub const fn area(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

/// A run of colours that look random, and can be skipped at no cost.
#[derive(Clone, Debug)]
pub struct Colors {
    seed: u64,
    left: Range<u64>,
}

impl Colors {
    /// `count` colours.
    pub const fn new(seed: u64, count: u64) -> Self {
        Self {
            seed,
            left: 0..count,
        }
    }

    /// More colours than any area holds.
    pub const fn endless(seed: u64) -> Self {
        Self::new(seed, u64::MAX)
    }

    pub(super) fn typed<C: Dot>(&self) -> impl Iterator<Item = C> + use<C> {
        Converted(self.clone(), C::from_bits)
    }

    /// The colour at `index`, if there are that many.
    pub(super) fn get(&self, index: u64) -> Option<u16> {
        let mixed = (index ^ self.seed << 20).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        (index < self.left.end).then_some((mixed >> 40) as u16)
    }
}

/// Unlike `Map`, this passes `nth` on.
struct Converted<C>(Colors, fn(u16) -> C);

impl<C> Iterator for Converted<C> {
    type Item = C;

    fn next(&mut self) -> Option<C> {
        let index = self.0.left.next()?;
        self.0.get(index).map(self.1)
    }

    fn nth(&mut self, skipped: usize) -> Option<C> {
        self.0.left.start = self.0.left.start.saturating_add(skipped as u64);
        self.next()
    }
}

/// Something to draw.
#[derive(Clone, Debug)]
pub enum Shape {
    /// Single pixels, by `draw_iter`.
    Pixels(Vec<(Point, u16)>),
    /// The outline of a circle.
    Circle(Circle, u16),
    /// `fill_solid`.
    Fill(Rectangle, u16),
    /// `fill_contiguous`.
    Image(Rectangle, Colors),
}

impl Shape {
    /// An image that fills `area`.
    pub const fn noise(area: Rectangle, seed: u64) -> Self {
        Self::Image(area, Colors::endless(seed))
    }

    pub(super) fn draw<T: DrawTarget<Color: Dot>>(&self, target: &mut T) -> Result<(), T::Error> {
        let color = T::Color::from_bits;
        match self {
            Self::Pixels(pixels) => {
                target.draw_iter(pixels.iter().map(|&(at, bits)| Pixel(at, color(bits))))
            }
            Self::Circle(circle, bits) => circle
                .into_styled(PrimitiveStyle::with_stroke(color(*bits), 1))
                .draw(target),
            Self::Fill(area, bits) => target.fill_solid(area, color(*bits)),
            Self::Image(area, colors) => target.fill_contiguous(area, colors.typed()),
        }
    }

    /// The same as solid and contiguous fills, for a display that is not a draw target.
    pub(super) fn fills(&self) -> Vec<Self> {
        let dot = |at, bits| Self::Fill(Rectangle::new(at, Size::new(1, 1)), bits);
        match self {
            Self::Pixels(pixels) => pixels.iter().map(|&(at, bits)| dot(at, bits)).collect(),
            Self::Circle(circle, bits) => circle
                .into_styled(PrimitiveStyle::with_stroke(Rgb565::WHITE, 1))
                .pixels()
                .map(|Pixel(at, _)| dot(at, *bits))
                .collect(),
            fill => vec![fill.clone()],
        }
    }
}

trait Printable: Encode + Debug {}

impl<T: Encode + Debug> Printable for T {}

/// A typed command of any controller.
#[derive(Clone, Debug)]
pub struct AnyCommand(Rc<dyn Printable>);

impl Encode for AnyCommand {
    fn encode(&self, script: &mut Script) {
        self.0.encode(script);
    }

    fn effect(&self) -> Effect {
        self.0.effect()
    }
}

impl<C> Command<C> for AnyCommand {}

/// One use of a display. Most are the method of the same name.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub enum Call {
    Reset,
    Init,
    PowerOn,
    PowerOff,
    Attach,
    Flush,
    Invalidate,
    Orient(Orientation),
    Scroll(i32),
    ScrollArea(Range<u16>),
    Brightness(u8),
    Invert(bool),
    Sleep,
    Wake,
    Send(AnyCommand),
    SendRaw(Vec<u8>),
    SendRawData(Vec<u8>),
    Accelerate(Operation<u16>),
    /// Draws in the frame, or else on the controller: as a draw target where the display is one,
    /// and otherwise by `write_pixels`.
    Draw(Shape),
    /// `write_packed`, with every byte the same.
    WritePacked(Rectangle, u8),
    /// Draws a scene in strips of this many rows.
    Strips(Vec<Shape>, usize),
}

impl Call {
    /// Sends `command`.
    pub fn send(command: impl Encode + Debug + 'static) -> Self {
        Self::Send(AnyCommand(Rc::new(command)))
    }
}

/// `operation` in the display's own colours.
pub(super) fn typed_operation<C: Dot>(operation: Operation<u16>) -> Operation<C> {
    match operation {
        Operation::Line { start, end, color } => Operation::Line {
            start,
            end,
            color: C::from_bits(color),
        },
        Operation::Rectangle {
            area,
            outline,
            fill,
        } => Operation::Rectangle {
            area,
            outline: C::from_bits(outline),
            fill: fill.map(C::from_bits),
        },
        Operation::Copy { source, to } => Operation::Copy { source, to },
        Operation::InvertedCopy { source, to } => Operation::InvertedCopy { source, to },
        Operation::Dim(area) => Operation::Dim(area),
        Operation::Clear(area) => Operation::Clear(area),
        other => unreachable!("{other:?} is new"),
    }
}
