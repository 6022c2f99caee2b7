//! Turning the screen.

use ssd13xx_core::{Orientation, TestPicture, accelerator::Operation, panel::ColorOrder};
use ssd13xx_sim::Picture;

use crate::support::*;

#[test]
fn a_turned_display_is_as_one_that_started_turned() {
    for mut rig in everywhere() {
        // It leaves most of the screen to be cleared by the rotation.
        let corner = Shape::noise(area(1, 1, 7, 5), 2);
        for orientation in ORIENTATIONS.into_iter().rev() {
            rig.anew().show(Shape::noise(area(0, 0, 18, 18), 1));
            rig.call(Call::Orient(orientation));
            rig.anew().show(corner.clone());
            rig.check(orientation);

            let mut fresh = rig.setup.with(|it| it.orientation = orientation).started();
            fresh.show(corner.clone());
            let case = (rig.setup.clone(), orientation);
            assert!(rig.sim.picture() == fresh.sim.picture(), "{case:?}");
            assert_eq!(
                lasting_registers(&rig.sim),
                lasting_registers(&fresh.sim),
                "{case:?}"
            );
        }
    }
}

#[test]
fn off_centre_glass_is_covered_in_every_orientation() {
    let presets = Module::presets(&["ssd1362-206x36", "ssd1320-128x72"]);
    let off_centre = [Module::small(WIDTH, HEIGHT), presets].concat();
    for mut rig in started(in_each_orientation(setups(off_centre, &Way::ALL))) {
        rig.check("blank");
        rig.show_noise(1);
        rig.check("covered");
    }
}

#[test]
fn every_preset_shows_the_test_picture_in_every_orientation() {
    let mut all = buffered(Module::all_presets());
    all.retain(|setup| setup.io == Io::Blocking);
    for mut rig in started(in_each_orientation(all)) {
        rig.check("blank");
        rig.show(Shape::drawn("the test picture", |pen| {
            TestPicture::new().draw(pen)
        }));
        rig.check("the test picture");
    }
}

/// The reference asks each orientation what it is, so it would follow one that was wrong.
#[test]
fn an_orientation_is_what_it_was_made_from() {
    use Rotation::*;

    for rotation in [Deg0, Deg90, Deg180, Deg270] {
        let plain = Orientation::new(rotation);
        let parts = [plain, plain.mirrored()].map(|it| (it.rotation(), it.is_mirrored()));
        assert_eq!(parts, [(rotation, false), (rotation, true)]);
    }
}

#[test]
fn the_orientation_changes_while_running_with_no_blink() {
    for mut rig in framed(CHIPS) {
        for orientation in ORIENTATIONS.into_iter().rev() {
            rig.call(Call::Orient(orientation));
            let (settings, wanted) = (rig.call(Call::Settings), rig.model.bounds().size);
            assert!(matches!(settings, Reply::Settings { size, .. } if size == wanted));
            rig.paint(area(3, 5, 41, 23), 1);
            assert_eq!(rig.flush("turned").display_offs, 0);
        }
    }
}

#[test]
fn red_stays_red_on_bgr_glass_in_every_orientation() {
    let bgr = Module::small_rgb(WIDTH, HEIGHT, ColorOrder::Bgr);
    for mut rig in started(accelerated(bgr)) {
        let red = rig.setup.module.palette.channels()[0];
        for orientation in ORIENTATIONS {
            rig.call(Call::Orient(orientation));
            let pixels = [(0, 0), (1, 0), (3, 2)].map(|at| (at.into(), red));
            rig.anew().show(Shape::Pixels(pixels.to_vec()));
            rig.call(Call::Accelerate(Operation::fill(area(2, 4, 5, 6), red)));

            // In 256 colours, BGR glass has other levels of red than the reference.
            let lit_channels = |picture: Picture| -> Vec<_> {
                let channels = Palette::Rgb565.channels();
                let dots = picture.dots().iter();
                dots.flat_map(|dot| channels.iter().map(move |channel| dot & channel != 0))
                    .collect()
            };
            let (shown, wanted) = (rig.sim.picture(), rig.model.picture());
            assert!(
                lit_channels(shown) == lit_channels(wanted),
                "{:?} {orientation:?}",
                rig.setup
            );
            if rig.setup.module.palette == Palette::Rgb565 {
                rig.check(orientation);
            }
        }
    }
}

const PATCH: Rectangle = area(3, 9, 29, 17);

#[test]
fn a_flip_keeps_the_picture_between_any_two_orientations_of_one_size() {
    for first in [0, 1] {
        let all = full_size(&[Way::Shadowed, Way::OneBit]);
        for mut rig in started(varied(all, &[first], |it, n| {
            it.orientation = ORIENTATIONS[n]
        })) {
            rig.show(Shape::noise(PATCH, 0));
            // Each pair of four comes up in this order.
            for index in [2, 4, 6, 0, 4, 2, 6] {
                rig.call(Call::FlipTo(ORIENTATIONS[first + index]));
                rig.flush(first + index);
            }
        }
    }
}

#[test]
fn a_flip_keeps_the_scroll_area_and_what_was_scrolled_or_not_yet_flushed() {
    use Call::*;
    for mut rig in started(full_size(&[Way::Shadowed, Way::OneBitShadowed])) {
        rig.paint(PATCH, 0);
        for call in [ScrollArea(2..40), Scroll(3), Flush] {
            rig.call(call);
        }
        rig.paint(area(40, 0, 9, 2), 1);
        for call in [FlipTo(Rotation::Deg180.into()), Flush, Scroll(2)] {
            rig.call(call);
        }
        rig.flush("five rows up, under a header");
    }
}

#[test]
fn a_flip_refuses_a_quarter_turn_and_the_same_way_round_costs_nothing() {
    for mut rig in showing_noise(blocking(full_size(&[Way::Buffered]))) {
        assert_refused(
            rig.try_call(&Call::FlipTo(Rotation::Deg90.into())),
            "set_orientation",
        );
        rig.call(Call::FlipTo(Rotation::Deg0.into()));
        assert_eq!(rig.flush("as it was").bytes(), 0);
    }
}
