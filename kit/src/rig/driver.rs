//! Turning a [`Call`] into a call of the real display, whatever its type.

use std::{iter::repeat, pin::Pin, rc::Rc};

use embedded_graphics::pixelcolor::{Gray4, Rgb565};
use ssd13xx_core::{
    Async, AsyncBus, Blocking, Buffered, Bus, Display, Error, Mode, Pair, Panel, Rgb332,
    Unbuffered,
    accelerator::Operation,
    controller::{Controller, RgbController},
    format::{Format, GrayTriples, SideBySide},
};
use ssd13xx_sim::{Delay, Simulator};

use super::{
    Call, Palette, Setup, Shape, Way,
    call::typed_operation,
    wire::{Probe, Wire},
};
use crate::{
    Dot,
    wiring::{connect, connect_pair},
};

type Outcome = Result<(), Error>;
type Running<'a> = Pin<Box<dyn Future<Output = Outcome> + 'a>>;
type Wired<C, F, M, IO> = Display<C, F, <F as Kind<C>>::Wires, M, IO>;

pub trait Driver {
    /// A blocking display does it all at the first poll.
    fn start<'a>(&'a mut self, call: &'a Call, sim: &'a Simulator) -> Running<'a>;
}

pub trait Wires: Bus + AsyncBus + 'static {
    fn new(sim: &Simulator, setup: &Setup, probe: &Rc<Probe>) -> Self;
}

impl Wires for Wire {
    fn new(sim: &Simulator, setup: &Setup, probe: &Rc<Probe>) -> Self {
        Self::tap(connect(sim, setup.bus), sim, 0, setup.adapter, probe)
    }
}

impl Wires for Pair<Wire> {
    fn new(sim: &Simulator, setup: &Setup, probe: &Rc<Probe>) -> Self {
        let (left, right) = connect_pair(sim, setup.bus).release();
        let wire = |bus, chip| Wire::tap(bus, sim, chip, setup.adapter, probe);
        Self::new(wire(left, 0), wire(right, 1))
    }
}

/// A format, with the methods that only RGB formats have.
pub trait Kind<C: Controller>: Format<Color: Dot> {
    type Wires: Wires;
    const PALETTE: Palette;

    fn accelerate<M: Mode>(
        _: &mut Wired<C, Self, M, Blocking>,
        _: Operation<Self::Color>,
        _: &mut Delay,
    ) -> Outcome {
        unreachable!("gray glass is not accelerated")
    }

    fn accelerate_async<'a, M: Mode>(
        _: &'a mut Wired<C, Self, M, Async>,
        _: Operation<Self::Color>,
        _: &'a mut Delay,
    ) -> Running<'a> {
        unreachable!("gray glass is not accelerated")
    }

    /// `None` if the display is not a draw target.
    fn draw(_: &mut Wired<C, Self, Unbuffered, Blocking>, _: &Shape) -> Option<Outcome> {
        None
    }
}

impl<C: Controller> Kind<C> for Gray4 {
    type Wires = Wire;
    const PALETTE: Palette = Palette::GrayPairs;
}

impl<C: Controller> Kind<C> for SideBySide<Gray4> {
    type Wires = Pair<Wire>;
    const PALETTE: Palette = Palette::GrayPairs;
}

impl<C: Controller> Kind<C> for GrayTriples {
    type Wires = Wire;
    const PALETTE: Palette = Palette::GrayTriples;
}

macro_rules! rgb_kinds {
    ($($format:ident),+) => {$(
        impl<C: RgbController> Kind<C> for $format {
            type Wires = Wire;
            const PALETTE: Palette = Palette::$format;

            fn accelerate<M: Mode>(
                display: &mut Wired<C, Self, M, Blocking>,
                operation: Operation<Self>,
                delay: &mut Delay,
            ) -> Outcome {
                display.accelerate(operation, delay)
            }

            fn accelerate_async<'a, M: Mode>(
                display: &'a mut Wired<C, Self, M, Async>,
                operation: Operation<Self>,
                delay: &'a mut Delay,
            ) -> Running<'a> {
                Box::pin(display.accelerate(operation, delay))
            }

            fn draw(
                display: &mut Wired<C, Self, Unbuffered, Blocking>,
                shape: &Shape,
            ) -> Option<Outcome> {
                Some(shape.draw(display))
            }
        }
    )+};
}

rgb_kinds!(Rgb565, Rgb332);

/// A display with no frame, and the panel that sizes its strips.
struct Frameless<C: Controller, F: Kind<C>, IO>(Wired<C, F, Unbuffered, IO>, Panel<C, F>);

macro_rules! front_end {
    ($module:ident, $io:ty, $accelerate:ident, $draw:expr $(, $await:tt)?) => {
        pub mod $module {
            use super::*;

            pub fn new<'a, C: Controller + 'static, F: Kind<C>>(
                panel: Panel<C, F>,
                wires: F::Wires,
                setup: &Setup,
                memory: &'a mut Vec<u8>,
            ) -> Box<dyn Driver + 'a> {
                let mut display = Wired::<C, F, _, $io>::new(wires, panel);
                if let Some(bytes) = setup.max_transfer {
                    display = display.with_max_transfer(bytes);
                }
                match setup.way {
                    Way::Buffered => {
                        *memory = vec![0xA5; panel.frame_len()];
                        Box::new(display.buffered(memory))
                    }
                    Way::Shadowed => {
                        *memory = vec![0xA5; panel.shadow_len()];
                        Box::new(display.shadowed(memory))
                    }
                    Way::Strips | Way::Direct => Box::new(Frameless(display, panel)),
                }
            }

            async fn in_any_mode<C: Controller, F: Kind<C>, M: Mode>(
                display: &mut Wired<C, F, M, $io>,
                call: &Call,
                sim: &Simulator,
            ) -> Outcome {
                let delay = &mut sim.delay();
                match call {
                    Call::Reset => display.reset(&mut sim.reset_pin(), delay)$(.$await)??,
                    Call::Init => display.init(delay)$(.$await)??,
                    Call::PowerOn => display.power_on(&mut sim.vcc_pin(), delay)$(.$await)??,
                    Call::PowerOff => display.power_off(&mut sim.vcc_pin(), delay)$(.$await)??,
                    Call::Attach => display.attach(),
                    Call::Flush => display.flush()$(.$await)??,
                    Call::Orient(orientation) => display.set_orientation(*orientation),
                    Call::Brightness(level) => display.set_brightness(*level)$(.$await)??,
                    Call::Invert(inverted) => display.set_inverted(*inverted)$(.$await)??,
                    Call::Sleep => display.sleep()$(.$await)??,
                    Call::Wake => display.wake(delay)$(.$await)??,
                    Call::Send(command) => display.send(command.clone())$(.$await)??,
                    Call::SendRaw(bytes) => display.send_raw(bytes)$(.$await)??,
                    Call::SendRawData(bytes) => display.send_raw_data(bytes)$(.$await)??,
                    Call::Accelerate(operation) => {
                        F::$accelerate(display, typed_operation(*operation), delay)$(.$await)??
                    }
                    other => unreachable!("{other:?} is for another mode"),
                }
                Ok(())
            }

            impl<C: Controller, F: Kind<C>> Driver for Wired<C, F, Buffered<'_>, $io> {
                fn start<'a>(&'a mut self, call: &'a Call, sim: &'a Simulator) -> Running<'a> {
                    Box::pin(async move {
                        match call {
                            Call::Draw(shape) => shape.draw(self)?,
                            Call::Invalidate => self.invalidate(),
                            Call::Scroll(rows) => self.scroll(*rows),
                            Call::ScrollArea(rows) => self.set_scroll_area(rows.clone())?,
                            _ => in_any_mode(self, call, sim).await?,
                        }
                        Ok(())
                    })
                }
            }

            impl<C: Controller, F: Kind<C>> Driver for Frameless<C, F, $io> {
                fn start<'a>(&'a mut self, call: &'a Call, sim: &'a Simulator) -> Running<'a> {
                    let Self(display, panel) = self;
                    Box::pin(async move {
                        match call {
                            Call::Draw(shape) => match $draw(display, shape) {
                                Some(outcome) => outcome,
                                None => write(display, shape).await,
                            },
                            Call::WritePacked(area, byte) => {
                                let dots = (area.size.width * area.size.height) as usize;
                                display.write_packed(area, &vec![*byte; 2 * dots])$(.$await)?
                            }
                            Call::Strips(scene, rows) => {
                                let buffer = &mut vec![0xA5; panel.strip_len(*rows)];
                                display.draw_strips(buffer, |strip| {
                                    scene.iter().try_for_each(|shape| shape.draw(strip))
                                })$(.$await)?
                            }
                            _ => in_any_mode(display, call, sim).await,
                        }
                    })
                }
            }

            async fn write<C: Controller, F: Kind<C>>(
                display: &mut Wired<C, F, Unbuffered, $io>,
                shape: &Shape,
            ) -> Outcome {
                for fill in shape.fills() {
                    match fill {
                        Shape::Fill(area, bits) => {
                            display.write_pixels(&area, repeat(Dot::from_bits(bits)))$(.$await)??
                        }
                        Shape::Image(area, colors) => {
                            display.write_pixels(&area, colors.typed())$(.$await)??
                        }
                        other => unreachable!("{other:?} is not a fill"),
                    }
                }
                Ok(())
            }
        }
    };
}

fn is_no_draw_target<T>(_: &mut T, _: &Shape) -> Option<Outcome> {
    None
}

front_end!(blocking, Blocking, accelerate, F::draw);
front_end!(asynch, Async, accelerate_async, is_no_draw_target, await);
