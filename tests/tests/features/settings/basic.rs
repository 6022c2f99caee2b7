//! What every display can do: dim, invert and lock.

use ssd13xx_core::command::{Command, CommandLock, DisplayMode};

use crate::support::*;

#[test]
fn brightness_scales_the_panels_contrast() {
    let rated: [&[u8]; 4] = [&[0x9F], &[0x7F], &[0x91, 0x50, 0x7D], &[0xA0, 0x60, 0xB0]];
    for (id, rated) in CHIPS.into_iter().zip(rated) {
        for mut rig in bare([id]) {
            let rated_current = rig.sim.registers().master_current;
            for level in 0..=255 {
                rig.call(Call::Brightness(level));
                let settings = rig.call(Call::Settings);
                assert!(
                    matches!(settings, Reply::Settings { brightness, .. } if brightness == level)
                );
                let registers = rig.sim.registers();
                let ssd13xx_sim::Channels { a, b, c } = registers.channel_contrast;
                let (contrasts, least) = match rig.sim.panel().is_color() {
                    true => (vec![a, b, c], 0),
                    false => (vec![registers.contrast], 1),
                };
                // `dim_white.rs` checks the levels at which the master current helps.
                if registers.master_current != rated_current {
                    continue;
                }
                for (contrast, &rated) in contrasts.into_iter().zip(rated) {
                    let share = f64::from(rated) * f64::from(level) / 255.0;
                    match level {
                        0 => assert_eq!(contrast, least),
                        255 => assert_eq!(contrast, rated),
                        _ => assert!((f64::from(contrast) - share).abs() <= 1.0, "{level}"),
                    }
                }
            }
        }
    }
}

#[test]
fn inverting_shows_the_negative_without_touching_ram() {
    for mut rig in framed(CHIPS) {
        let ram = rig.sim.ram();
        for inverted in [true, false] {
            rig.call(Call::Invert(inverted));
            rig.check(inverted);
            assert!(rig.sim.ram() == ram);
        }
    }
}

#[test]
fn display_modes_replace_each_other() {
    fn check<C>(id: &str)
    where
        DisplayMode: Command<C>,
    {
        let mut rig = Commands::<C>::on(id);
        for (mode, flags) in [
            (DisplayMode::AllOn, (true, false, false)),
            (DisplayMode::AllOff, (false, true, false)),
            (DisplayMode::Inverse, (false, false, true)),
            (DisplayMode::Normal, (false, false, false)),
        ] {
            rig.expect(mode, |r| (r.all_on, r.all_off, r.inverse) = flags);
        }
    }
    check::<ssd1362::Chip>(SSD1362);
    check::<ssd1331::Chip>(SSD1331);
    check::<ssd0332::Chip>(SSD0332);
}

#[test]
fn a_locked_display_refuses_calls_until_it_is_unlocked_or_started() {
    fn check<C>(id: &str)
    where
        CommandLock: Command<C>,
    {
        let [lock, unlock] = [CommandLock::Locked, CommandLock::Unlocked].map(command_of::<C>);
        for mut rig in framed([id]) {
            expect(&mut rig, lock.clone(), |r| r.locked = true);
            rig.paint_all(1);
            assert_eq!(rig.try_call(&Call::Flush), Err(Error::Locked));
            assert_eq!(rig.try_call(&Call::SendRaw(vec![0xA5])), Err(Error::Locked));
            assert_eq!(rig.sim.notes(), [], "no byte was ignored");
            expect(&mut rig, unlock.clone(), |r| r.locked = false);
            rig.flush("unlocked");

            rig.call(lock.clone());
            rig.paint_all(2);
            rig.call(Call::Init);
            rig.check("started while locked");
        }
    }
    check::<ssd1362::Chip>(SSD1362);
    check::<ssd1320::Chip>(SSD1320);
    check::<ssd1331::Chip>(SSD1331);
}
