//! The rows of the SSD1362's Table 8-1 that are its own.

use ssd13xx_sim::Fade as Fading;
use ssd1362::command::*;

use crate::support::*;

#[test]
fn levels_reach_both_ends_of_their_ranges() -> Result<(), Error> {
    let mut rig = Commands::<ssd1362::Chip>::on(SSD1362);
    for level in [0x01, 0xFF] {
        rig.expect(Contrast::new(level)?, |r| r.contrast = level);
    }
    for clocks in [1, 15] {
        let period = SecondPrechargePeriod::new(clocks)?;
        rig.expect(period, |r| r.second_precharge_period = clocks);
    }
    for level in [0x00, 0x1F] {
        rig.expect(PrechargeVoltage::new(level)?, |r| {
            r.precharge_voltage = level
        });
    }
    for level in [0x00, 0x07] {
        rig.expect(Vcomh::new(level)?, |r| r.vcomh = level);
    }
    rig.expect(Phases::new(2, 30)?, |r| (r.phase1, r.phase2) = (1, 15));
    rig.expect(Phases::new(30, 2)?, |r| (r.phase1, r.phase2) = (15, 1));
    rig.expect(Clock::new(0, 256)?, |r| {
        (r.oscillator, r.clock_divider) = (0, 8)
    });
    rig.expect(Clock::new(15, 1)?, |r| {
        (r.oscillator, r.clock_divider) = (15, 0)
    });
    Ok(())
}

#[test]
fn switches_go_both_ways() {
    let mut rig = Commands::<ssd1362::Chip>::on(SSD1362);
    rig.expect(Iref::Internal, |r| r.internal_iref = true);
    rig.expect(Iref::External, |r| r.internal_iref = false);
    rig.expect(PrechargeCapacitor::Absent, |r| {
        r.precharge_capacitor = false
    });
    rig.expect(PrechargeCapacitor::Present, |r| {
        r.precharge_capacitor = true
    });
}

#[test]
fn each_remap_switch_is_its_own_bit() {
    let mut rig = Commands::<ssd1362::Chip>::on(SSD1362);
    for bit in 0..6 {
        let remap = Remap::NONE
            .with_columns_reversed(bit == 0)
            .with_nibbles_swapped(bit == 1)
            .with_vertical_increment(bit == 2)
            .with_rows_reversed(bit == 3)
            .with_odd_even_segments(bit == 4)
            .with_swapped_segments(bit == 5);
        rig.expect(remap, |r| {
            [
                r.column_remap,
                r.nibble_remap,
                r.vertical_increment,
                r.com_remap,
                r.split_odd_even,
                r.swap_left_right,
            ] = std::array::from_fn(|index| index == bit);
        });
    }
}

#[test]
fn each_gpio_pin_takes_each_mode() {
    use GpioMode::*;

    let mut rig = Commands::<ssd1362::Chip>::on(SSD1362);
    let modes = [(Disabled, 0b00), (Input, 0b01), (Low, 0b10), (High, 0b11)];
    for (gpio0, bits0) in modes {
        for (gpio1, bits1) in modes {
            rig.expect(Gpio { gpio0, gpio1 }, |r| r.gpio = [bits0, bits1]);
        }
    }
}

#[test]
fn fades_take_each_mode_and_interval() -> Result<(), Error> {
    let mut rig = Commands::<ssd1362::Chip>::on(SSD1362);
    for (mode, fading) in [
        (FadeMode::In, Fading::In),
        (FadeMode::Out, Fading::Out),
        (FadeMode::Blink, Fading::Blink),
    ] {
        for (frames, interval) in [(8, 0), (24, 2), (128, 15)] {
            let fade = Fade::new(mode, frames)?;
            rig.expect(fade, |r| (r.fade, r.fade_interval) = (fading, interval));
        }
    }
    rig.expect(Fade::OFF, |r| (r.fade, r.fade_interval) = (Fading::Off, 0));
    Ok(())
}

#[test]
fn a_fade_out_darkens_the_glass_until_it_is_turned_off() {
    for mut rig in framed([SSD1362]) {
        let steady = rig.sim.picture().brightness();
        rig.call(Call::send(Fade::new(FadeMode::Out, 8).unwrap()));
        rig.sim.advance(rig.sim.frame_period() * 8 * 256);
        assert_eq!(rig.sim.picture().brightness(), 0.0);
        rig.call(Call::send(Fade::OFF));
        assert_eq!(rig.sim.picture().brightness(), steady);
    }
}

#[test]
fn gray_tables_load_and_go_back_to_linear() {
    let mut rig = Commands::<ssd1362::Chip>::on(SSD1362);
    for last in [141, 255] {
        let widths = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, last];
        rig.expect(GrayTable::new(widths).unwrap(), |r| {
            r.gray_table = widths.into()
        });
    }
    let linear = (1..=15).map(|level| 12 * level);
    rig.expect(LinearGrayTable, |r| r.gray_table = linear.clone().collect());
}

#[test]
fn a_board_with_its_own_vdd_runs_with_the_regulator_off() {
    let panel = ssd1362::panel::WINSTAR_WEA025664A;
    let panel = panel.with_chip(panel.chip().with_regulator(Regulator::External));
    for setup in buffered([Module::known(SSD1362, panel)]) {
        let mut rig = setup.rig();
        rig.sim.set_external_vdd(true);
        rig = rig.started();
        rig.show_noise(0);
        rig.check("on its own VDD");
        assert!(!rig.sim.registers().regulator);
    }
}
