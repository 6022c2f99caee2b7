//! Settings that a panel carries, and that outlast `init` and `heal`.

use std::{array, time::Duration};

use ssd13xx_core::{Async, Blocking, Display, Panel, controller::Controller, format::Format};
use ssd13xx_kit::wiring::connect;
use ssd13xx_sim::{Channels, Registers};

use crate::support::*;

/// `check` must hold after `init`, after another, and after a reset that is healed.
fn assert_lasts<C: Controller, F: Format>(id: &str, panel: Panel<C, F>, check: impl Fn(Registers)) {
    macro_rules! start_thrice {
        ($io:ty) => {
            let sim = Simulator::new(id).unwrap();
            let mut display = Display::<_, _, _, _, $io>::new(connect(&sim, Bus::Spi4), panel);
            for _ in 0..2 {
                run!(display.init(&mut sim.delay())).unwrap();
                check(sim.registers());
            }
            sim.power_cycle();
            sim.advance(Duration::from_secs(1));
            sim.reset_stats();
            run!(display.heal(&mut sim.delay())).unwrap();
            check(sim.registers());
            assert!(sim.stats().bytes() < 200, "{:?}", sim.stats());
            assert_eq!(sim.violations(), []);
        };
    }
    start_thrice!(Blocking);
    start_thrice!(Async);
}

#[test]
fn every_chip_carries_a_gray_table() {
    macro_rules! carries {
        ($krate:ident, $panel:ident, $id:literal, $step:literal) => {
            let widths = array::from_fn(|level| (level as u8 + 1) * $step);
            let (panel, table) = (
                $krate::panel::$panel,
                $krate::command::GrayTable::new(widths),
            );
            let panel = panel.with_chip(panel.chip().with_gray_table(table.unwrap()));
            assert_lasts($id, panel, |registers| {
                assert_eq!(registers.gray_table, widths)
            });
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
    let chip = panel
        .chip()
        .with_gray_table(table)
        .with_dim_settings(DimSettings {
            contrasts: Contrasts { a, b, c },
            precharge_voltage: PrechargeVoltage::new(7).unwrap(),
        });
    assert_lasts("ssd1331-96x64", panel.with_chip(chip), |registers| {
        let dim = registers.dim_mode.expect("dim settings");
        assert_eq!(
            (dim.contrast, dim.precharge_voltage),
            (Channels { a, b, c }, 7)
        );
        assert_eq!(registers.gray_table, table.widths());
    });
}

#[test]
fn a_setting_leaves_no_filler_in_the_start_line_of_a_scroll_that_was_cut() {
    on_every_chip!(Blocking, |board| {
        let ((sim, display), mut memory) = (board.on_spi(), board.memory());
        let mut display = display.buffered(&mut memory);
        display.init(&mut sim.delay()).unwrap();
        // The start line follows the row that the scroll brings in.
        for bytes in board.row_bytes()..board.row_bytes() + 40 {
            let old = lasting_registers(&sim);
            display.scroll([1, -1][bytes % 2]);
            sim.fail_after_bytes(bytes);
            assert_eq!(display.flush().is_ok(), sim.fault_pending());
            sim.clear_faults();
            display.set_brightness(u8::MAX).unwrap();
            let meanwhile = lasting_registers(&sim);
            display.flush().unwrap();
            for (chip, new) in lasting_registers(&sim).iter().enumerate() {
                let found = meanwhile[chip].start_line;
                let allowed = [old[chip].start_line, new.start_line];
                assert!(allowed.contains(&found), "{found} after {bytes} bytes");
            }
        }
    });
}
