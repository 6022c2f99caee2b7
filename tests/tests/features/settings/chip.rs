//! A controller's analog settings, which outlast `init` and `heal`.

use ssd13xx_sim::{Chip, Fade, Registers};

use crate::support::*;

/// `check` must hold for each chip now, and after all that writes the registers again.
#[track_caller]
fn assert_lasts(rig: &mut Rig, check: impl Fn(Registers)) {
    let check = |rig: &Rig| {
        (0..rig.sim.panel().chip_count()).for_each(|it| check(rig.sim.chip(it).registers()))
    };
    check(rig);
    for call in [Call::Heal, Call::Flush, Call::Init, Call::Init] {
        rig.call(call);
        check(rig);
    }
    rig.call(Call::Upset(Upset::PowerCycle));
    let bytes = rig.traffic(Call::Heal).bytes();
    assert!(bytes < 200, "{bytes} bytes on {:?}", rig.setup);
    check(rig);
}

/// Gives a running display `chip`, which must take no pixels and cause no blink.
#[track_caller]
fn set_chip(rig: &mut Rig, chip: AnyChip) {
    let stats = rig.traffic(Call::SetChip(chip.clone()));
    assert_eq!((stats.data_bytes, stats.display_offs), (0, 0));
    assert_eq!(chip_of(rig), chip);
    rig.check("new settings");
}

fn chip_of(rig: &mut Rig) -> AnyChip {
    match rig.call(Call::Settings) {
        Reply::Settings { chip, .. } => chip,
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_night_mode_lasts() {
    for mut rig in showing_noise(setups(modules(), &[Way::Shadowed, Way::Checksummed])) {
        let (day, chips) = (rig.sim.registers(), rig.setup.module.panel.chips());
        set_chip(&mut rig, chips.night);
        let (chip, (_, widths)) = (rig.sim.panel().chip(), rig.setup.module.gray_table());
        assert_lasts(&mut rig, |it| {
            let precharge = match chip {
                Chip::Ssd0332 => it.channel_precharge_voltage.b,
                // Its level is in bits 5 to 1.
                Chip::Ssd1331 => it.precharge_voltage >> 1,
                _ => it.precharge_voltage,
            };
            assert_eq!((precharge, it.vcomh), (2, 0), "{chip}");
            assert_eq!(it.gray_table, widths);
            match chip.is_color() {
                true => assert_eq!(it.channel_contrast, channels(40, 24, 36)),
                false => assert_eq!(it.contrast, 40),
            }
        });
        rig.call(Call::SetChip(chips.preset));
        let again = rig.sim.registers();
        assert_eq!((again.gray_table, again.vcomh), (day.gray_table, day.vcomh));
    }
}

#[test]
fn more_contrast_than_the_presets_lasts_and_the_brightness_is_a_share_of_it() {
    for (level, contrast, colors) in [
        (255, 255, channels(255, 150, 230)),
        (128, 128, channels(128, 75, 115)),
    ] {
        for mut rig in framed(modules()) {
            rig.call(Call::Brightness(level));
            let sunlight = rig.setup.module.panel.chips().sunlight;
            set_chip(&mut rig, sunlight);
            let is_color = rig.sim.panel().chip().is_color();
            assert_lasts(&mut rig, |it| match is_color {
                true => assert_eq!((it.channel_contrast, it.master_current), (colors, 15)),
                false => assert_eq!(it.contrast, contrast),
            });
        }
    }
}

#[test]
fn new_settings_leave_a_sleeping_display_dark_and_dirty_pixels_unsent() {
    for mut rig in framed(CHIPS) {
        rig.call(Call::Sleep);
        rig.paint_all(1);
        let night = rig.setup.module.panel.chips().night;
        set_chip(&mut rig, night);
        assert!(!rig.sim.registers().display_on);
        rig.call(Call::Wake);
        rig.flush("awake");
    }
}

#[test]
fn a_fade_by_the_brightness_survives_a_heal_and_one_by_the_hardware_does_not() {
    for mut rig in framed(CHIPS) {
        let full = rig.sim.picture().brightness();
        for level in [200, 100, 50, 10, 1] {
            rig.call(Call::Brightness(level));
            let faded = rig.sim.picture().brightness();
            assert!(faded < full * f32::from(level + 4) / 255.0, "{level}");
            rig.call(Call::Heal);
            rig.flush("healed");
            assert_eq!(rig.sim.picture().brightness(), faded);
        }
    }
    let fade = ssd1362::command::Fade::new(ssd1362::command::FadeMode::Out, 8).unwrap();
    for mut rig in framed([SSD1362]) {
        for undoing in [Call::Heal, Call::SetChip(rig.model.chip.clone())] {
            rig.call(Call::send(fade));
            assert_ne!(rig.sim.registers().fade, Fade::Off);
            rig.call(undoing);
            assert_eq!(rig.sim.registers().fade, Fade::Off);
        }
    }
}

/// `chip` must be refused with `name`, and be neither kept nor sent.
#[track_caller]
fn assert_changes_nothing(id: &str, chip: AnyChip, name: &str) {
    for mut rig in framed([id]) {
        let (registers, old) = (lasting_registers(&rig.sim), chip_of(&mut rig));
        rig.sim.reset_stats();
        assert_refused(rig.try_call(&Call::SetChip(chip.clone())), name);
        rig.call(Call::Flush);
        assert_eq!((rig.sim.stats().bytes(), chip_of(&mut rig)), (0, old));
        rig.call(Call::Heal);
        rig.flush(name);
        assert_eq!(lasting_registers(&rig.sim), registers, "{name}");
    }
}

#[test]
fn a_change_of_wiring_is_refused_by_name() {
    macro_rules! refused {
        ($id:ident, $chip:expr, $($with:ident($value:expr)),+) => {
            $(assert_changes_nothing($id, AnyChip::new($chip.$with($value)), stringify!($with));)+
        };
    }
    use ssd0332::command::MasterConfiguration;
    use ssd1362::command::{Contrast, Regulator};

    // Nor does the contrast that comes with it change.
    let ssd1362 = ssd1362::panel::WINSTAR_WEA025664A.chip();
    refused!(
        SSD1362,
        ssd1362.with_contrast(Contrast::new(9).unwrap()),
        with_regulator(Regulator::External),
        with_odd_even_segments(false),
        with_swapped_segments(false),
        with_mirroring_by_sides(true)
    );
    refused!(
        SSD1320,
        ssd1320::panel::GENERIC_160X160.chip(),
        with_odd_even_segments(false),
        with_swapped_segments(true)
    );
    refused!(
        SSD1331,
        ssd1331::panel::GENERIC_96X64.chip(),
        with_odd_even_commons(false),
        with_swapped_commons(true)
    );
    refused!(
        SSD0332,
        ssd0332::panel::GENERIC_96X64.chip(),
        with_odd_even_commons(false),
        with_master_configuration(MasterConfiguration::ALL.with_internal_vcc(false))
    );
}

#[test]
fn too_many_vendor_commands_are_refused() {
    let chip = ssd1320::panel::GENERIC_160X160.chip();
    let chip = AnyChip::new(chip.with_vendor_commands(&[[0x8D, 0x01]; 60]));
    assert_changes_nothing(SSD1320, chip, "too many");
}

#[test]
fn every_panel_carries_a_gray_table() {
    macro_rules! carries {
        ($krate:ident, $panel:ident, $id:literal, $step:literal) => {
            let widths = std::array::from_fn(|level| (level as u8 + 1) * $step);
            let (panel, table) = (
                $krate::panel::$panel,
                $krate::command::GrayTable::new(widths),
            );
            let panel = panel.with_chip(panel.chip().with_gray_table(table.unwrap()));
            for mut rig in bare([Module::known($id, panel)]) {
                assert_lasts(&mut rig, |it| assert_eq!(it.gray_table, widths));
            }
        };
    }
    carries!(ssd1362, TRULY_OEL9M1020, "ssd1362-truly", 13);
    carries!(ssd1320, EASTRISING_128X72, "ssd1320-128x72", 7);
    carries!(ssd1320, GENERIC_160X160, "ssd1320-160x160", 7);
    carries!(ssd1331, GENERIC_96X64, "ssd1331-96x64", 3);
    carries!(ssd0332, GENERIC_96X64, "ssd0332-96x64", 3);
    carries!(ssd0332, OSRAM_PICTIVA_OS288048, "ssd0332-pictiva", 3);
}

#[test]
fn an_ssd1331_carries_dim_settings_beside_a_gray_table() {
    use ssd1331::command::{Contrasts, DimSettings, GrayTable, PrechargeVoltage};

    let (panel, [a, b, c]) = (ssd1331::panel::GENERIC_96X64, [11, 22, 33]);
    let table = GrayTable::from_gamma(2.2, 120).unwrap();
    let chip = panel.chip().with_gray_table(table);
    let chip = chip.with_dim_settings(DimSettings {
        contrasts: Contrasts { a, b, c },
        precharge_voltage: PrechargeVoltage::new(7).unwrap(),
    });
    for mut rig in bare([Module::known(SSD1331, panel.with_chip(chip))]) {
        assert_lasts(&mut rig, |it| {
            let dim = it.dim_mode.expect("dim settings");
            assert_eq!(
                (dim.contrast, dim.precharge_voltage),
                (channels(a, b, c), 7)
            );
            assert_eq!(it.gray_table, table.widths());
        });
    }
}
