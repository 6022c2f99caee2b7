//! The manual's recipe for recovery, against each fault that a display meets in the field.

use std::time::Duration;

use ssd1362::command::DeepSleep;

use crate::support::*;

fn refresh(rig: &mut Rig) -> Result<Reply, Error> {
    rig.try_call(&Call::Heal)?;
    rig.try_call(&Call::Flush)
}

#[test]
fn the_recipe_that_is_tested_is_the_manuals() {
    let guide = include_str!("../../../../docs/firmware.md");
    let (_, rest) = guide.split_once("fn refresh").unwrap();
    let lines = rest.lines().skip_while(|line| !line.ends_with('{')).skip(1);
    let body = lines.take_while(|&line| line != "}");
    let statements: String = body
        .map(|line| line.split("//").next().unwrap().trim())
        .collect();
    assert_eq!(statements, "display.heal(delay)?;display.flush()");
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
    let all = varied(full_size(&[Way::Shadowed]), &[99], |it, level| {
        it.brightness = Some(level)
    });
    for mut rig in showing_noise(all) {
        let registers = lasting_registers(&rig.sim);
        let under = |readings| SILENT_FAULTS.map(|fault| (readings, fault));
        for (readings, (fault, strike)) in readings()[..2].iter().flat_map(under) {
            rig.sim.set_readings(readings);
            strike(&rig.sim);
            rig.sim.advance(Duration::from_secs(60));
            refresh(&mut rig).unwrap();
            // Noise breaks rules itself, and the fillers that end its command are no gray table.
            if matches!(fault, "locked" | "inside a long command") {
                rig.sim.take_violations();
            }
            rig.check(fault);
            assert_eq!(lasting_registers(&rig.sim), registers, "{fault}");
        }
    }
}

#[test]
fn it_mends_whatever_a_burst_of_noise_has_done() {
    for mut rig in showing_noise(blocking(full_size(&[Way::Shadowed]))) {
        let sim = rig.sim.clone();
        let (picture, registers) = (sim.picture(), lasting_registers(&sim));
        for opcode in 0..=u8::MAX {
            let mut dice = fastrand::Rng::with_seed(opcode.into());
            let mut burst = vec![opcode];
            burst.resize_with(dice.usize(1..8), || dice.u8(..));
            sim.set_readings(&readings()[dice.usize(..2)]);
            noise_on_the_bus(&sim, &burst);
            sim.advance(Duration::from_secs(1));
            refresh(&mut rig).unwrap();
            assert!(sim.picture() == picture, "{burst:02X?} {:?}", rig.setup);
            assert_eq!(lasting_registers(&sim), registers, "{burst:02X?}");
            sim.take_violations();
        }
    }
}

#[test]
fn the_picture_returns_to_a_module_that_was_unplugged() {
    for setup in full_size(&[Way::Shadowed]) {
        for refreshes_while_away in [0, 1, 5] {
            let mut rig = on_a_slow_bus(&setup).started();
            let registers = lasting_registers(&rig.sim);
            rig.paint_all(1);
            cut(&mut rig, Call::Flush, 1_001);
            (0..refreshes_while_away).for_each(|_| cut(&mut rig, Call::Heal, 0));
            // The module has power only from this moment, so the recipe must wait for it.
            rig.sim.power_cycle();
            refresh(&mut rig).unwrap();
            rig.check(refreshes_while_away);
            assert_eq!(lasting_registers(&rig.sim), registers);
            assert!(is_on(&mut rig));
        }
    }
}

#[test]
fn it_never_lights_a_display_that_has_no_vcc_or_whose_power_on_was_cut_short() {
    for mut rig in full_size(&[Way::Buffered]).iter().map(Setup::rig) {
        rig.paint_all(2);
        cut(&mut rig, Call::PowerOn, 1_000);
        for _ in 0..2 {
            assert_eq!(refresh(&mut rig), Err(Error::NeedsInit));
            assert!(rig.transfers().is_empty() && is_dark(&mut rig));
            rig.call(Call::PowerOn);
            refresh(&mut rig).unwrap();
            rig.check("on again");
            rig.call(Call::PowerOff);
        }
    }
}

#[test]
fn it_leaves_a_sleeping_display_dark_and_ready_to_wake() {
    for mut rig in showing_noise(full_size(&[Way::Buffered])) {
        rig.call(Call::Sleep);
        rig.call(Call::Upset(Upset::PowerCycle));
        refresh(&mut rig).unwrap();
        assert!(is_dark(&mut rig));
        rig.call(Call::Wake);
        rig.check("awake");
    }
}

#[test]
fn it_mends_a_command_that_was_cut_short() {
    for mut rig in showing_noise(full_size(&[Way::Buffered])) {
        let registers = lasting_registers(&rig.sim);
        cut(&mut rig, Call::SendRaw(vec![0xA8, 0x1F]), 1);
        assert_eq!(rig.try_call(&Call::Flush), Err(Error::NeedsInit));
        refresh(&mut rig).unwrap();
        rig.sim.take_violations();
        rig.check("mended");
        assert_eq!(lasting_registers(&rig.sim), registers);
    }
}

#[test]
fn it_leaves_deep_sleep_alone_and_mends_whatever_befalls_the_waking() {
    for mut rig in framed(["ssd1362-truly"]) {
        rig.call(Call::send(DeepSleep));
        assert_eq!(refresh(&mut rig), Err(Error::DeepSleep));
        assert!(rig.transfers().is_empty());

        rig.call(Call::Upset(Upset::Reset));
        let bytes_to_wake = rig.traffic(Call::Wake).bytes();
        refresh(&mut rig).unwrap();
        rig.check("reset in its sleep");

        for bytes in 0..bytes_to_wake {
            rig.call(Call::send(DeepSleep));
            cut(&mut rig, Call::Wake, bytes as usize);
            refresh(&mut rig).unwrap();
            excuse_fillers(&rig);
            rig.check(bytes);
        }
    }
}

#[test]
fn it_brings_the_picture_back_after_a_deep_sleep_that_was_cut_short() {
    for mut rig in framed(["ssd1362-truly"]) {
        for bytes in 0..3 {
            cut(&mut rig, Call::send(DeepSleep), bytes);
            refresh(&mut rig).unwrap();
            assert!(is_on(&mut rig));
            excuse_fillers(&rig);
            rig.check(bytes);
        }
    }
}
