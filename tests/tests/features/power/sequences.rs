//! The power sequences, sleep and deep sleep.

use embedded_hal::digital::{ErrorType, OutputPin};
use ssd13xx_core::{Display, Panel, controller::Controller, format::Format};
use ssd13xx_kit::wiring::connect;
use ssd1362::command::{CommandLock, DeepSleep};

use crate::support::*;

/// The VCC pin. It checks that the display is off whenever it moves, and keeps the simulator's
/// trace up to that moment.
struct Vcc {
    sim: Simulator,
    pin: ssd13xx_sim::Pin,
    moves: Vec<(bool, String)>,
}

impl Vcc {
    fn of(sim: &Simulator) -> Self {
        Self {
            sim: sim.clone(),
            pin: sim.vcc_pin(),
            moves: Vec::new(),
        }
    }

    fn set(&mut self, high: bool) -> Result<(), ssd13xx_sim::Error> {
        assert!(!self.sim.registers().display_on);
        self.moves.push((high, self.sim.take_trace()));
        self.sim.start_trace();
        self.pin.set_state(high.into())
    }
}

impl ErrorType for Vcc {
    type Error = ssd13xx_sim::Error;
}

impl OutputPin for Vcc {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        self.set(false)
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        self.set(true)
    }
}

/// The waits are in milliseconds: after VCC rises, after display-on, and after VCC falls.
fn power_cycle<C: Controller, F: Format>(id: &str, panel: Panel<C, F>, [rise, on, fall]: [u32; 3]) {
    both_ways!(|Io| {
        let sim = simulator(id);
        let mut vcc = Vcc::of(&sim);
        let (reset, delay) = (&mut sim.reset_pin(), &mut sim.delay());
        let mut display = Display::<_, _, _, _, Io>::new(connect(&sim, Bus::Spi4), panel);
        sim.start_trace();
        display.reset(reset, delay).finish().await.unwrap();
        display.power_on(&mut vcc, delay).finish().await.unwrap();
        assert!(sim.registers().display_on && !sim.shows_unwritten_ram());
        display.power_off(&mut vcc, delay).finish().await.unwrap();

        let [(true, _), (false, powered)] = &vcc.moves[..] else {
            panic!("{id}: VCC must rise once and fall once");
        };
        assert_eq!(
            *powered,
            format!("W {rise}000\nC af\nW {on}000\nC ae\n"),
            "{id}"
        );
        assert_eq!(sim.take_trace(), format!("W {fall}000\n"), "{id}");
        assert_eq!(display.flush().finish().await, Err(Error::NeedsInit));

        sim.power_cycle();
        display.power_on(&mut vcc, delay).finish().await.unwrap();
        assert!(sim.registers().display_on && !sim.shows_unwritten_ram());
        assert_eq!(sim.violations(), [], "{id}");
    });
}

/// VCC settles for 25 ms, as on the PmodOLEDrgb, or for the 100 ms of the UG-6032's datasheet.
#[test]
fn vcc_is_on_from_after_set_up_until_after_display_off() {
    power_cycle(SSD1362, ssd1362::panel::WINSTAR_WEA025664A, [25, 200, 100]);
    power_cycle(SSD1320, ssd1320::panel::GENERIC_160X160, [100, 100, 100]);
    power_cycle(SSD1331, ssd1331::panel::GENERIC_96X64, [25, 100, 400]);
    power_cycle(SSD0332, ssd0332::panel::GENERIC_96X64, [25, 100, 400]);
}

#[test]
fn deep_sleep_stops_the_regulator_and_waking_restores_the_frame() {
    for mut rig in framed([SSD1362]) {
        let deep_sleep = command_of::<ssd1362::Chip>(DeepSleep);
        expect(&mut rig, deep_sleep, |r| {
            (r.display_on, r.regulator) = (false, false)
        });
        rig.paint(area(10, 10, 50, 20), 1);
        rig.sim.reset_stats();
        assert_eq!(rig.try_call(&Call::Flush), Err(Error::DeepSleep));
        rig.call(Call::Sleep);
        assert_eq!(rig.sim.stats().bytes(), 0);
        rig.call(Call::Wake);
        assert!(rig.sim.registers().regulator);
        rig.check("awake");
    }
}

/// Notes to the datasheet's Figures 9-11 and 9-12: RAM is kept with the regulator off.
#[test]
fn waking_from_deep_sleep_writes_no_ram() {
    for mut rig in framed([SSD1362]) {
        rig.call(Call::send(DeepSleep));
        assert!(!is_on(&mut rig));
        assert_eq!(rig.traffic(Call::Wake).data_bytes, 0);
        assert!(is_on(&mut rig));
        rig.check("awake");
    }
}

#[test]
fn powering_off_switches_the_display_off_first_from_any_state() {
    let lock = Call::send(CommandLock::Locked);
    let at_once = Some(Cut::after(Fault::Byte, 0));
    for (call, cut) in [
        (&lock, None),
        (&lock, at_once),
        (&Call::send(DeepSleep), None),
    ] {
        for setup in direct([SSD1362]) {
            let mut rig = setup.rig();
            rig.call(Call::PowerOn);
            assert_eq!(
                rig.attempt(call, cut).result.unwrap().is_err(),
                cut.is_some()
            );
            rig.call(Call::PowerOff);
            assert!(
                !rig.sim.registers().display_on && !is_on(&mut rig),
                "{call:?}"
            );
        }
    }
}

#[test]
fn a_buffer_that_is_too_short_spoils_no_later_call_and_does_not_stop_powering_off() {
    both_ways!(|Io| {
        let sim = simulator(SSD1362);
        let mut vcc = Vcc::of(&sim);
        let (delay, panel) = (&mut sim.delay(), ssd1362::panel::WINSTAR_WEA025664A);
        let mut display = Display::<_, _, _, _, Io>::new(connect(&sim, Bus::Spi4), panel);
        display.power_on(&mut vcc, delay).finish().await.unwrap();
        display.send(DeepSleep).finish().await.unwrap();

        let mut display = display.buffered_owned([0; 1]);
        let refusal = display.wake(delay).finish().await;
        assert!(matches!(refusal, Err(Error::BufferTooSmall { .. })));
        let (mut display, _) = display.take_buffer();
        assert_eq!(
            display.set_inverted(true).finish().await,
            Err(Error::DeepSleep)
        );
        display.wake(delay).finish().await.unwrap();
        assert!(sim.registers().display_on);

        let mut display = display.buffered_owned([0; 1]);
        assert_eq!(display.init(delay).finish().await, refusal);
        assert_eq!(display.power_on(&mut vcc, delay).finish().await, refusal);
        assert!(display.is_on());
        let (mut display, _) = display.take_buffer();
        display.set_brightness(1).finish().await.unwrap();
        assert!(sim.registers().display_on);

        let mut display = display.buffered_owned([0; 1]);
        display.power_off(&mut vcc, delay).finish().await.unwrap();
        assert!(matches!(vcc.moves[..], [(true, _), (false, _)]));
    });
}
