//! Taking over a controller that an earlier driver has started.

use ssd13xx_sim::Registers;
use ssd1362::command::DeepSleep;

use crate::support::*;

/// A new driver in `way`, attached to the controller of `first` and expected to keep its picture.
fn successor(first: &Rig, way: Way) -> Rig {
    let mut rig = first.setup.with(|it| it.choose(way)).rig_on(&first.sim);
    rig.model = first.model.clone();
    rig.call(Call::Attach);
    rig
}

#[test]
fn waking_keeps_the_picture_of_a_chip_that_is_on_or_asleep() {
    for mut first in showing_noise(full_size(&[Way::Buffered])) {
        for last_call in [Call::Flush, Call::Sleep] {
            first.call(last_call);
            let mut second = successor(&first, Way::Buffered);
            let stats = second.traffic(Call::Wake);
            assert_eq!((stats.display_offs, stats.data_bytes), (0, 0));
            second.check("the old picture");
        }
    }
}

#[test]
fn waking_lights_a_chip_that_was_left_in_deep_sleep() {
    for mut first in showing_noise(setups(["ssd1362-truly"], &[Way::Shadowed])) {
        first.call(Call::send(DeepSleep));
        let mut second = successor(&first, Way::Direct);
        second.call(Call::Wake);
        second.check("the old picture");
        second.paint(area(8, 8, 20, 9), 1);
        second.check("a patch on it");
        second.call(Call::send(DeepSleep));

        first.setup.brightness = Some(9);
        let mut third = successor(&first, Way::Shadowed);
        third.paint_all(2);
        third.call(Call::Invalidate);
        third.call(Call::Wake);
        third.check("a new picture");
        assert!(is_on(&mut third) && third.sim.picture().brightness() < 0.05);
    }
}

#[test]
fn waking_mends_a_window_that_has_taken_fillers() {
    for first in showing_noise(direct(CHIPS)) {
        let all_ram = Registers::after_reset(first.sim.panel().chip());
        // Two fillers, and then the six bytes of the window.
        for bytes in 2..8 {
            let mut rig = successor(&first, Way::Direct);
            cut(&mut rig, Call::Invert(false), 0);
            cut(&mut rig, Call::Invert(false), bytes);
            rig.call(Call::Wake);
            excuse_fillers(&rig);
            rig.check(bytes);
            let Registers { columns, rows, .. } = rig.sim.registers();
            assert_eq!((columns, rows), (all_ram.columns, all_ram.rows), "{bytes}");
        }
    }
}

#[test]
fn attaching_to_a_running_chip_does_not_blink() {
    for first in showing_noise(setups(
        [modules(), Module::presets(&CHIPS)].concat(),
        &Way::ALL,
    )) {
        let (setup, mut rig) = (&first.setup, first.setup.rig_on(&first.sim));
        if setup.way != Way::Direct {
            rig.stage(rig.noise(0));
        }
        assert_eq!(rig.traffic(Call::Attach).bytes(), 0, "{setup:?}");
        rig.model = first.model.clone();
        rig.check("attached");

        let stats = rig.show(Shape::noise(area(8, 8, 8, 1), 2));
        rig.check("drawn in part");
        assert_eq!((stats.resets, stats.display_offs), (0, 0), "{setup:?}");
        // At one bit a pixel, changes are noted for 32 dots at a time.
        let most = if setup.way == Way::OneBit { 64 } else { 16 };
        assert!(
            setup.way.has_strips() || stats.data_bytes <= most,
            "{setup:?}"
        );
    }
}

#[test]
fn settings_made_before_attaching_are_sent() {
    let is_inverted = |rig: &mut Rig| {
        matches!(
            rig.call(Call::Settings),
            Reply::Settings {
                is_inverted: true,
                ..
            }
        )
    };
    for mut first in framed([SSD1362]) {
        let mut rig =
            Setup::new(&first.setup.module, Way::Direct, first.setup.io).rig_on(&first.sim);
        assert!(!is_inverted(&mut rig));
        assert_eq!(rig.try_call(&Call::Brightness(0)), Err(Error::NeedsInit));
        assert_eq!(rig.try_call(&Call::Invert(true)), Err(Error::NeedsInit));
        rig.call(Call::Attach);
        rig.call(Call::Flush);
        assert!(is_inverted(&mut rig));
        assert_eq!(rig.sim.registers().contrast, 1);
        first.model.apply(&Call::Invert(true));
        first.check("the first driver's picture, inverted");
    }
}
