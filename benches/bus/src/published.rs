//! The published `ssd1331` crate, on our simulator. It was written against real modules, so
//! a right picture is also a check of the simulator.

use std::time::Duration;

use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use embedded_hal::{digital::OutputPin, spi::SpiDevice};
use published_ssd1331::{DisplayRotation, Ssd1331};

use crate::rig::Rig;

/// Longer than the controller needs after power-on, a reset, or switching the display on. The
/// crate leaves those waits to its user.
const SETTLING: Duration = Duration::from_millis(500);

/// An embedded-hal 1.0 device behind the traits of 0.2.
struct Legacy<T>(T);

impl<T: SpiDevice> embedded_hal_02::blocking::spi::Write<u8> for Legacy<T> {
    type Error = T::Error;

    fn write(&mut self, bytes: &[u8]) -> Result<(), T::Error> {
        self.0.write(bytes)
    }
}

impl<T: OutputPin> embedded_hal_02::digital::v2::OutputPin for Legacy<T> {
    type Error = T::Error;

    fn set_low(&mut self) -> Result<(), T::Error> {
        self.0.set_low()
    }

    fn set_high(&mut self) -> Result<(), T::Error> {
        self.0.set_high()
    }
}

pub fn mean_cost(scene: &str) -> f64 {
    let mut rig = Rig::<Rgb565>::new(ssd13xx_sim::Panel::from_id("ssd1331-96x64").unwrap());
    let (spi, dc) = rig.sim.spi4();
    // The crate calls our upright a half turn.
    let mut display = Ssd1331::new(Legacy(spi), Legacy(dc), DisplayRotation::Rotate180);
    rig.sim.advance(SETTLING);
    rig.sim.reset();
    rig.sim.advance(SETTLING);
    display.init().unwrap();
    rig.sim.advance(SETTLING);
    // Its start-up breaks some of the datasheet's rules. Its flushes must break none.
    rig.sim.take_violations();
    rig.mean_cost(scene, |_, picture| {
        // Its `DrawTarget` is that of an older embedded-graphics.
        for point in picture.bounding_box().points() {
            let color = picture.get(point).unwrap().into_storage();
            display.set_pixel(point.x as u32, point.y as u32, color);
        }
        display.flush().unwrap();
    })
}
