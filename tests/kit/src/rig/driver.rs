//! Turning a [`Call`] into a call of the real display. Each display is compiled here and only here.

use std::{
    future::{Ready, ready},
    pin::Pin,
};

use embedded_graphics::{
    image::GetPixel,
    pixelcolor::{Gray4, Rgb565},
    prelude::*,
    primitives::Rectangle,
};
use ssd13xx_core::{
    Async, BackBuffer, Blocking, Buffered, Checksummed, Display, DoubleBuffered, Error, Mode,
    NoFramebuffer, OneBit, Owned, Pair, Panel, Rgb332, Strip, Unbuffered,
    bus::WaitAfterDrop,
    controller::Controller,
    format::{Format, GrayTriples, SideBySide},
};

use super::{
    call::{Call, Reply, Way, typed_operation},
    chips::{Adjustable, AnyChip, Chips},
    palette::Palette,
    setup::Setup,
    shape::Shape,
    waiting::{Board, Timer, Unwrapped},
};
use crate::{
    Dot,
    any_bus::{AnyBus, Io},
};

type Running<'a> = Pin<Box<dyn Future<Output = Result<Reply, Error>> + 'a>>;

/// With [`Unfinished`], lets `call.finish().await` serve both front ends.
pub trait Finished: Sized {
    /// The result of a blocking call, as a future.
    fn finish(self) -> Ready<Self> {
        ready(self)
    }
}

impl<T> Finished for Result<T, Error> {}

/// See [`Finished`].
pub trait Unfinished: Future + Sized {
    /// The future of an async call, as it is.
    fn finish(self) -> Self {
        self
    }
}

impl<T: Future> Unfinished for T {}

pub trait Driver {
    /// A blocking display does it all at the first poll.
    fn start<'a>(&'a mut self, call: &'a Call, board: &'a Board) -> Running<'a>;

    /// Gives the display the mode that `setup` asks for.
    fn change_mode(&mut self, setup: &Setup);
}

/// What a display is made from, but for its panel.
pub struct Parts<'m, 's> {
    /// One for each chip.
    pub buses: Vec<AnyBus>,
    pub spare: Spare<'m>,
    pub timer: Timer,
    pub setup: &'s Setup,
}

/// The memory and the checksums for a mode that borrows them. No other mode can follow that one.
type Spare<'m> = (&'m mut [u8], &'m mut [u32]);

/// A buffer for a display to own, from an index of its allocation on.
struct Offset(Vec<u8>, usize);

impl Offset {
    fn new(setup: &Setup) -> Self {
        let start = setup.memory_start;
        Self(vec![0xA5; start + setup.memory_len], start)
    }
}

impl AsRef<[u8]> for Offset {
    fn as_ref(&self) -> &[u8] {
        &self.0[self.1..]
    }
}

impl AsMut<[u8]> for Offset {
    fn as_mut(&mut self) -> &mut [u8] {
        &mut self.0[self.1..]
    }
}

/// A driver's `Panel`, of any chip and format.
pub trait AnyPanel: 'static {
    /// Its format.
    fn palette(&self) -> Palette;

    /// The bytes that a display borrows.
    fn memory_len(&self, way: Way) -> usize;

    /// The bytes for strips of `rows` rows.
    fn strip_bytes(&self, rows: usize) -> usize;

    /// Its controller's settings, and others that it can be given.
    fn chips(&self) -> Chips;

    #[doc(hidden)]
    fn driver<'a>(&self, parts: Parts<'a, '_>) -> Box<dyn Driver + 'a>;
}

/// Compiles `$then` only if every flag is `true`.
macro_rules! when {
    ($(true)+ => $then:expr $(, $else:expr)?) => {
        $then
    };
    ($($flag:ident)+ => $then:expr, $else:expr) => {
        $else
    };
    ($($flag:ident)+ => $then:expr) => {
        never("this display has no such method")?
    };
}

fn never(why: &str) -> Result<(), Error> {
    unreachable!("{why}")
}

fn held<T>(slot: &mut Option<T>) -> &mut T {
    slot.as_mut().expect("the display is back in its place")
}

fn at_once<'a>(result: Result<Reply, Error>) -> Running<'a> {
    Box::pin(ready(result))
}

fn done<'a>(result: Result<(), Error>) -> Running<'a> {
    at_once(result.map(|()| Reply::Done))
}

/// Makes the displays of one panel type and one front end, with `$name` as their constructor.
/// Each is in an `Option`, so that it can be taken out for a method that consumes it.
macro_rules! front_end {
    ($name:ident, $io:ty, $blocks:tt, $chip:ty, $format:ty, $palette:expr, $rgb:tt, $fr:tt, $one:tt) => {
        // What only some displays use is unused in the others.
        #[allow(unused_variables, unused_mut, clippy::large_enum_variant)]
        fn $name<'m>(panel: Panel<$chip, $format>, parts: Parts<'m, '_>) -> Box<dyn Driver + 'm> {
            type Wired<M> = Display<$chip, $format, bus!($blocks $one), M, $io>;
            enum InMode<'m> {
                Unbuffered(Option<Wired<Unbuffered>>),
                Buffered(Option<Wired<Buffered<'m>>>),
                Owned(Option<Wired<Owned<Offset>>>),
                OneBit(Option<Wired<OneBit<'m>>>),
                DoubleBuffered(Option<Wired<DoubleBuffered<'m>>>, BackBuffer<'m, $format>),
                Checksummed(Option<Wired<Checksummed<'m>>>),
            }
            struct WithSpare<'m>(InMode<'m>, Option<Spare<'m>>);

            async fn in_any_mode(
                slot: &mut Option<Wired<impl Mode>>,
                call: &Call,
                board: &Board,
            ) -> Result<Reply, Error> {
                let (display, delay) = (held(slot), &mut board.timer());
                match call {
                    Call::Reset => display.reset(&mut board.sim.reset_pin(), delay).finish().await?,
                    Call::Init => display.init(delay).finish().await?,
                    Call::PowerOn => display.power_on(&mut board.sim.vcc_pin(), delay).finish().await?,
                    Call::PowerOff => display.power_off(&mut board.sim.vcc_pin(), delay).finish().await?,
                    Call::Attach => display.attach(),
                    Call::Heal => display.heal(delay).finish().await?,
                    Call::Invalidate => display.invalidate(),
                    Call::Flush => display.flush().finish().await?,
                    Call::FlushAtMost(bytes) => {
                        if display.flush_at_most(*bytes).finish().await? {
                            return Ok(Reply::More);
                        }
                    }
                    Call::FlushSynced(timeout_us) => when!($fr => when!($blocks =>
                        display.flush_synced(&mut board.sim.fr_pin(), delay, *timeout_us)?,
                        display.flush_synced(&mut board.sim.fr_pin()).await?
                    )),
                    Call::Orient(orientation) => display.set_orientation(*orientation),
                    Call::Brightness(level) => display.set_brightness(*level).finish().await?,
                    Call::Invert(inverted) => display.set_inverted(*inverted).finish().await?,
                    Call::SetChip(chip) => display.set_chip(chip.typed()).finish().await?,
                    Call::Sleep => display.sleep().finish().await?,
                    Call::Wake => display.wake(delay).finish().await?,
                    Call::Send(command) => display.send(command.clone()).finish().await?,
                    Call::SendRaw(bytes) => display.send_raw(bytes).finish().await?,
                    Call::SendRawData(bytes) => display.send_raw_data(bytes).finish().await?,
                    Call::Accelerate(operation) => when!($rgb =>
                        display.accelerate(typed_operation(*operation), delay).finish().await?
                    ),
                    Call::Settings => return Ok(Reply::Settings {
                        size: display.size(),
                        brightness: display.brightness(),
                        is_inverted: display.is_inverted(),
                        is_on: display.is_on(),
                        chip: AnyChip::new(display.chip()),
                    }),
                    Call::ReadStatus => when!($one => {
                        let mut reader = when!($blocks => slot, Unwrapped::new(slot));
                        let status = reader.as_mut().unwrap().read_status().finish().await?;
                        let (is_on, is_locked) = (status.is_display_on(), status.is_locked());
                        return Ok(Reply::Status { bits: status.bits(), is_on, is_locked });
                    }),
                    Call::ReadPixels(area, room) => when!($one => {
                        let mut reader = when!($blocks => slot, Unwrapped::new(slot));
                        let mut colors = vec![Dot::from_bits(0x5A5A); *room];
                        reader.as_mut().unwrap().read_pixels(area, &mut colors).finish().await?;
                        return Ok(pixels(colors.into_iter().map(Some)));
                    }),
                    Call::ChangeMode(..) | Call::NewDriver(_) | Call::Upset(_) => {}
                    _ => never("this call is for another way to draw")?,
                }
                Ok(Reply::Done)
            }

            async fn without_a_frame(
                slot: &mut Option<Wired<impl NoFramebuffer>>,
                call: &Call,
                board: &Board,
            ) -> Result<Reply, Error> {
                let display = held(slot);
                match call {
                    Call::Draw(Shape::Packed(area, bytes, start))
                    | Call::Write(Shape::Packed(area, bytes, start)) => {
                        display.write_packed(area, &bytes[*start..]).finish().await?
                    }
                    Call::Draw(shape) | Call::Write(shape) => {
                        for (area, colors) in shape.writes(display.size(), $palette) {
                            display.write_pixels(&area, colors.typed()).finish().await?;
                        }
                    }
                    Call::Strips(scene, bytes) => {
                        let buffer = &mut vec![0xA5; bytes.end][bytes.clone()];
                        let drawing = display.draw_strips(buffer, |strip| {
                            draw_scene(strip, scene, $palette);
                            Ok(())
                        });
                        drawing.finish().await?
                    }
                    Call::TryStrips(scene, bytes, count) => {
                        let buffer = &mut vec![0xA5; bytes.end][bytes.clone()];
                        let mut drawn = Vec::new();
                        let drawing = display.try_draw_strips(buffer, |strip| {
                            draw_scene(strip, scene, $palette);
                            if drawn.len() == *count {
                                return Err(Reply::Stopped(drawn.clone()));
                            }
                            drawn.push(strip.area());
                            Ok(())
                        });
                        return Ok(drawing.finish().await?.err().unwrap_or(Reply::Done));
                    }
                    _ => return in_any_mode(slot, call, board).await,
                }
                Ok(Reply::Done)
            }

            impl Driver for WithSpare<'_> {
                fn start<'a>(&'a mut self, call: &'a Call, board: &'a Board) -> Running<'a> {
                    match (&mut self.0, call) {
                        (InMode::Buffered(slot), _) => with_a_frame!(slot, call, board, $palette),
                        (InMode::Owned(slot), _) => with_a_frame!(slot, call, board, $palette),
                        (InMode::OneBit(slot), &Call::SetColors(on, off)) => {
                            held(slot).set_colors(Dot::from_bits(on), Dot::from_bits(off));
                            done(Ok(()))
                        }
                        (InMode::OneBit(slot), _) => with_a_frame!(slot, call, board, Palette::OneBit),
                        (InMode::DoubleBuffered(slot, back), _) => done(match call {
                            Call::Draw(shape) => (held(slot).present(back))
                                .and_then(|()| draw!(back, shape, $palette))
                                .and_then(|()| held(slot).present(back)),
                            Call::DrawBehind(shape) => draw!(back, shape, $palette),
                            Call::Present => held(slot).present(back),
                            Call::Pixels(area) => return at_once(Ok(get_pixels(back, area))),
                            Call::ReadPacked(area, room) => {
                                return at_once(bytes(*room, |to| back.read_packed(area, to)));
                            }
                            _ => return Box::pin(in_any_mode(slot, call, board)),
                        }),
                        (InMode::Checksummed(slot), _) => Box::pin(without_a_frame(slot, call, board)),
                        (InMode::Unbuffered(slot), _) => {
                            let display = held(slot);
                            when!($rgb $blocks => match call {
                                Call::Draw(Shape::Packed(..)) => {}
                                Call::Draw(shape) => return done(shape.draw(display, $palette)),
                                Call::DrawAccelerated(shape, hertz) => {
                                    let delay = &mut board.timer();
                                    let target = &mut display.accelerated(delay, *hertz);
                                    return done(shape.draw(target, $palette));
                                }
                                _ => {}
                            }, ());
                            Box::pin(without_a_frame(slot, call, board))
                        }
                    }
                }

                fn change_mode(&mut self, setup: &Setup) {
                    let display = match &mut self.0 {
                        InMode::Unbuffered(slot) => slot.take(),
                        InMode::Owned(slot) => slot.take().map(|it| it.take_buffer().0),
                        _ => None,
                    };
                    let display = display.expect("a mode that can be left");
                    let mut spare = || self.1.take().expect("no mode has borrowed it");
                    let (len, owns) = (setup.memory_len, setup.owns_memory);
                    self.0 = match setup.way {
                        Way::Strips | Way::Direct => InMode::Unbuffered(Some(display)),
                        Way::Buffered if owns => InMode::Owned(Some(display.buffered_owned(Offset::new(setup)))),
                        Way::Shadowed if owns => InMode::Owned(Some(display.shadowed_owned(Offset::new(setup)))),
                        Way::Buffered => InMode::Buffered(Some(display.buffered(&mut spare().0[..len]))),
                        Way::Shadowed => InMode::Buffered(Some(display.shadowed(&mut spare().0[..len]))),
                        Way::OneBit => InMode::OneBit(Some(display.one_bit(&mut spare().0[..len]))),
                        Way::OneBitShadowed => InMode::OneBit(Some(display.one_bit_shadowed(&mut spare().0[..len]))),
                        Way::Checksummed => InMode::Checksummed(Some(display.checksummed(spare().1))),
                        Way::DoubleBuffered => {
                            let (display, back) = display.double_buffered(&mut spare().0[..len]);
                            InMode::DoubleBuffered(Some(display), back)
                        }
                    };
                }
            }

            let mut buses = parts.buses.into_iter();
            let mut next = || buses.next().expect("a bus for each chip");
            let bus = when!($one => next(), Pair::new(next(), next()));
            let (delay, wait_us) = (parts.timer, parts.setup.wait_after_drop_us);
            let bus = when!($blocks => bus, WaitAfterDrop::new(bus, delay, wait_us));
            let display = with_options(Wired::new(bus, panel), parts.setup);
            let mut driver = WithSpare(InMode::Unbuffered(Some(display)), Some(parts.spare));
            driver.change_mode(parts.setup);
            Box::new(driver)
        }
    };
}

/// The type of a bus that blocks or not, and leads to one chip or not.
macro_rules! bus {
    (true true) => { AnyBus };
    (true false) => { Pair<AnyBus> };
    (false $one:tt) => { WaitAfterDrop<bus!(true $one), Timer> };
}

/// Starts a call on a display that is drawn on. Other crates cannot name the bound for that.
macro_rules! with_a_frame {
    ($slot:ident, $call:ident, $board:ident, $palette:expr) => {{
        let display = held($slot);
        done(match $call {
            Call::Draw(shape) => draw!(display, shape, $palette),
            Call::FlipTo(orientation) => display.flip_to(*orientation),
            Call::Scroll(rows) => {
                display.scroll(*rows);
                Ok(())
            }
            Call::ScrollArea(rows) => display.set_scroll_area(rows.clone()),
            Call::Pixels(area) => return at_once(Ok(get_pixels(display, area))),
            Call::ReadPacked(area, room) => {
                return at_once(bytes(*room, |to| display.read_packed(area, to)));
            }
            _ => return Box::pin(in_any_mode($slot, $call, $board)),
        })
    }};
}

/// Draws on a frame or a strip.
macro_rules! draw {
    ($target:expr, $shape:expr, $palette:expr) => {
        match $shape {
            Shape::Packed(area, bytes, start) => $target.draw_packed(area, &bytes[*start..]),
            Shape::Fast(fast) => fast.draw($target, $palette),
            shape => shape.draw($target, $palette),
        }
    };
}

fn with_options<C: Controller, F: Format, DI, IO>(
    mut display: Display<C, F, DI, Unbuffered, IO>,
    setup: &Setup,
) -> Display<C, F, DI, Unbuffered, IO> {
    if let Some(bytes) = setup.max_transfer {
        display = display.with_max_transfer(bytes);
    }
    if let Some(level) = setup.brightness {
        display = display.with_brightness(level);
    }
    if setup.starts_dark {
        display = display.starting_dark();
    }
    if !setup.waits_for_light {
        display = display.without_waiting_for_light();
    }
    display.with_orientation(setup.orientation)
}

fn draw_scene<F: Format<Color: Dot>>(strip: &mut Strip<'_, F>, scene: &[Shape], palette: Palette) {
    for shape in scene {
        draw!(strip, shape, palette).expect("a whole image");
    }
}

fn get_pixels(image: &impl GetPixel<Color: Dot>, area: &Rectangle) -> Reply {
    pixels(area.points().map(|at| image.pixel(at)))
}

/// What `read` puts in `room` bytes that were not blank.
fn bytes(room: usize, read: impl FnOnce(&mut [u8]) -> Result<(), Error>) -> Result<Reply, Error> {
    let mut bytes = vec![0xA5; room];
    read(&mut bytes).map(|()| Reply::Bytes(bytes))
}

fn pixels<C: Dot>(colors: impl Iterator<Item = Option<C>>) -> Reply {
    Reply::Pixels(colors.map(|color| color.map(C::bits)).collect())
}

macro_rules! panels {
    ($($chip:ty, $format:ty, $palette:ident, rgb: $rgb:tt, fr: $fr:tt, one_chip: $one:tt;)+) => {$(
        impl AnyPanel for Panel<$chip, $format> {
            fn palette(&self) -> Palette {
                Palette::$palette
            }

            fn memory_len(&self, way: Way) -> usize {
                match way {
                    Way::Buffered => self.frame_len(),
                    Way::Shadowed | Way::DoubleBuffered => self.shadow_len(),
                    Way::OneBit => self.one_bit_len(),
                    Way::OneBitShadowed => self.one_bit_shadow_len(),
                    Way::Strips | Way::Checksummed | Way::Direct => 0,
                }
            }

            fn strip_bytes(&self, rows: usize) -> usize {
                self.strip_len(rows)
            }

            fn chips(&self) -> Chips {
                self.chip().chips()
            }

            fn driver<'a>(&self, parts: Parts<'a, '_>) -> Box<dyn Driver + 'a> {
                front_end!(blocking, Blocking, true, $chip, $format, Palette::$palette, $rgb, $fr, $one);
                front_end!(asynch, Async, false, $chip, $format, Palette::$palette, $rgb, $fr, $one);
                match parts.setup.io {
                    Io::Blocking => blocking(*self, parts),
                    Io::Async => asynch(*self, parts),
                }
            }
        }
    )+};
}

panels! {
    ssd1362::Chip, Gray4, GrayPairs, rgb: false, fr: true, one_chip: true;
    ssd1320::Chip, Gray4, GrayPairs, rgb: false, fr: true, one_chip: true;
    ssd1320::Chip, SideBySide<Gray4>, GrayPairs, rgb: false, fr: true, one_chip: false;
    ssd1331::Chip, Rgb565, Rgb565, rgb: true, fr: true, one_chip: true;
    ssd1331::Chip, Rgb332, Rgb332, rgb: true, fr: true, one_chip: true;
    ssd0332::Chip, Rgb565, Rgb565, rgb: true, fr: false, one_chip: true;
    ssd0332::Chip, Rgb332, Rgb332, rgb: true, fr: false, one_chip: true;
    ssd0332::Chip, GrayTriples, GrayTriples, rgb: false, fr: false, one_chip: true;
}
