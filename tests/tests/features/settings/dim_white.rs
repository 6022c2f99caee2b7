//! White stays white on a dim RGB display.

use ssd13xx_sim::Channels;

use crate::support::*;

/// Each preset of an RGB chip, with the contrasts and the master current of its vendor's start-up.
const RATED: [(&str, [u8; 3], u8); 4] = [
    (SSD1331, [0x91, 0x50, 0x7D], 6),
    (SSD0332, [0xA0, 0x60, 0xB0], 7),
    ("ssd0332-96x64-b", [0x91, 0x50, 0x7D], 15),
    ("ssd0332-pictiva", [0x80; 3], 5),
];

/// A segment's current is its contrast times (master current + 1) sixteenths.
fn light(sim: &Simulator) -> [u32; 3] {
    let registers = sim.registers();
    let Channels { a, b, c } = registers.channel_contrast;
    [a, b, c].map(|contrast| u32::from(contrast) * (u32::from(registers.master_current) + 1))
}

/// Whether no colour has over 20% more of its rating than another has.
fn is_balanced(light: [u32; 3], rated: [u8; 3]) -> bool {
    let more = |one: usize, other: usize| light[one] * u32::from(rated[other]);
    (0..3).all(|one| (0..3).all(|other| 5 * more(one, other) <= 6 * more(other, one)))
}

/// The contrasts of release 0.1.0, which left the master current alone.
fn released(rated: [u8; 3], level: u8) -> [u8; 3] {
    rated.map(|contrast| (u32::from(contrast) * u32::from(level)).div_ceil(256) as u8)
}

#[test]
fn every_level_keeps_the_balance_and_none_is_darker_than_the_one_below() {
    for (id, rated, current) in RATED {
        for mut rig in bare(Module::presets(&[id])) {
            let mut below = 0;
            for level in 0..=255 {
                rig.call(Call::Brightness(level));
                let light = light(&rig.sim);
                let total: u32 = light.iter().sum();
                assert!(is_balanced(light, rated), "{id} at {level}: {light:?}");
                assert!(total >= below, "{id} at {level}: {total} after {below}");
                let plain: u32 = released(rated, level).map(u32::from).iter().sum();
                let plain = plain * (u32::from(current) + 1);
                assert!(
                    total.abs_diff(plain) <= plain / 5,
                    "{id} at {level}: {total} for {plain}"
                );
                below = total;
            }
        }
    }
}

#[test]
fn a_level_that_was_balanced_already_takes_the_bytes_of_the_release() {
    for (id, rated, _) in RATED {
        for mut rig in bare([id]) {
            let is_kept = |&level: &u8| is_balanced(released(rated, level).map(u32::from), rated);
            let levels: Vec<_> = (0..=255).filter(is_kept).collect();
            assert!(levels.len() > 240, "{id}");
            for level in levels {
                let [a, b, c] = released(rated, level);
                let bytes = sent(&rig.trace(Call::Brightness(level)), 'C').concat();
                assert_eq!(bytes, [0x81, a, 0x82, b, 0x83, c], "{id} at {level}");
            }
        }
    }
}

#[test]
fn the_master_current_follows_the_level_whatever_comes_between() {
    let between: [fn(&mut Rig); 6] = [
        |_| {},
        |rig| drop(rig.call(Call::Init)),
        |rig| heal_after(rig, Upset::Reset),
        |rig| {
            rig.call(Call::NewDriver(rig.setup.orientation));
            rig.call(Call::Attach);
            rig.call(Call::Brightness(1));
        },
        |rig| {
            rig.call(Call::SetChip(rig.setup.module.panel.chips().sunlight));
            rig.call(Call::SetChip(rig.setup.module.panel.chips().preset));
        },
        // Back up and down again, with each call cut before its last byte.
        |rig| {
            cut(rig, Call::Brightness(255), 7);
            cut(rig, Call::Brightness(1), 15);
            rig.call(Call::Flush);
            excuse_fillers(rig);
        },
    ];
    for &(id, rated, current) in &RATED[..3] {
        for setup in varied(direct([id]), &[None, Some(1)], |it, level| {
            it.brightness = level
        }) {
            for (step, between) in between.into_iter().enumerate() {
                let mut rig = setup.started();
                if setup.brightness.is_none() {
                    rig.call(Call::Brightness(1));
                }
                let dim = light(&rig.sim);
                assert!(dim[0] > 0 && is_balanced(dim, rated), "{dim:?} {setup:?}");
                between(&mut rig);
                assert_eq!(light(&rig.sim), dim, "{step} {setup:?}");
                rig.call(Call::Brightness(255));
                let (registers, [a, b, c]) = (rig.sim.registers(), rated);
                let found = (registers.channel_contrast, registers.master_current);
                assert_eq!(found, (channels(a, b, c), current), "{step} {setup:?}");
            }
        }
    }
}

#[test]
fn no_change_passes_through_more_light_than_it_starts_or_ends_with() {
    for mut rig in started(asynch(direct(RATED.map(|it| it.0)))) {
        let Chips {
            preset,
            night,
            sunlight,
        } = rig.setup.module.panel.chips();
        let chips = [preset, night, sunlight].map(Call::SetChip);
        let calls = [&chips[..], &[1, 2, 5, 9, 40, 255].map(Call::Brightness)].concat();
        let (sim, mut dice) = (rig.sim.clone(), fastrand::Rng::with_seed(0));
        for _ in 0..200 {
            let (call, mut lights) = (dice.choice(&calls).unwrap(), vec![light(&sim)]);
            let result = rig.watch(call, || {
                lights.push(light(&sim));
                true
            });
            assert_eq!(result, Some(Ok(Reply::Done)));
            let (before, after) = (lights[0], light(&sim));
            let is_between = |it: &[u32; 3]| (0..3).all(|n| it[n] <= before[n].max(after[n]));
            assert!(lights.iter().all(is_between), "{call:?}: {lights:?}");
        }
    }
}
