//! Two displays on a bus, and two tasks on a display.

use std::convert::Infallible;
use std::sync::atomic::{AtomicBool, Ordering};

use cookbook::{embassy_tasks, two_displays};
use embassy_executor::Executor;
use embassy_futures::{block_on, yield_now};
use embassy_time::{Duration, MockDriver};
use embedded_graphics::prelude::*;
use embedded_hal::{delay::DelayNs, digital, spi};
use ssd13xx_sim::{Pin, Simulator, SpiBus, Yielding};
use ssd1362::{Ssd1362Async, TestPicture, panel::TRULY_OEL9M1020 as PANEL};

use crate::support::*;

/// A wire, or the passing of time, that reaches several simulated modules.
struct Joined<T>(Vec<T>);

impl digital::ErrorType for Joined<Pin> {
    type Error = Infallible;
}

impl digital::OutputPin for Joined<Pin> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.0.iter_mut().for_each(|pin| pin.set_low().unwrap());
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.0.iter_mut().for_each(|pin| pin.set_high().unwrap());
        Ok(())
    }
}

impl DelayNs for Joined<&Simulator> {
    fn delay_ns(&mut self, nanos: u32) {
        self.0.iter().for_each(|sim| sim.delay().delay_ns(nanos));
    }
}

impl spi::ErrorType for Joined<SpiBus> {
    type Error = ssd13xx_sim::Error;
}

impl spi::SpiBus for Joined<SpiBus> {
    fn write(&mut self, bytes: &[u8]) -> Result<(), Self::Error> {
        self.0.iter_mut().try_for_each(|bus| bus.write(bytes))
    }

    fn flush(&mut self) -> Result<(), Self::Error> {
        self.0.iter_mut().try_for_each(|bus| bus.flush())
    }

    fn read(&mut self, _: &mut [u8]) -> Result<(), Self::Error> {
        panic!("the modules have no data output")
    }

    fn transfer(&mut self, read: &mut [u8], _: &[u8]) -> Result<(), Self::Error> {
        self.read(read)
    }

    fn transfer_in_place(&mut self, bytes: &mut [u8]) -> Result<(), Self::Error> {
        self.read(bytes)
    }
}

#[test]
fn two_displays_that_hear_every_byte_each_show_their_own_picture() {
    let (gray, color) = (gray_module(), color_module());
    let ((gray_bus, gray_dc), (color_bus, color_dc)) = (gray.spi4_bus(), color.spi4_bus());
    let pins = [
        vec![gray.cs_pin()],
        vec![gray_dc],
        vec![color.cs_pin()],
        vec![color_dc],
        vec![gray.reset_pin(), color.reset_pin()],
    ];
    let (spi, delay) = (
        Joined(vec![gray_bus, color_bus]),
        Joined(vec![&gray, &color]),
    );
    two_displays::show(spi, pins.map(Joined), delay).unwrap();

    assert_shows(&gray, &plain_gray(|canvas| TestPicture::new().draw(canvas)));
    assert_shows(
        &color,
        &plain_color(|canvas| TestPicture::new().draw(canvas)),
    );
    assert_on_page("two-displays-gray", &gray.picture());
    assert_on_page("two-displays-color", &color.picture());
}

static FINISHED: AtomicBool = AtomicBool::new(false);

/// Lets a millisecond pass each time the executor comes round, and so in the middle of flushes.
#[embassy_executor::task]
async fn clock(sim: Simulator) {
    for millis in 1..=1190 {
        MockDriver::get().advance(Duration::from_millis(1));
        if millis == 1000 {
            // It spoils the flush of the slow counter's last number.
            sim.fail_after_bytes(10);
        }
        yield_now().await;
    }
    FINISHED.store(true, Ordering::Relaxed);
}

#[test]
fn embassy_tasks_share_a_display_through_a_bus_error() {
    let sim = gray_module();
    let buffer = vec![0; PANEL.frame_len()].leak();
    let mut display = Ssd1362Async::new(bus(&sim), PANEL).buffered(buffer);
    block_on(display.init(&mut sim.delay())).unwrap();
    sim.set_yielding(Yielding::PerTransfer);

    let shared = Box::leak(Box::new(embassy_tasks::Shared::new(display)));
    Box::leak(Box::new(Executor::new())).run_until(
        |spawner| {
            embassy_tasks::start(spawner, shared).unwrap();
            spawner.spawn(clock(sim.clone()).unwrap());
        },
        || FINISHED.load(Ordering::Relaxed),
    );

    let expected = plain_gray(|canvas| {
        plain_label("Fast: 11", canvas, Point::new(8, 24));
        plain_label("Slow: 4", canvas, Point::new(8, 50));
    });
    assert_shows(&sim, &expected);
    assert_on_page("embassy", &sim.picture());
}
