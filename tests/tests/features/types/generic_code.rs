//! Code for any chip, and commands of a user's own, with no crate but one chip's.

use embassy_futures::block_on;
use embedded_graphics::pixelcolor::{BinaryColor, Rgb888};
use ssd13xx_kit::wiring::{connect, connect_pair};

use crate::support::*;

/// What a user's crate holds. It names no driver crate but `ssd1362`.
mod firmware {
    use embedded_graphics::{
        pixelcolor::{BinaryColor, Rgb888},
        prelude::*,
        primitives::Rectangle,
    };
    use ssd1362::{
        AsyncFlush, Chip, Error, Flush,
        command::{Command, Effect, Encode, Script},
    };

    pub const BAR: Rectangle = Rectangle::new(Point::new(3, 5), Size::new(41, 9));
    pub const TEAL: Rgb888 = Rgb888::new(0, 128, 160);

    pub fn show(display: &mut impl Flush) -> Result<(), Error> {
        display.clear(TEAL.into())?;
        display.fill_solid(&BAR, BinaryColor::On.into())?;
        display.flush()
    }

    pub async fn show_async(display: &mut impl AsyncFlush) -> Result<(), Error> {
        display.clear(TEAL.into())?;
        display.fill_solid(&BAR, BinaryColor::On.into())?;
        display.flush().await
    }

    /// Moves the picture by some rows, as a guard against burn-in might.
    pub struct Nudge(pub u8);

    impl Encode for Nudge {
        fn encode(&self, script: &mut Script) {
            script.push(&[0xA2, self.0]);
        }

        fn effect(&self) -> Effect {
            Effect::Geometry
        }
    }

    impl Command<Chip> for Nudge {}

    /// More than a `Script` holds.
    pub struct Endless;

    impl Encode for Endless {
        fn encode(&self, script: &mut Script) {
            (0..1000).for_each(|_| script.push(&[0x81, 0x01]));
        }
    }

    impl Command<Chip> for Endless {}
}

fn check_bar<C: Dot + From<BinaryColor>>(sim: &Simulator, _: &impl DrawTarget<Color = C>) {
    let mut wanted = Reference::<C>::new(sim, ORIENTATIONS[0]);
    let Ok(()) = wanted.clear(firmware::TEAL.into());
    let Ok(()) = wanted.fill_solid(&firmware::BAR, Rgb888::WHITE.into());
    assert_shown(sim, &wanted, "the bar");
}

#[test]
fn one_function_draws_on_and_flushes_every_chip() {
    macro_rules! show_on {
        ($id:literal, $panel:expr, $connect:ident) => {{
            use ssd1362::{Async, Blocking, Display};
            let mut memory = vec![0; $panel.frame_len()];

            let sim = Simulator::new($id).unwrap();
            let display = Display::<_, _, _, _, Blocking>::new($connect(&sim, Bus::Spi4), $panel);
            let mut display = display.buffered_owned(&mut memory[..]);
            display.init(&mut sim.delay()).unwrap();
            firmware::show(&mut display).unwrap();
            check_bar(&sim, &display);

            let sim = Simulator::new($id).unwrap();
            let display = Display::<_, _, _, _, Async>::new($connect(&sim, Bus::Spi4), $panel);
            let mut display = display.buffered(&mut memory);
            block_on(display.init(&mut sim.delay()).finish()).unwrap();
            block_on(firmware::show_async(&mut display).finish()).unwrap();
            check_bar(&sim, &display);
        }};
    }
    let rgb = ssd1331::panel::GENERIC_96X64;
    show_on!("ssd1362-truly", ssd1362::panel::TRULY_OEL9M1020, connect);
    show_on!(
        "ssd1320-320x132",
        ssd1320::panel::EASTRISING_320X132,
        connect_pair
    );
    show_on!("ssd1331-96x64", rgb, connect);
    show_on!("ssd1331-96x64", rgb.with_256_colors(), connect);
    show_on!("ssd0332-96x64", ssd0332::panel::GENERIC_96X64, connect);
    show_on!(
        "ssd0332-pictiva",
        ssd0332::panel::OSRAM_PICTIVA_OS288048,
        connect
    );
}

#[test]
fn a_users_own_command_is_sent_and_its_effect_is_heeded() {
    let sim = Simulator::new("ssd1362-truly").unwrap();
    let panel = ssd1362::panel::TRULY_OEL9M1020;
    let mut memory = vec![0; panel.frame_len()];
    let mut display = ssd1362::Ssd1362::new(connect(&sim, Bus::Spi4), panel).buffered(&mut memory);
    let wanted = paint_all(&sim, &mut display, 0);
    display.init(&mut sim.delay()).unwrap();

    display.send(firmware::Nudge(5)).unwrap();
    assert_eq!(sim.registers().display_offset, 5);
    display.flush().unwrap();
    assert_shown(&sim, &wanted, "the driver has set the offset back");

    sim.reset_stats();
    assert_refused(display.send(firmware::Endless), "too many");
    assert_eq!((display.flush(), sim.stats().bytes()), (Ok(()), 0));
}

#[test]
fn every_chip_crate_has_what_a_command_needs() {
    macro_rules! send_inverse {
        ($krate:ident::$display:ident, $id:literal, $panel:ident) => {{
            use $krate::command::{Command, Effect, Encode, Script};
            struct Inverse;
            impl Encode for Inverse {
                fn encode(&self, script: &mut Script) {
                    script.push(&[0xA7]);
                }
                fn effect(&self) -> Effect {
                    Effect::Mode(0xA7)
                }
            }
            impl Command<$krate::Chip> for Inverse {}

            let sim = Simulator::new($id).unwrap();
            let mut display =
                $krate::$display::new(connect(&sim, Bus::Spi4), $krate::panel::$panel);
            block_on(display.init(&mut sim.delay()).finish()).unwrap();
            block_on(display.send(Inverse).finish()).unwrap();
            assert!(sim.registers().inverse);
        }};
    }
    send_inverse!(ssd1362::Ssd1362Async, "ssd1362-truly", TRULY_OEL9M1020);
    send_inverse!(ssd1320::Ssd1320, "ssd1320-128x72", EASTRISING_128X72);
    send_inverse!(ssd1331::Ssd1331Async, "ssd1331-96x64", GENERIC_96X64);
    send_inverse!(ssd0332::Ssd0332, "ssd0332-96x64", GENERIC_96X64);
}
