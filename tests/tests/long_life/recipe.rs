//! The manual's recipe for recovery, against each fault that a display meets in the field.

use std::time::Duration;

use embedded_hal::delay::DelayNs;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;
use ssd13xx_core::{
    Async, AsyncBus, Blocking, Buffered, Display, controller::Controller, format::Format,
};
use ssd1362::{Ssd1362, command::DeepSleep, panel::TRULY_OEL9M1020 as TRULY};

use crate::support::*;

const GUIDE: &str = include_str!("../../../docs/firmware.md");
const THIS_FILE: &str = include_str!("recipe.rs");

fn refresh<C: Controller, F: Format>(
    display: &mut Display<C, F, impl ssd13xx_core::Bus, Buffered<'_>, Blocking>,
    delay: &mut impl DelayNs,
) -> Result<(), Error> {
    display.heal(delay)?;
    display.flush()
}

async fn refresh_async<C: Controller, F: Format>(
    display: &mut Display<C, F, impl AsyncBus, Buffered<'_>, Async>,
    delay: &mut impl AsyncDelayNs,
) -> Result<(), Error> {
    display.heal(delay).await?;
    display.flush().await
}

/// Calls whichever of the two suits the display.
trait Refresh {
    fn refresh(&mut self, sim: &Simulator) -> Result<(), Error>;
}

impl<C: Controller, F: Format, B: ssd13xx_core::Bus> Refresh
    for Display<C, F, B, Buffered<'_>, Blocking>
{
    fn refresh(&mut self, sim: &Simulator) -> Result<(), Error> {
        refresh(self, &mut sim.delay())
    }
}

impl<C: Controller, F: Format, B: AsyncBus> Refresh for Display<C, F, B, Buffered<'_>, Async> {
    fn refresh(&mut self, sim: &Simulator) -> Result<(), Error> {
        run!(refresh_async(self, &mut sim.delay()))
    }
}

/// The statements of the first function called `name`, without their comments.
fn body<'a>(source: &'a str, name: &str) -> Vec<&'a str> {
    let (_, rest) = source.split_once(&format!("fn {name}")).expect(name);
    let lines = rest.lines().skip_while(|line| !line.ends_with('{')).skip(1);
    let statement = |line: &'a str| line.split("//").next().unwrap().trim();
    let inside = lines.take_while(|&line| line != "}");
    inside.map(statement).filter(|it| !it.is_empty()).collect()
}

#[test]
fn the_recipe_that_is_tested_is_the_guides() {
    let recipe = body(GUIDE, "refresh").concat();
    assert_eq!(body(THIS_FILE, "refresh").concat(), recipe);
    let asynch = body(THIS_FILE, "refresh_async").concat();
    assert_eq!(asynch.replace(".await", ""), recipe);
}

/// Sends `bytes` to every chip, behind the driver's back.
fn noise_on_the_bus(sim: &Simulator, bytes: &[u8]) {
    (0..sim.panel().chip_count()).for_each(|chip| sim.chip(chip).command(bytes));
}

type Strike = fn(&Simulator);

/// Faults of which the driver learns nothing.
const SILENT_FAULTS: [(&str, Strike); 6] = [
    ("reset", Simulator::reset),
    ("unplugged and back", Simulator::power_cycle),
    ("locked", |sim| noise_on_the_bus(sim, &[0xFD, 0x16])),
    ("switched off", |sim| noise_on_the_bus(sim, &[0xAE])),
    ("inside a long command", |sim| match sim.panel().chip() {
        ssd13xx_sim::Chip::Ssd1320 => noise_on_the_bus(sim, &[0xBE]),
        _ => noise_on_the_bus(sim, &[0xB8]),
    }),
    ("a stray byte of data", |sim| sim.data(&[0x5A])),
];

#[test]
fn it_mends_each_fault_that_the_bus_does_not_report() {
    on_every_chip!(|board| {
        let ((sim, display), mut memory) = (board.on_spi(), board.memory());
        let mut display = display.with_brightness(99).shadowed(&mut memory);
        let wanted = paint_all(&sim, &mut display, 0);
        run!(display.init(&mut sim.delay())).unwrap();
        let registers = lasting_registers(&sim);
        let under = |readings| SILENT_FAULTS.map(|fault| (readings, fault));
        for (readings, (fault, strike)) in readings()[..2].iter().flat_map(under) {
            sim.set_readings(readings);
            strike(&sim);
            sim.advance(Duration::from_secs(60));
            display.refresh(&sim).unwrap();
            wanted.assert_shown(&sim, fault);
            assert_eq!(lasting_registers(&sim), registers, "{fault}");
            // Noise breaks rules itself, and the fillers that end its command are no gray table.
            let broken = sim.take_violations();
            let is_noise = matches!(fault, "locked" | "inside a long command");
            assert!(is_noise || broken.is_empty(), "{fault}: {broken:?}");
        }
    });
}

#[test]
fn it_mends_whatever_a_burst_of_noise_has_done() {
    on_every_chip!(Blocking, |board| {
        let ((sim, display), mut memory) = (board.on_spi(), board.memory());
        let mut display = display.shadowed(&mut memory);
        let wanted = paint_all(&sim, &mut display, 0);
        display.init(&mut sim.delay()).unwrap();
        let registers = lasting_registers(&sim);
        for opcode in 0..=u8::MAX {
            let mut dice = fastrand::Rng::with_seed(opcode.into());
            let mut burst = vec![opcode];
            burst.resize_with(dice.usize(1..8), || dice.u8(..));
            sim.set_readings(&readings()[dice.usize(..2)]);
            noise_on_the_bus(&sim, &burst);
            sim.advance(Duration::from_secs(1));
            display.refresh(&sim).unwrap();
            wanted.assert_shown(&sim, format!("{burst:02X?}"));
            assert_eq!(lasting_registers(&sim), registers, "{burst:02X?}");
        }
    });
}

#[test]
fn the_picture_returns_to_a_module_that_was_unplugged() {
    on_every_chip!(|board| {
        for refreshes_while_away in [0, 1, 5] {
            let ((sim, display), mut memory) = (board.on_a_slow_bus(), board.memory());
            let mut display = display.shadowed(&mut memory);
            run!(display.init(&mut sim.delay())).unwrap();
            let registers = lasting_registers(&sim);

            let wanted = paint_all(&sim, &mut display, 1);
            sim.fail_after_bytes(1001);
            assert!(matches!(run!(display.flush()), Err(Error::Bus(_))));
            for _ in 0..refreshes_while_away {
                sim.fail_after_bytes(0);
                assert!(matches!(display.refresh(&sim), Err(Error::Bus(_))));
            }
            // The module has power only from this moment, so the recipe must wait for it.
            sim.power_cycle();
            display.refresh(&sim).unwrap();
            check(&sim, &wanted, refreshes_while_away);
            assert_eq!(lasting_registers(&sim), registers);
            assert!(display.is_on());
        }
    });
}

#[test]
fn it_never_lights_a_display_that_has_no_vcc() {
    on_every_chip!(|board| {
        let ((sim, display), mut memory) = (board.on_spi(), board.memory());
        let (mut display, mut vcc) = (display.buffered(&mut memory), sim.vcc_pin());
        let wanted = paint_all(&sim, &mut display, 2);
        run!(display.power_on(&mut vcc, &mut sim.delay())).unwrap();
        run!(display.power_off(&mut vcc, &mut sim.delay())).unwrap();

        sim.reset_stats();
        assert_eq!(display.refresh(&sim), Err(Error::NeedsInit));
        assert_eq!(sim.stats().bytes(), 0);
        assert!(!switches(&sim).any(|is_on| is_on) && !display.is_on());

        run!(display.power_on(&mut vcc, &mut sim.delay())).unwrap();
        display.refresh(&sim).unwrap();
        check(&sim, &wanted, "on again");
    });
}

#[test]
fn it_never_lights_a_display_whose_power_on_was_cut_short() {
    on_every_chip!(|board| {
        let ((sim, display), mut memory) = (board.on_spi(), board.memory());
        let (mut display, mut vcc) = (display.buffered(&mut memory), sim.vcc_pin());
        sim.fail_after_bytes(1000);
        run!(display.power_on(&mut vcc, &mut sim.delay())).unwrap_err();
        assert_eq!(display.refresh(&sim), Err(Error::NeedsInit));
        assert!(!switches(&sim).any(|is_on| is_on));
    });
}

#[test]
fn it_leaves_a_sleeping_display_dark_and_ready_to_wake() {
    on_every_chip!(|board| {
        let ((sim, display), mut memory) = (board.on_spi(), board.memory());
        let mut display = display.buffered(&mut memory);
        let wanted = paint_all(&sim, &mut display, 3);
        run!(display.init(&mut sim.delay())).unwrap();
        run!(display.sleep()).unwrap();
        sim.power_cycle();
        sim.advance(Duration::from_secs(1));

        display.refresh(&sim).unwrap();
        assert!(!switches(&sim).any(|is_on| is_on) && !display.is_on());
        run!(display.wake(&mut sim.delay())).unwrap();
        check(&sim, &wanted, "awake");
    });
}

#[test]
fn it_mends_a_command_that_was_cut_short() {
    on_every_chip!(|board| {
        let ((sim, display), mut memory) = (board.on_spi(), board.memory());
        let mut display = display.buffered(&mut memory);
        let wanted = paint_all(&sim, &mut display, 4);
        run!(display.init(&mut sim.delay())).unwrap();
        let registers = lasting_registers(&sim);

        sim.fail_after_bytes(1);
        run!(display.send_raw(&[0xA8, 0x1F])).unwrap_err();
        assert_eq!(run!(display.flush()), Err(Error::NeedsInit));
        display.refresh(&sim).unwrap();
        wanted.assert_shown(&sim, "mended");
        assert_eq!(lasting_registers(&sim), registers);
    });
}

#[test]
fn it_leaves_deep_sleep_alone_and_mends_whatever_befalls_the_waking() {
    macro_rules! sleep_and_wake {
        ($io:ty) => {
            let sim = Simulator::new("ssd1362-truly").unwrap();
            let bus = ssd13xx_kit::wiring::connect(&sim, Bus::Spi4);
            let mut memory = vec![0; TRULY.frame_len()];
            let mut display = Display::<_, _, _, _, $io>::new(bus, TRULY).buffered(&mut memory);
            let wanted = paint_all(&sim, &mut display, 5);
            run!(display.init(&mut sim.delay())).unwrap();
            run!(display.send(DeepSleep)).unwrap();
            sim.reset_stats();
            assert_eq!(display.refresh(&sim), Err(Error::DeepSleep));
            assert_eq!(sim.stats().bytes(), 0);

            sim.reset();
            sim.advance(Duration::from_secs(1));
            run!(display.wake(&mut sim.delay())).unwrap();
            display.refresh(&sim).unwrap();
            check(&sim, &wanted, "reset in its sleep");

            for bytes in 0.. {
                run!(display.send(DeepSleep)).unwrap();
                sim.fail_after_bytes(bytes);
                if run!(display.wake(&mut sim.delay())).is_ok() {
                    break;
                }
                display.refresh(&sim).unwrap();
                wanted.assert_shown(&sim, bytes);
                excuse_fillers(&sim);
            }
        };
    }
    sleep_and_wake!(Blocking);
    sleep_and_wake!(Async);
}

#[test]
fn it_brings_the_picture_back_after_a_deep_sleep_that_was_cut_short() {
    for bytes in 0..3 {
        let sim = Simulator::new("ssd1362-truly").unwrap();
        let bus = ssd13xx_kit::wiring::connect(&sim, Bus::Spi4);
        let mut memory = vec![0; TRULY.frame_len()];
        let mut display = Ssd1362::new(bus, TRULY).buffered(&mut memory);
        let wanted = paint_all(&sim, &mut display, 6);
        display.init(&mut sim.delay()).unwrap();
        sim.fail_after_bytes(bytes);
        display.send(DeepSleep).unwrap_err();
        display.refresh(&sim).unwrap();
        assert!(display.is_on());
        wanted.assert_shown(&sim, bytes);
        excuse_fillers(&sim);
    }
}
