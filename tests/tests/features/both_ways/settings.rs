//! What every display can do: flush, turn, dim, invert, sleep and lock.

use ssd13xx_core::command::{Command, CommandLock, DisplayMode};
use ssd13xx_sim::Stats;

use super::prelude::*;

#[test]
fn a_flush_with_no_change_sends_nothing() {
    fn check<C: Controller, F: Dots>(module: Module<C, F>) {
        let mut rig = framed(module);
        assert_eq!(rig.show("no drawing"), Stats::default());
        rig.paint_all(0);
        assert_eq!(rig.show("the same dots again"), Stats::default());
        rig.paint(area(-50, -50, 50, 50), 1);
        assert_eq!(rig.show("off the screen"), Stats::default());
    }
    on_each_chip!(check);
}

#[test]
fn the_orientation_changes_while_running() {
    fn check<C: Controller, F: Dots>(module: Module<C, F>) {
        let mut rig = framed(module);
        for orientation in ORIENTATIONS.into_iter().rev() {
            rig.display.set_orientation(orientation);
            rig.reference = Reference::new(&rig.sim, orientation);
            assert_eq!(rig.display.size(), rig.reference.size());
            rig.paint(area(3, 5, 41, 23), 1);
            assert_eq!(rig.show("turned").display_offs, 0);
        }
    }
    on_each_chip!(check);
}

#[test]
fn brightness_scales_the_panels_contrast() {
    let (mut gray, mut other_gray) = (bare(SSD1362), bare(SSD1320));
    let (mut rgb, mut other_rgb) = (bare(SSD1331), bare(SSD0332));
    for brightness in 0..=255 {
        gray.display.set_brightness(brightness).finish().unwrap();
        other_gray
            .display
            .set_brightness(brightness)
            .finish()
            .unwrap();
        rgb.display.set_brightness(brightness).finish().unwrap();
        other_rgb
            .display
            .set_brightness(brightness)
            .finish()
            .unwrap();
        assert_eq!(gray.display.brightness(), brightness);

        let [ours, theirs] = [&rgb.sim, &other_rgb.sim].map(|sim| sim.registers().channel_contrast);
        for (contrast, rated, least) in [
            (gray.sim.registers().contrast, 0x9F, 1),
            (other_gray.sim.registers().contrast, 0x7F, 1),
            (ours.a, 0x91, 0),
            (ours.b, 0x50, 0),
            (ours.c, 0x7D, 0),
            (theirs.a, 0xA0, 0),
            (theirs.b, 0x60, 0),
            (theirs.c, 0xB0, 0),
        ] {
            let share = f64::from(rated) * f64::from(brightness) / 255.0;
            match brightness {
                0 => assert_eq!(contrast, least),
                255 => assert_eq!(contrast, rated),
                _ => assert!((f64::from(contrast) - share).abs() <= 1.0, "{brightness}"),
            }
        }
    }
}

#[test]
fn inverting_shows_the_negative_without_touching_ram() {
    fn check<C: Controller, F: Dots>(module: Module<C, F>) {
        let mut rig = framed(module);
        let (positive, ram) = (rig.sim.picture(), rig.sim.ram());
        let white = F::Color::from_bits(u16::MAX).bits();
        rig.display.set_inverted(true).finish().unwrap();
        let negative: Vec<_> = positive.dots().iter().map(|dot| white - dot).collect();
        assert!(rig.sim.picture().dots() == negative && rig.sim.ram() == ram);
        rig.display.set_inverted(false).finish().unwrap();
        rig.assert_shown("positive again");
    }
    on_each_chip!(check);
}

#[test]
fn display_modes_replace_each_other() {
    fn check<C: Controller, F: Dots>(module: Module<C, F>)
    where
        DisplayMode: Command<C>,
    {
        let mut rig = bare(module);
        for (mode, flags) in [
            (DisplayMode::AllOn, (true, false, false)),
            (DisplayMode::AllOff, (false, true, false)),
            (DisplayMode::Inverse, (false, false, true)),
            (DisplayMode::Normal, (false, false, false)),
        ] {
            rig.expect(mode, |r| (r.all_on, r.all_off, r.inverse) = flags);
        }
    }
    check(SSD1362);
    check(SSD1331);
    check(SSD0332);
}

#[test]
fn a_sleeping_display_stays_dark_and_wakes_with_what_was_drawn() {
    fn check<C: Controller, F: Dots>(module: Module<C, F>) {
        let mut rig = framed(module);
        rig.display.sleep().finish().unwrap();
        rig.paint_all(1);
        rig.display.flush().finish().unwrap();
        assert!(!rig.sim.registers().display_on);
        rig.sim.reset_stats();
        rig.wake();
        assert_eq!(rig.sim.stats().bytes(), 1);
        rig.assert_shown("awake");
    }
    on_each_chip!(check);
}

#[test]
fn init_keeps_the_users_settings_and_undoes_commands() {
    fn check<C: Controller, F: Dots>(module: Module<C, F>) {
        let mut rig = framed(module);
        rig.display.set_brightness(77).finish().unwrap();
        rig.display.set_inverted(true).finish().unwrap();
        let before = (rig.sim.registers(), rig.sim.picture());
        rig.display
            .send_raw(&hex("81 FF  A5  A8 10"))
            .finish()
            .unwrap();
        rig.init();
        assert_eq!(rig.sim.registers(), before.0);
        assert!(rig.sim.picture() == before.1);
    }
    on_each_chip!(check);
}

#[test]
fn a_locked_display_refuses_calls_until_it_is_unlocked_or_started() {
    fn check<C: Controller, F: Dots>(module: Module<C, F>)
    where
        CommandLock: Command<C>,
    {
        let mut rig = framed(module);
        rig.expect(CommandLock::Locked, |r| r.locked = true);
        rig.paint_all(1);
        assert_eq!(rig.display.flush().finish(), Err(Error::Locked));
        assert_eq!(rig.display.send_raw(&[0xA5]).finish(), Err(Error::Locked));
        assert_eq!(rig.sim.notes(), [], "no byte was ignored");
        rig.expect(CommandLock::Unlocked, |r| r.locked = false);
        rig.show("unlocked");

        rig.send(CommandLock::Locked);
        rig.paint_all(2);
        rig.init();
        rig.assert_shown("started while locked");
    }
    check(SSD1362);
    check(SSD1320);
    check(SSD1331);
}
