//! The SSD1331's Table 10 and the SSD0332's Table 8-1, but for the drawing commands.

use ssd13xx_core::{
    accelerator::Operation,
    command::{
        Command, GrayTable, LinearGrayTable, Phases,
        rgb::{Clock, Contrasts, MasterCurrent, Nop},
    },
    controller::GrayScale,
};
use ssd13xx_sim::{DimMode, PixelFormat};

use crate::support::*;

fn shared_rows<C: GrayScale + std::fmt::Debug + 'static>(id: &str) -> Result<(), Error>
where
    Clock: Command<C>,
    Contrasts: Command<C>,
    LinearGrayTable: Command<C>,
    MasterCurrent: Command<C>,
    Nop: Command<C>,
    Phases<0xB1>: Command<C>,
{
    let mut rig = Commands::<C>::on(id);
    for (a, b, c) in [(0, 128, 255), (255, 0, 1)] {
        rig.expect(Contrasts { a, b, c }, |r| {
            r.channel_contrast = channels(a, b, c)
        });
    }
    for level in [0, 15] {
        rig.expect(MasterCurrent::new(level)?, |r| r.master_current = level);
    }
    for (first, second) in [(1, 15), (15, 1)] {
        let phases = Phases::<0xB1>::new(first, second)?;
        rig.expect(phases, |r| (r.phase1, r.phase2) = (first, second));
    }
    rig.expect(Clock::new(0, 16)?, |r| {
        (r.oscillator, r.clock_divider) = (0, 15)
    });
    rig.expect(Clock::new(15, 1)?, |r| {
        (r.oscillator, r.clock_divider) = (15, 0)
    });
    for first in [1, 63] {
        let widths = std::array::from_fn(|index| first + 2 * index as u8);
        rig.expect(GrayTable::<C, 32>::new(widths)?, |r| {
            r.gray_table = widths.into()
        });
    }
    // Crystalfontz's table for the SSD1331 begins and ends so.
    let mut widths = std::array::from_fn(|index| 0x7D - 4 * (31 - index as u8));
    widths[..8].copy_from_slice(&[1, 1, 1, 2, 2, 4, 5, 7]);
    assert_refused(GrayTable::<C, 32>::new(widths), "rise");
    for mut rig in bare([id]) {
        rig.call(command_of::<C>(GrayTable::<C, 32>::from_vendor(widths)?));
        assert_eq!(rig.sim.registers().gray_table, widths);
        // The simulator keeps to the datasheet's rule.
        assert_ne!(rig.sim.take_violations(), []);
    }
    widths[3] = 0;
    assert_refused(GrayTable::<C, 32>::from_vendor(widths), "fall");
    rig.expect(LinearGrayTable, |r| {
        r.gray_table = (1..=125).step_by(4).collect()
    });
    rig.expect(Nop, |_| {});
    Ok(())
}

#[test]
fn shared_levels_reach_both_ends_of_their_ranges() -> Result<(), Error> {
    shared_rows::<ssd1331::Chip>(SSD1331)?;
    shared_rows::<ssd0332::Chip>(SSD0332)
}

mod on_the_ssd1331 {
    use ssd1331::command::*;

    use super::*;

    #[test]
    fn analog_settings_take_each_value() -> Result<(), Error> {
        let mut rig = Commands::<ssd1331::Chip>::on(SSD1331);
        let speeds = SecondPrechargeSpeeds { a: 0, b: 7, c: 255 };
        rig.expect(speeds, |r| {
            r.second_precharge_speed = Some(channels(0, 7, 255))
        });
        rig.expect(ExternalVcc, |r| r.master_configuration = 0x8E);
        rig.expect(PowerSave::On, |r| r.power_save = true);
        rig.expect(PowerSave::Off, |r| r.power_save = false);
        rig.expect(PrechargeVoltage::new(0)?, |r| r.precharge_voltage = 0x00);
        rig.expect(PrechargeVoltage::new(31)?, |r| r.precharge_voltage = 0x3E);
        rig.expect(Vcomh::Percent44, |r| r.vcomh = 0x00);
        rig.expect(Vcomh::Percent52, |r| r.vcomh = 0x10);
        rig.expect(Vcomh::Percent61, |r| r.vcomh = 0x20);
        rig.expect(Vcomh::Percent71, |r| r.vcomh = 0x30);
        rig.expect(Vcomh::Percent83, |r| r.vcomh = 0x3E);
        Ok(())
    }

    #[test]
    fn each_remap_switch_is_its_own_bit() {
        let mut rig = Commands::<ssd1331::Chip>::on(SSD1331);
        let depths = [
            (ColorDepth::OneByte, PixelFormat::Rgb332),
            (ColorDepth::TwoBytes, PixelFormat::Rgb565),
            (ColorDepth::ThreeBytes, PixelFormat::Rgb565ThreeBytes),
        ];
        for (bit, (depth, format)) in (0..6).zip(depths.into_iter().cycle()) {
            let remap = Remap::NONE
                .with_vertical_increment(bit == 0)
                .with_columns_reversed(bit == 1)
                .with_bgr(bit == 2)
                .with_swapped_commons(bit == 3)
                .with_rows_reversed(bit == 4)
                .with_odd_even_commons(bit == 5);
            rig.expect(remap.with_color_depth(depth), |r| {
                r.pixel_format = format;
                [
                    r.vertical_increment,
                    r.column_remap,
                    r.bgr,
                    r.swap_left_right,
                    r.com_remap,
                    r.split_odd_even,
                ] = std::array::from_fn(|index| index == bit);
            });
        }
    }

    #[test]
    fn dim_mode_lasts_through_drawing_until_wake() {
        let settings = DimSettings {
            contrasts: Contrasts { a: 1, b: 2, c: 3 },
            precharge_voltage: PrechargeVoltage::new(31).unwrap(),
        };
        let mode = DimMode {
            contrast: channels(1, 2, 3),
            precharge_voltage: 31,
        };
        for mut rig in framed([SSD1331]) {
            let normal = rig.sim.picture().brightness();
            expect(&mut rig, command_of::<ssd1331::Chip>(settings), |r| {
                r.dim_mode = Some(mode)
            });
            expect(&mut rig, command_of::<ssd1331::Chip>(DimOn), |r| {
                r.dimmed = true
            });
            rig.paint_all(1);
            rig.flush("dimmed");
            assert!(rig.sim.picture().brightness() < normal);
            rig.call(Call::Wake);
            assert_eq!(rig.sim.picture().brightness(), normal);
        }
    }

    /// The datasheet's Figure 35.
    #[test]
    fn a_vertical_scroll_names_all_64_rows() {
        let setup = ScrollSetup::new(ScrollInterval::Frames6)
            .with_vertical(1)
            .unwrap();
        for mut rig in bare([SSD1331]) {
            let trace = rig.trace(Call::send(setup));
            assert_eq!(sent(&trace, 'C').concat(), hex("27 00 00 40 01 00"));
        }
    }

    #[test]
    fn scroll_set_ups_reach_both_ends_of_their_ranges() -> Result<(), Error> {
        let mut rig = Commands::<ssd1331::Chip>::on(SSD1331);
        for (interval, frames, columns, rows, lines) in [
            (ScrollInterval::Frames6, 6, 0, 0..64, 63),
            (ScrollInterval::Frames10, 10, 95, 63..64, 0),
            (ScrollInterval::Frames100, 100, 1, 0..1, 2),
            (ScrollInterval::Frames200, 200, 3, 10..30, 4),
        ] {
            let expected = ssd13xx_sim::ScrollSetup {
                columns_per_step: columns,
                first_row: rows.start,
                row_count: rows.len() as u8,
                rows_per_step: lines,
                frames_per_step: frames,
            };
            let setup = ScrollSetup::new(interval).with_horizontal(columns, rows)?;
            rig.expect(setup.with_vertical(lines)?, |r| {
                r.scroll_setup = Some(expected)
            });
        }
        Ok(())
    }

    #[test]
    fn continuous_scrolling_forbids_writes_and_is_followed_by_a_rewrite() -> Result<(), Error> {
        let setup =
            Call::send(ScrollSetup::new(ScrollInterval::Frames6).with_horizontal(1, 0..64)?);
        for mut rig in framed([SSD1331]) {
            let still = rig.sim.picture();
            rig.call(setup.clone());
            expect(&mut rig, command_of::<ssd1331::Chip>(StartScroll), |r| {
                r.scrolling = true
            });
            rig.sim.advance(rig.sim.frame_period() * 60);
            assert!(rig.sim.picture() != still);

            rig.paint(area(1, 1, 4, 4), 1);
            rig.sim.reset_stats();
            let clear = Call::Accelerate(Operation::Clear(area(0, 0, 96, 64)));
            for call in [&Call::Flush, &setup, &Call::SendRawData(vec![0, 0]), &clear] {
                assert_eq!(rig.try_call(call), Err(Error::Scrolling));
            }
            assert_eq!(rig.sim.stats().bytes(), 0);
            rig.call(Call::Brightness(10));

            expect(&mut rig, command_of::<ssd1331::Chip>(StopScroll), |r| {
                r.scrolling = false
            });
            assert!(rig.sim.shows_unwritten_ram());
            assert_eq!(rig.flush("stopped").data_bytes, 96 * 64 * 2);
        }
        Ok(())
    }
}

mod on_the_ssd0332 {
    use ssd0332::command::*;

    use super::*;

    #[test]
    fn analog_settings_take_each_value() -> Result<(), Error> {
        let mut rig = Commands::<ssd0332::Chip>::on(SSD0332);
        rig.expect(PowerSave::On, |r| r.power_save = true);
        rig.expect(PowerSave::Off, |r| r.power_save = false);
        rig.expect(Vcomh::new(0)?, |r| r.vcomh = 0x00);
        rig.expect(Vcomh::new(63)?, |r| r.vcomh = 0x3F);
        let voltages = PrechargeVoltages {
            a: PrechargeVoltage::new(0)?,
            b: PrechargeVoltage::new(127)?,
            c: PrechargeVoltage::VCOMH,
        };
        rig.expect(voltages, |r| {
            r.channel_precharge_voltage = channels(0x00, 0x7F, 0x80)
        });

        let external = MasterConfiguration::NONE;
        for (supplies, byte) in [
            (external, 0x88),
            (external.with_internal_vcc(true), 0x89),
            (external.with_internal_vcomh(true), 0x8A),
            (external.with_internal_precharge(true), 0x8C),
            (MasterConfiguration::ALL, 0x8F),
        ] {
            rig.expect(supplies, |r| r.master_configuration = byte);
        }
        Ok(())
    }

    #[test]
    fn each_remap_switch_is_its_own_bit() {
        let mut rig = Commands::<ssd0332::Chip>::on(SSD0332);
        for bit in 0..5 {
            let remap = Remap::NONE
                .with_vertical_increment(bit == 0)
                .with_columns_reversed(bit == 1)
                .with_rows_reversed(bit == 2)
                .with_odd_even_commons(bit == 3)
                .with_color_depth([ColorDepth::OneByte, ColorDepth::TwoBytes][bit / 4]);
            rig.expect(remap, |r| {
                [
                    r.vertical_increment,
                    r.column_remap,
                    r.com_remap,
                    r.split_odd_even,
                ] = std::array::from_fn(|index| index == bit);
                r.pixel_format = match bit {
                    4 => PixelFormat::Rgb565,
                    _ => PixelFormat::Rgb332,
                };
            });
        }
    }
}
