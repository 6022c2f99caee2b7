//! Starting, and starting again.

use std::time::Duration;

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
fn a_display_that_starts_dim_is_never_brighter() {
    for setup in asynch(full_size(&[Way::Direct])) {
        let quarter = setup.started().sim.picture().brightness() / 4.0;
        let mut rig = setup.with(|it| it.brightness = Some(64)).rig();
        let sim = rig.sim.clone();
        let is_dim = || (sim.picture().brightness() - quarter).abs() < 0.01;
        let result = rig.watch(&Call::Init, || !sim.registers().display_on || is_dim());
        assert_eq!(result, Some(Ok(Reply::Done)), "too bright: {setup:?}");
        let settings = rig.call(Call::Settings);
        assert!(is_dim() && matches!(settings, Reply::Settings { brightness: 64, .. }));
    }
}

/// The least that any of the datasheets gives the glass to light.
const UNTIL_LIGHT: Duration = Duration::from_millis(100);

#[test]
fn a_display_that_starts_dark_is_drawn_on_unseen_until_it_is_woken() {
    for setup in full_size(&[Way::Buffered]) {
        for start in [Call::Init, Call::PowerOn] {
            let mut rig = setup.with(|it| it.starts_dark = true).rig();
            rig.call(start);
            rig.paint_all(0);
            rig.call(Call::Flush);
            rig.call(Call::Brightness(200));
            assert!(is_dark(&mut rig));
            assert_eq!(rig.sim.stats().display_offs, 0, "it has been on");
            assert!(timed(&mut rig, Call::Wake) >= UNTIL_LIGHT && is_on(&mut rig));
            rig.check("awake");
        }
    }
}

#[test]
fn starting_and_waking_need_not_wait_for_light() {
    for setup in full_size(&[Way::Buffered]) {
        let mut rig = setup.with(|it| it.waits_for_light = false).rig();
        let saved = timed(&mut setup.rig(), Call::Init) - timed(&mut rig, Call::Init);
        assert!(saved >= UNTIL_LIGHT, "{setup:?}");
        rig.show_noise(0);
        rig.check("started");
        rig.call(Call::Sleep);
        assert!(timed(&mut rig, Call::Wake) < Duration::from_millis(1));
        rig.check("awake");
    }
}

#[test]
fn init_keeps_the_users_settings_and_undoes_commands() {
    for mut rig in framed(CHIPS) {
        rig.call(Call::Brightness(77));
        rig.call(Call::Invert(true));
        let before = rig.sim.registers();
        rig.call(Call::SendRaw(hex("81 FF  A5  A8 10")));
        rig.call(Call::Init);
        assert_eq!(rig.sim.registers(), before);
        rig.check("started again");
    }
}
