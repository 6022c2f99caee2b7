//! What every picture starts and ends with.

use embedded_graphics::pixelcolor::Rgb888;
use embedded_hal::digital::OutputPin;
use embedded_hal_async::delay::DelayNs;
use ssd13xx_core::{Async, AsyncBus, Buffered, Display, Error, Orientation, Rotation};
use ssd13xx_core::{controller::Controller, format::Format};

use super::pictures;

const SECONDS_A_PICTURE: u32 = 6;

pub const UPRIGHT: Orientation = Orientation::new(Rotation::Deg0);

pub struct Rig<'a, C, F, B, P, D> {
    pub display: Display<C, F, B, Buffered<'a>, Async>,
    pub reset: P,
    /// Switches the panel supply, on modules that have such a pin.
    pub vcc: P,
    pub delay: D,
    /// Is told each picture's number, at the end of its time on the glass.
    pub on_shown: &'a mut dyn FnMut(u8),
}

impl<C, F, B, P, D> Rig<'_, C, F, B, P, D>
where
    C: Controller,
    F: Format<Color: From<Rgb888>>,
    B: AsyncBus,
    P: OutputPin,
    D: DelayNs,
{
    /// Starts from a reset, so that no picture can spoil the next, and shows only `number`.
    pub(super) async fn begin(&mut self, number: u8, turn: Orientation) -> Result<(), Error> {
        // Only a change of orientation clears the frame and the scroll area.
        let unused = Orientation::new(Rotation::Deg270);
        self.display.set_orientation(unused);
        self.display.set_orientation(turn);
        pictures::number(&mut self.display, number);
        self.display.reset(&mut self.reset, &mut self.delay).await?;
        self.display.power_on(&mut self.vcc, &mut self.delay).await
    }

    /// Leaves the glass as it is for a while.
    pub(super) async fn hold(&mut self, number: u8) {
        self.delay.delay_ms(1_000 * SECONDS_A_PICTURE).await;
        (self.on_shown)(number);
    }

    pub(super) async fn end(&mut self, number: u8) -> Result<(), Error> {
        self.hold(number).await;
        self.display.power_off(&mut self.vcc, &mut self.delay).await
    }
}
