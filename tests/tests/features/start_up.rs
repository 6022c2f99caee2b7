//! Starting, and starting again.

use ssd13xx_sim::{Chip, Fade};

use crate::support::*;

#[test]
fn ram_is_written_before_the_display_comes_on() {
    for setup in setups(Module::each_format(), &Way::ALL) {
        let mut rig = setup.rig();
        assert!(
            rig.sim.ram().iter().any(|&dot| dot != 0),
            "RAM holds no noise"
        );
        if setup.way == Way::Shadowed {
            rig.paint(area(3, 5, 40, 20), 1);
        }
        rig.call(Call::Init);
        // Unwritten RAM in view as the display comes on would have broken a rule.
        rig.check("first picture");
        let last = *rig.transfers().last().unwrap();
        assert_eq!(last.len, 1, "display-on must follow all data: {setup:?}");
        assert_eq!(rig.sim.stats().display_offs, 0, "{setup:?}");
    }
}

/// Sets every mode that the chip has, with the bytes of its datasheet.
fn leave_modes_on(sim: &Simulator) {
    const LOCK: [u8; 2] = [0xFD, 0x16];
    let chip = sim.panel().chip();
    let gray_table = |opcode, entries, step| {
        sim.command(&[opcode]);
        (1..=entries).for_each(|entry: u8| sim.command(&[entry * step]));
    };
    match chip {
        Chip::Ssd1362 => {
            gray_table(0xB8, 15, 13);
            // A scroll area, a start line, an offset and blinking.
            sim.command(&[0xA3, 2, 8, 0xA1, 3, 0xA2, 9, 0x23, 0x31]);
            assert_eq!(sim.registers().fade, Fade::Blink);
        }
        Chip::Ssd1320 => {
            gray_table(0xBE, 15, 7);
            // A start line, an offset, vertical increment, portrait packing and all dots on.
            sim.command(&[0xA2, 3, 0xD3, 9, 0x20, 1, 0x25, 1, 0xA5]);
        }
        _ => {
            gray_table(0xB8, 32, 3);
            // A start line, an offset, and the accelerator's fill and inversion.
            sim.command(&[0xA1, 3, 0xA2, 9, 0x26, 0x11]);
        }
    }
    if chip == Chip::Ssd1331 {
        // Dim mode, and continuous scrolling.
        sim.command(&[0xAB, 0, 9, 9, 9, 9, 0xAC, 0x27, 1, 0, 16, 0, 0, 0x2F]);
        assert!(sim.registers().scrolling && sim.registers().dimmed);
    }
    sim.command(&[0xA7]);
    assert!(sim.registers().inverse);
    if chip != Chip::Ssd0332 {
        sim.command(&LOCK);
        assert!(sim.registers().locked);
    }
}

#[test]
fn init_ends_every_mode_that_other_firmware_left_on() {
    for setup in setups(modules(), &Way::ALL) {
        let sim = setup.simulator();
        let start = || {
            let mut rig = setup.rig_on(&sim);
            rig.call(Call::Init);
            rig.check("blank");
            let state = (lasting_registers(&sim), sim.ram());
            rig.show_noise(1);
            rig.check("picture");
            state
        };
        let cold = start();
        (0..sim.panel().chip_count()).for_each(|index| leave_modes_on(&sim.chip(index)));
        let warm = start();
        assert_eq!(warm.0, cold.0, "{setup:?}");
        assert!(warm.1 == cold.1, "RAM differs: {setup:?}");
        assert_eq!(sim.stats().resets, 0);
    }
}

#[test]
fn attaching_to_a_running_chip_does_not_blink() {
    for first in showing_noise(setups(
        [modules(), Module::presets(&CHIPS)].concat(),
        &Way::ALL,
    )) {
        let (setup, mut rig) = (&first.setup, first.setup.rig_on(&first.sim));
        if setup.way != Way::Direct {
            rig.stage(rig.noise(0));
        }
        assert_eq!(rig.traffic(Call::Attach).bytes(), 0, "{setup:?}");
        rig.model = first.model.clone();
        rig.check("attached");

        let stats = rig.show(Shape::noise(area(8, 8, 8, 1), 2));
        rig.check("drawn in part");
        assert_eq!((stats.resets, stats.display_offs), (0, 0), "{setup:?}");
        // At one bit a pixel, changes are noted for 32 dots at a time.
        let most = if setup.way == Way::OneBit { 64 } else { 16 };
        assert!(
            setup.way.has_strips() || stats.data_bytes <= most,
            "{setup:?}"
        );
    }
}

#[test]
fn init_alone_restarts_a_panel_that_lost_power() {
    for mut rig in everywhere() {
        rig.show_noise(1);
        let picture = rig.sim.picture();
        rig.sim.power_cycle();
        assert!(rig.sim.picture() != picture);

        rig.call(Call::Init);
        match rig.setup.way.has_frame() {
            true => rig.check("the frame is back"),
            false => rig.show_noise(1),
        }
        rig.check("after the power cut");
        assert!(rig.sim.picture() == picture, "{:?}", rig.setup);
    }
}

#[test]
fn init_keeps_the_rotation() {
    for mut rig in everywhere() {
        rig.call(Call::Orient(Rotation::Deg180.into()));
        for seed in [1, 2] {
            rig.call(Call::Init);
            rig.check(("started", seed));
            rig.show_noise(seed);
            rig.check(("drawn", seed));
        }
    }
}

#[test]
fn init_is_retried_while_it_waits_for_light_and_what_was_drawn_meanwhile_is_cut() {
    for setup in asynch(setups(modules(), &[Way::Shadowed, Way::OneBit])) {
        let registers = lasting_registers(&setup.started().sim);
        // Through the window's commands, and both halves of a pixel.
        for bytes in 0..10 {
            let mut rig = setup.rig();
            // Only a third try goes on from where the last one stopped.
            (0..2).for_each(|_| cut(&mut rig, Call::Init, 4_000));
            let (sim, mut polls_since_on) = (rig.sim.clone(), 0);
            let ending = rig.watch(&Call::Init, || {
                polls_since_on += u32::from(sim.registers().display_on);
                polls_since_on < 10
            });
            assert_eq!(ending, None, "{setup:?}");

            rig.paint(area(0, 0, 18, 4), 1);
            cut(&mut rig, Call::Init, bytes);
            rig.call(Call::Init);
            excuse_fillers(&rig);
            rig.check(bytes);
            assert_eq!(lasting_registers(&rig.sim), registers, "{bytes} {setup:?}");
        }
    }
}
