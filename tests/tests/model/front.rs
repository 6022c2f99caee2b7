//! The blocking and async methods behind one trait, with a way to drop futures part-way.

use std::{
    convert::Infallible,
    pin::pin,
    task::{Context, Poll, Waker},
};

use embedded_graphics::primitives::Rectangle;
use ssd13xx_core::{
    Async, AsyncBus, Blocking, Bus, Display, Error, Mode, Strip, Unbuffered,
    accelerator::Operation,
    controller::{Controller, RgbController},
    format::{Format, RgbFormat},
};
use ssd13xx_sim::Delay;

/// A call's result, or `None` if its future was dropped.
pub type Outcome = Option<Result<(), Error>>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Control {
    Init,
    Flush,
    Sleep,
    Wake,
    Brightness(u8),
    Inverted(bool),
}

pub enum Write<'a, F: Format> {
    Pixels(Rectangle, &'a [F::Color]),
    Packed(Rectangle, &'a [u8]),
    Strips(
        &'a mut [u8],
        &'a dyn Fn(&mut Strip<'_, F>) -> Result<(), Infallible>,
    ),
}

/// What every call needs: a delay, and how often to poll its future before dropping it.
pub struct Terms {
    pub delay: Delay,
    pub polls: usize,
}

pub struct Accelerate<'a, F: Format>(pub Operation<F::Color>, pub &'a mut Terms);

pub trait Front: Sized {
    fn control<C: Controller, F: Format, DI: Bus + AsyncBus, M: Mode>(
        display: &mut Display<C, F, DI, M, Self>,
        control: Control,
        terms: &mut Terms,
    ) -> Outcome;

    fn write<C: Controller, F: Format, DI: Bus + AsyncBus>(
        display: &mut Display<C, F, DI, Unbuffered, Self>,
        write: Write<'_, F>,
        terms: &mut Terms,
    ) -> Outcome;

    fn accelerate<C: RgbController, F: RgbFormat, DI: Bus + AsyncBus, M: Mode>(
        display: &mut Display<C, F, DI, M, Self>,
        call: Accelerate<'_, F>,
    ) -> Outcome;
}

fn poll(polls: usize, call: impl Future<Output = Result<(), Error>>) -> Outcome {
    let mut call = pin!(call);
    (0..polls).find_map(
        |_| match call.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            Poll::Ready(result) => Some(result),
            Poll::Pending => None,
        },
    )
}

macro_rules! front {
    ($io:ty $(, $await:tt)?) => {
        impl Front for $io {
            fn control<C: Controller, F: Format, DI: Bus + AsyncBus, M: Mode>(
                display: &mut Display<C, F, DI, M, Self>,
                control: Control,
                terms: &mut Terms,
            ) -> Outcome {
                poll(terms.polls, async {
                    match control {
                        Control::Init => display.init(&mut terms.delay)$(.$await)?,
                        Control::Flush => display.flush()$(.$await)?,
                        Control::Sleep => display.sleep()$(.$await)?,
                        Control::Wake => display.wake(&mut terms.delay)$(.$await)?,
                        Control::Brightness(level) => display.set_brightness(level)$(.$await)?,
                        Control::Inverted(on) => display.set_inverted(on)$(.$await)?,
                    }
                })
            }

            fn write<C: Controller, F: Format, DI: Bus + AsyncBus>(
                display: &mut Display<C, F, DI, Unbuffered, Self>,
                write: Write<'_, F>,
                terms: &mut Terms,
            ) -> Outcome {
                poll(terms.polls, async {
                    match write {
                        Write::Pixels(area, colors) => {
                            display.write_pixels(&area, colors.iter().copied())$(.$await)?
                        }
                        Write::Packed(area, bytes) => display.write_packed(&area, bytes)$(.$await)?,
                        Write::Strips(buffer, draw) => display.draw_strips(buffer, draw)$(.$await)?,
                    }
                })
            }

            fn accelerate<C: RgbController, F: RgbFormat, DI: Bus + AsyncBus, M: Mode>(
                display: &mut Display<C, F, DI, M, Self>,
                Accelerate(operation, terms): Accelerate<'_, F>,
            ) -> Outcome {
                poll(terms.polls, async {
                    display.accelerate(operation, &mut terms.delay)$(.$await)?
                })
            }
        }
    };
}

front!(Blocking);
front!(Async, await);
