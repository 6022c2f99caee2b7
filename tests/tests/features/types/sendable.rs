//! Which displays and futures are `Send`. The compiler decides each answer.

use std::rc::Rc;

use display_interface_spi::SPIInterface;
use embedded_graphics::pixelcolor::Rgb565;
use ssd13xx_core::{
    AsyncFlush, Pair,
    accelerator::Operation,
    bus::{I2cAddress, I2cBus, Spi3Wire, Spi4Wire, WaitAfterDrop},
};
use ssd1320::{Ssd1320Async, panel::EASTRISING_320X132};
use ssd1331::{Ssd1331Async, command::Nop, panel::GENERIC_96X64 as PANEL};

use crate::support::*;

/// Its own method is found first, where it exists. Otherwise that of [`NotSend`] is.
struct Probe<T>(T);

impl<T: Send> Probe<T> {
    fn is_send(&self) -> bool {
        true
    }
}

trait NotSend {
    fn is_send(&self) -> bool {
        false
    }
}

impl<T> NotSend for Probe<T> {}

macro_rules! assert_send {
    ($is_send:literal: $($value:expr),+ $(,)?) => {
        $(assert_eq!(Probe($value).is_send(), $is_send, stringify!($value));)+
    };
}

type Spi = Spi4Wire<ssd13xx_sim::Spi, ssd13xx_sim::Pin>;

fn spi(sim: &Simulator) -> Spi {
    let (spi, dc) = sim.spi4();
    Spi4Wire::new(spi, dc)
}

#[test]
fn on_spi4wire_every_future_is_send() {
    let (sim, screen) = (simulator(SSD1331), area(0, 0, 96, 64));
    let (pin, delay) = (&mut sim.reset_pin(), &mut sim.delay());
    let mut bare = Ssd1331Async::new(spi(&sim), PANEL);
    assert_send!(true:
        bare.draw_strips(&mut [], |_| Ok(())),
        bare.try_draw_strips(&mut [], |_| Err("no card")),
        bare.write_pixels(&screen, [Rgb565::RED]),
        bare.write_packed(&screen, &[]),
    );
    let mut display = bare.buffered_owned(vec![]);
    assert_send!(true:
        display.reset(pin, delay),
        display.init(delay),
        display.power_on(pin, delay),
        display.power_off(pin, delay),
        display.flush(),
        AsyncFlush::flush(&mut display),
        display.flush_at_most(256),
        display.flush_synced(&mut sim.fr_pin()),
        display.heal(delay),
        display.set_brightness(1),
        display.set_inverted(true),
        display.set_chip(PANEL.chip()),
        display.sleep(),
        display.wake(delay),
        display.send(Nop),
        display.send_raw(&[]),
        display.send_raw_data(&[]),
        display.accelerate(Operation::Clear(screen), delay),
    );
}

#[test]
fn so_is_each_mode_and_each_wrapper_of_that_bus() {
    let sim = simulator(SSD1331);
    let new = || Ssd1331Async::new(spi(&sim), PANEL);
    let waiting = WaitAfterDrop::new(spi(&sim), sim.delay(), 1);
    assert_send!(true:
        new().buffered(&mut []).flush(),
        new().double_buffered(&mut []).0.flush(),
        new().double_buffered(&mut []).1,
        new().one_bit(&mut []).flush(),
        new().checksummed(&mut []).draw_strips(&mut [], |_| Ok(())),
        Ssd1331Async::new(waiting, PANEL).flush(),
        Ssd1320Async::new(Pair::new(spi(&sim), spi(&sim)), EASTRISING_320X132).flush(),
    );
}

#[test]
fn a_closure_that_is_not_send_is_taken_and_makes_only_its_own_future_not_send() {
    fn fill(display: &mut Ssd1331Async<Spi>, color: Rc<Rgb565>) -> impl Future {
        display.draw_strips(&mut [], move |strip| strip.clear(*color))
    }
    let mut display = Ssd1331Async::new(spi(&simulator(SSD1331)), PANEL);
    assert_send!(false: fill(&mut display, Rc::new(Rgb565::RED)));
    assert_send!(true: display.flush());
}

/// Its `DataFormat` can hold a `dyn Iterator`.
#[test]
fn on_a_display_interface_bus_the_display_is_send_and_its_futures_are_not() {
    let sim = simulator(SSD1331);
    let (spi, dc) = sim.spi4();
    let mut stock = Ssd1331Async::new(SPIInterface::new(spi, dc), PANEL);
    let mut three_wire = Ssd1331Async::new(Spi3Wire::new(sim.spi3()), PANEL);
    let mut i2c = Ssd1331Async::new(I2cBus::new(sim.i2c(0x3C), I2cAddress::Sa0Low), PANEL);
    assert_send!(false: stock.flush(), three_wire.flush(), i2c.flush());
    assert_send!(true: stock, three_wire, i2c);
}
