//! The hidden set-up of the examples in `ssd13xx-core`'s documentation.

use embedded_graphics::pixelcolor::{Gray4, Rgb565};
use embedded_hal::digital::{InputPin, OutputPin};
use ssd13xx_sim::{Delay, Pin, Simulator, Spi};
use ssd1362::{
    Buffered, Display, DisplayError, Unbuffered,
    bus::{OutputBus, Parallel8080, Pins8080, ReadableBus, Spi4Wire},
};

pub use embassy_futures::block_on;
pub use ssd13xx_sim::Yielding;

/// The names that an example may use without importing them.
pub mod prelude {
    pub use embedded_graphics::{
        pixelcolor::{Gray4, Rgb565},
        prelude::*,
        primitives::{Circle, PrimitiveStyle, Rectangle},
    };
    pub use ssd13xx_sim::Simulator;
    pub use ssd1362::{
        Async, Blocking, Error, Rotation, Ssd1362, Ssd1362Async, TestPicture,
        panel::WINSTAR_WEA025664A as PANEL,
    };
}

/// Runs an example on the simulator, and fails if it breaks a rule of the datasheet.
///
/// - `example!(|bus, delay, sim| { .. })` gives the SPI bus of an SSD1362 that has just got power.
/// - `example!(buffered, |display, delay, sim| { .. })` gives a started display, made by the
///   function of that name.
/// - `async` before either allows `.await`, and makes the display async.
#[macro_export]
macro_rules! example {
    ($(async)? |$bus:ident, $delay:ident, $sim:ident| $body:block) => {
        $crate::example!(@run $sim = $crate::gray_module(), $delay, {
            let $bus = $crate::spi(&$sim);
            $body
        })
    };
    (async $make:ident, |$display:ident, $delay:ident, $sim:ident| $body:block) => {{
        let (mut $display, sim) = $crate::$make::<$crate::prelude::Async>();
        $crate::example!(@run $sim = sim, $delay, {
            $display.init(&mut $delay).await?;
            $sim.reset_stats();
            $body
        })
    }};
    ($make:ident, |$display:ident, $delay:ident, $sim:ident| $body:block) => {{
        let (mut $display, sim) = $crate::$make::<$crate::prelude::Blocking>();
        $crate::example!(@run $sim = sim, $delay, {
            $display.init(&mut $delay)?;
            $sim.reset_stats();
            $body
        })
    }};
    (@run $sim:ident = $module:expr, $delay:ident, $body:block) => {{
        use $crate::prelude::*;
        let $sim = $module;
        let mut $delay = $sim.delay();
        $crate::block_on(async {
            $body;
            Ok::<(), Box<dyn std::error::Error>>(())
        })
        .unwrap();
        assert_eq!($sim.violations().first(), None);
    }};
}

type Gray<DI, M, IO> = Display<ssd1362::Chip, Gray4, DI, M, IO>;
type Color<IO> = Display<ssd1331::Chip, Rgb565, SpiLink, Unbuffered, IO>;
type SpiLink = Spi4Wire<Spi, Pin>;
type ParallelLink = Parallel8080<DataLines, Pin, Pin, Pin, Pin, Delay>;

/// The module that [`prelude::PANEL`] describes.
pub fn gray_module() -> Simulator {
    Simulator::new("ssd1362-winstar").unwrap()
}

/// The module's 4-wire SPI.
pub fn spi(sim: &Simulator) -> SpiLink {
    let (device, dc) = sim.spi4();
    Spi4Wire::new(device, dc)
}

/// An SSD1362 with no framebuffer.
pub fn unbuffered<IO>() -> (Gray<SpiLink, Unbuffered, IO>, Simulator) {
    let sim = gray_module();
    (Display::new(spi(&sim), prelude::PANEL), sim)
}

/// An SSD1362 with a framebuffer.
pub fn buffered<IO>() -> (Gray<SpiLink, Buffered<'static>, IO>, Simulator) {
    let (display, sim) = unbuffered();
    let buffer = vec![0; prelude::PANEL.frame_len()].leak();
    (display.buffered(buffer), sim)
}

/// An SSD1362 with a framebuffer, on an 8080 bus that can be read.
pub fn readable<IO>() -> (Gray<ParallelLink, Buffered<'static>, IO>, Simulator) {
    let (display, sim) = buffered();
    let ssd13xx_sim::Pins8080 {
        data,
        cs,
        dc,
        wr,
        rd,
    } = sim.pins_8080();
    let bus = Parallel8080::new(DataLines(data), Pins8080 { cs, dc, wr, rd });
    (display.replace_bus(bus.with_delay(sim.delay())).0, sim)
}

/// An SSD1331 with no framebuffer.
pub fn color<IO>() -> (Color<IO>, Simulator) {
    let sim = Simulator::new("ssd1331-96x64").unwrap();
    (Display::new(spi(&sim), ssd1331::panel::GENERIC_96X64), sim)
}

/// The simulator's data pins, which turn around by themselves.
pub struct DataLines([Pin; 8]);

impl OutputBus for DataLines {
    type Word = u8;

    fn set_value(&mut self, word: u8) -> Result<(), DisplayError> {
        for (bit, pin) in self.0.iter_mut().enumerate() {
            pin.set_state((word >> bit & 1 == 1).into()).unwrap();
        }
        Ok(())
    }
}

impl ReadableBus for DataLines {
    fn float(&mut self) -> Result<(), DisplayError> {
        Ok(())
    }

    fn sample(&mut self) -> Result<u8, DisplayError> {
        let levels = self.0.iter_mut().rev().map(|pin| pin.is_high().unwrap());
        Ok(levels.fold(0, |word, is_high| word << 1 | u8::from(is_high)))
    }
}
