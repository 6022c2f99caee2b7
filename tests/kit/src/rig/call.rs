//! A display's methods as values, and what the manual promises of each.

use std::{fmt::Debug, ops::Range, rc::Rc};

use embedded_graphics::{prelude::*, primitives::Rectangle};
use ssd13xx_core::{
    Orientation,
    accelerator::Operation,
    command::{Command, Effect, Encode},
    controller::Script,
};

use super::{chips::AnyChip, shape::Shape};
use crate::Dot;

/// A way to draw.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    /// In a frame.
    Buffered,
    /// In a frame with a shadow.
    Shadowed,
    /// In a back buffer, which is presented.
    DoubleBuffered,
    /// In strips.
    Strips,
    /// In strips, with a checksum for each tile.
    Checksummed,
    /// Straight to the controller.
    Direct,
    /// In a frame of one bit a pixel.
    OneBit,
    /// The same with a shadow.
    OneBitShadowed,
}

impl Way {
    /// Every way.
    pub const ALL: [Self; 8] = [
        Self::Buffered,
        Self::Shadowed,
        Self::DoubleBuffered,
        Self::Strips,
        Self::Checksummed,
        Self::Direct,
        Self::OneBit,
        Self::OneBitShadowed,
    ];
    /// The ways that flush.
    pub const FLUSHED: [Self; 5] = [
        Self::Buffered,
        Self::Shadowed,
        Self::DoubleBuffered,
        Self::OneBit,
        Self::OneBitShadowed,
    ];
    /// Those of them that draw on the display itself, and so can scroll and flip.
    pub const FRAMED: [Self; 4] = [
        Self::Buffered,
        Self::Shadowed,
        Self::OneBit,
        Self::OneBitShadowed,
    ];
    /// Those of them that draw in two colours.
    pub const ONE_BIT: [Self; 2] = [Self::OneBit, Self::OneBitShadowed];

    /// Whether it draws in two colours.
    pub fn is_one_bit(self) -> bool {
        Self::ONE_BIT.contains(&self)
    }

    /// Whether the display has a frame.
    pub fn has_frame(self) -> bool {
        Self::FLUSHED.contains(&self)
    }

    /// Whether every picture is drawn whole, in strips.
    pub fn has_strips(self) -> bool {
        matches!(self, Self::Strips | Self::Checksummed)
    }
}

/// What can befall a controller without its driver's knowledge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Upset {
    /// Static pulses its reset line.
    Reset,
    /// It loses power, and has had it back for a second.
    PowerCycle,
}

/// One use of a display. Most are the method of the same name.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub enum Call {
    Reset,
    Init,
    PowerOn,
    PowerOff,
    Attach,
    Heal,
    Flush,
    FlushAtMost(usize),
    /// With the time-out in microseconds, which only the blocking form takes.
    FlushSynced(u32),
    Invalidate,
    Orient(Orientation),
    FlipTo(Orientation),
    Scroll(i32),
    ScrollArea(Range<u16>),
    Brightness(u8),
    Invert(bool),
    SetChip(AnyChip),
    /// With the raw colours for on and off.
    SetColors(u16, u16),
    Sleep,
    Wake,
    Send(AnyCommand),
    SendRaw(Vec<u8>),
    SendRawData(Vec<u8>),
    Accelerate(Operation<u16>),
    /// Draws on the display if it is a draw target, and is otherwise a `Write`. A back buffer is
    /// presented first, so that it has the screen's size, and again afterwards.
    Draw(Shape),
    /// Draws on a back buffer, and does not present it.
    DrawBehind(Shape),
    Present,
    /// Draws through `accelerated`, with the bus's bits a second.
    DrawAccelerated(Shape, u32),
    /// `write_pixels` or `write_packed`.
    Write(Shape),
    /// Draws a scene in strips, with this part of an allocation as the buffer.
    Strips(Vec<Shape>, Range<usize>),
    /// The same by `try_draw_strips`, with a closure that draws every strip but fails after this
    /// many.
    TryStrips(Vec<Shape>, Range<usize>, usize),
    /// The methods that only return a setting.
    Settings,
    /// `GetPixel::pixel`, of each point of the area.
    Pixels(Rectangle),
    /// With room for this many bytes.
    ReadPacked(Rectangle, usize),
    ReadStatus,
    /// With room for this many colours.
    ReadPixels(Rectangle, usize),
    /// `take_buffer` if the display owns one, and then the method that chooses this way, with
    /// memory that it owns or not.
    ChangeMode(Way, bool),
    /// No method: the display is lost, and another is made for the same controller.
    NewDriver(Orientation),
    /// No method: it happens to the controller.
    Upset(Upset),
}

/// What a call returns.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Reply {
    Done,
    Settings {
        size: Size,
        brightness: u8,
        is_inverted: bool,
        is_on: bool,
        chip: AnyChip,
    },
    Status {
        bits: u8,
        is_on: bool,
        is_locked: bool,
    },
    Pixels(Vec<Option<u16>>),
    Bytes(Vec<u8>),
    /// A budgeted flush has more to send. One that has not is `Done`.
    More,
    /// The closure's error came back. It had drawn these strips before the one that it failed in.
    Stopped(Vec<Rectangle>),
}

/// What the manual says to do after a call is cut short.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Remedy {
    /// Nothing can cut it, because it does not use the bus.
    None,
    /// Any later call completes it.
    Flush,
    /// Make it again.
    Repeat,
    /// Call `init` if a later call asks for it. Without a frame, draw everything again.
    InitIfAsked,
    /// Call `init`: other calls are refused until then.
    Init,
}

impl Call {
    /// Sends `command`.
    pub fn send(command: impl Encode + Debug + 'static) -> Self {
        Self::Send(AnyCommand(Rc::new(command)))
    }

    /// What to do if it is cut short.
    pub fn remedy(&self, way: Way) -> Remedy {
        use Call::*;
        match self {
            Draw(_) if way.has_frame() => Remedy::None,
            Attach | Invalidate | Orient(_) | FlipTo(_) | Scroll(_) | ScrollArea(_) => Remedy::None,
            DrawBehind(_) | Present | Settings | Pixels(_) | ReadPacked(..) => Remedy::None,
            SetColors(..) | ChangeMode(..) | NewDriver(_) | Upset(_) => Remedy::None,
            Flush | FlushAtMost(_) | FlushSynced(_) => Remedy::Flush,
            Brightness(_) | Invert(_) | SetChip(_) | Sleep | Wake => Remedy::Flush,
            Draw(_) | Write(_) | Strips(..) | TryStrips(..) => Remedy::Repeat,
            Heal | ReadStatus | ReadPixels(..) => Remedy::Repeat,
            Accelerate(_) | DrawAccelerated(..) => Remedy::InitIfAsked,
            Reset | Init | PowerOn | PowerOff => Remedy::Init,
            Send(_) | SendRaw(_) | SendRawData(_) => Remedy::Init,
        }
    }

    /// Whether the glass is up to date once it gives `reply`. A shape with no dots makes no call
    /// of the display, and so sends nothing that is pending.
    pub fn updates_glass(&self, reply: &Reply) -> bool {
        use Call::*;
        matches!(
            self,
            Init | PowerOn
                | Flush
                | FlushSynced(_)
                | Accelerate(_)
                | FlushAtMost(_)
                | Strips(..)
                | TryStrips(..)
                | ReadPixels(..)
                | Write(Shape::Image(..) | Shape::Packed(..))
        ) && *reply != Reply::More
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
