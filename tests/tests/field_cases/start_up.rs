//! Starting, and starting again.

use ssd13xx_core::Rotation;
use ssd13xx_kit::rig::{Call, Module, Shape, Way, area, lasting_registers};
use ssd13xx_sim::{Chip, Fade, Simulator};

use crate::bench::{Bench, everywhere, modules, setups};

#[test]
fn snow_at_power_up() {
    for setup in setups(&Module::presets(), &Way::ALL) {
        let sim = setup.simulator();
        assert!(sim.ram().iter().any(|&dot| dot != 0), "RAM holds no noise");
        Bench::on(&setup, &sim, |bench| {
            if setup.way == Way::Shadowed {
                bench.call(Call::Draw(Shape::noise(area(3, 5, 40, 20), 1)));
            }
            bench.call(Call::Init);
            // Unwritten RAM in view as the display comes on would have broken a rule.
            bench.check("first picture");
            let last = *bench.rig.transfers().last().unwrap();
            assert_eq!(last.len, 1, "display-on must follow all data: {setup:?}");
            assert_eq!(sim.stats().display_offs, 0, "{setup:?}");
        });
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
fn modes_outlive_an_mcu_reset() {
    for setup in setups(&modules(), &Way::ALL) {
        let sim = setup.simulator();
        let start = |bench: &mut Bench<'_, '_>| {
            bench.call(Call::Init);
            bench.check("blank");
            let state = (lasting_registers(&sim), sim.ram());
            bench.show_noise(1);
            bench.check("picture");
            state
        };
        let cold = Bench::on(&setup, &sim, start);
        (0..sim.panel().chip_count()).for_each(|index| leave_modes_on(&sim.chip(index)));
        let warm = Bench::on(&setup, &sim, start);
        assert_eq!(warm.0, cold.0, "{setup:?}");
        assert!(warm.1 == cold.1, "RAM differs: {setup:?}");
        assert_eq!(sim.stats().resets, 0);
    }
}

#[test]
fn blink_on_each_wake_from_deep_sleep() {
    for setup in setups(&modules(), &Way::ALL) {
        let sim = setup.simulator();
        let model = Bench::on(&setup, &sim, |bench| {
            bench.call(Call::Init);
            bench.show_noise(1);
            bench.model.clone()
        });
        sim.reset_stats();
        Bench::on(&setup, &sim, |bench| {
            if setup.way != Way::Direct {
                bench.stage(bench.noise(1));
            }
            bench.call(Call::Attach);
            bench.model = model;
            assert_eq!(sim.stats().bytes(), 0, "{setup:?}");
            bench.check("attached");

            bench.show(Shape::noise(area(6, 2, 6, 3), 2));
            bench.check("drawn in part");
            let stats = sim.stats();
            assert_eq!((stats.resets, stats.display_offs), (0, 0), "{setup:?}");
            if setup.way != Way::Strips {
                assert!(stats.data_bytes < bench.frame_bytes() / 2, "{setup:?}");
            }
        });
    }
}

#[test]
fn nothing_after_the_panel_lost_power() {
    everywhere(|bench| {
        bench.show_noise(1);
        let picture = bench.sim.picture();
        bench.sim.power_cycle();
        assert!(bench.sim.picture() != picture);

        bench.call(Call::Init);
        match bench.setup.way.has_frame() {
            true => bench.call(Call::Flush),
            false => bench.show_noise(1),
        }
        bench.check("after the power cut");
        assert!(bench.sim.picture() == picture, "{:?}", bench.setup);
    });
}

#[test]
fn init_forgets_the_rotation() {
    everywhere(|bench| {
        bench.call(Call::Orient(Rotation::Deg180.into()));
        for seed in [1, 2] {
            bench.call(Call::Init);
            bench.check(("started", seed));
            bench.show_noise(seed);
            bench.check(("drawn", seed));
        }
    });
}
