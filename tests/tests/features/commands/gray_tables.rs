//! Each chip's rules for a gray table, and tables made from a gamma.

use std::{array, fmt::Debug};

use ssd13xx_core::{command::GrayTable, controller::GrayScale};
use ssd13xx_sim::Rule;

use crate::support::{Call, assert_refused, bare, sent};

/// The datasheet's rules: the least step between entries, and the range of the last.
struct Rules {
    step: u8,
    last: (u8, u8),
}

const SSD1362: Rules = Rules {
    step: 1,
    last: (141, 255),
};
/// The last entry must outlast the two phases, which are up to 15 clocks each.
const SSD1320: Rules = Rules {
    step: 1,
    last: (31, 127),
};
const RGB: Rules = Rules {
    step: 2,
    last: (63, 125),
};

macro_rules! on_each_table {
    ($check:ident) => {
        $check::<ssd1362::Chip, 15>(SSD1362);
        $check::<ssd1320::Chip, 15>(SSD1320);
        $check::<ssd1331::Chip, 32>(RGB);
        $check::<ssd0332::Chip, 32>(RGB);
    };
}

#[test]
fn tables_start_above_zero_rise_and_end_in_range() {
    fn check<C: GrayScale + Debug, const N: usize>(
        Rules {
            step,
            last: (least, most),
        }: Rules,
    ) {
        let table_with = |index: usize, width: u8| {
            let mut widths: [u8; N] = array::from_fn(|index| 1 + index as u8 * step);
            widths[N - 1] = least;
            widths[index] = width;
            GrayTable::<C, N>::new(widths)
        };
        assert!(table_with(N - 1, least).is_ok() && table_with(N - 1, most).is_ok());
        assert_refused(table_with(0, 0), "above 0");
        for index in 1..N {
            assert_refused(table_with(index, index as u8 * step), "rise");
        }
        assert_refused(table_with(N - 1, least - 1), "GrayTable");
        if let Some(too_wide) = most.checked_add(1) {
            assert_refused(table_with(N - 1, too_wide), "last entry");
        }
    }
    on_each_table!(check);
}

#[test]
fn gamma_tables_follow_powf_as_closely_as_the_rules_allow() {
    fn check<C: GrayScale, const N: usize>(
        Rules {
            step,
            last: (least, most),
        }: Rules,
    ) {
        let step = f64::from(step);
        let highest = 1.0 + (N - 1) as f64 * step;
        for brightest in [least, least.midpoint(most), most] {
            for gamma in (25..=400_u16).map(|hundredths| f32::from(hundredths) / 100.0) {
                let table = GrayTable::<C, N>::from_gamma(gamma, brightest).unwrap();
                let mut floor = 1.0;
                for (index, &width) in table.widths().iter().enumerate() {
                    let level = 1.0 + index as f64 * step;
                    let ideal = f64::from(brightest) * (level / highest).powf(gamma.into());
                    let ceiling = f64::from(brightest) - (highest - level);
                    let error = f64::from(width) - ideal.clamp(floor, ceiling);
                    assert!(
                        error.abs() < 0.501,
                        "{gamma}, {brightest}, level {level}: {error}"
                    );
                    floor = f64::from(width) + step;
                }
            }
        }
    }
    on_each_table!(check);
}

#[test]
fn a_gamma_of_one_gives_the_gray_chips_linear_tables() {
    const SSD1362: ssd1362::command::GrayTable = ssd1362::checked!(GrayTable::from_gamma(1.0, 180));
    const SSD1320: ssd1320::command::GrayTable = ssd1320::checked!(GrayTable::from_gamma(1.0, 60));
    assert_eq!(
        *SSD1362.widths(),
        array::from_fn(|index| 12 * (index as u8 + 1))
    );
    assert_eq!(
        *SSD1320.widths(),
        array::from_fn(|index| 4 * (index as u8 + 1))
    );
}

#[test]
fn impossible_gammas_and_widths_are_refused() {
    fn check<C: GrayScale + Debug, const N: usize>(
        Rules {
            last: (least, most),
            ..
        }: Rules,
    ) {
        for gamma in [0.249, 4.001, -1.0, f32::NAN, f32::INFINITY] {
            assert_refused(GrayTable::<C, N>::from_gamma(gamma, most), "gamma");
        }
        for brightest in (0..=255).filter(|width| !(least..=most).contains(width)) {
            assert_refused(GrayTable::<C, N>::from_gamma(2.2, brightest), "GrayTable");
        }
    }
    on_each_table!(check);
}

#[test]
fn a_vendors_table_may_rise_slowly_but_must_not_fall_or_end_out_of_range() {
    fn check<C: GrayScale + Debug, const N: usize>(Rules { last, .. }: Rules) {
        let ending_in = |ends: [u8; 2]| {
            let mut widths = [0; N];
            widths[N - 2..].copy_from_slice(&ends);
            GrayTable::<C, N>::from_vendor(widths)
        };
        let (least, most) = last;
        assert!(ending_in([least, least]).is_ok() && ending_in([0, most]).is_ok());
        assert_refused(ending_in([least + 1, least]), "fall");
        assert_refused(ending_in([0, least - 1]), "last entry");
        if let Some(too_wide) = most.checked_add(1) {
            assert_refused(ending_in([0, too_wide]), "last entry");
        }
    }
    on_each_table!(check);
}

#[test]
fn a_vendors_table_goes_out_as_it_is() {
    // It begins and ends as the one that Crystalfontz ships.
    let mut widths = array::from_fn(|index| 1 + 4 * index as u8);
    widths[..8].copy_from_slice(&[1, 1, 1, 2, 2, 4, 5, 7]);
    assert_refused(ssd1331::command::GrayTable::new(widths), "rise");
    let table = ssd1331::command::GrayTable::from_vendor(widths).unwrap();
    for mut rig in bare(["ssd1331-96x64"]) {
        let trace = rig.trace(Call::send(table));
        assert_eq!(sent(&trace, 'C').concat(), [&[0xB8][..], &widths].concat());
        // The simulator keeps to the datasheet.
        let broken = rig.sim.take_violations();
        let mut rules = broken.iter().map(|it| it.rule);
        assert!(rules.all(|rule| matches!(rule, Rule::IllegalParameter { opcode: 0xB8, .. })));
    }
}
