//! A half turn or a mirror that keeps the picture, as a tilt sensor asks for.

use crate::support::*;

const PATCH: Rectangle = area(3, 9, 29, 17);

#[test]
fn the_picture_is_kept_between_any_two_orientations_of_one_size() {
    on_every_chip!(|board| {
        // Each pair of four comes up in this order.
        for first in [0, 1] {
            let ((sim, display), mut memory) = (board.on_spi(), board.memory());
            let display = display.with_orientation(ORIENTATIONS[first]);
            let mut display = display.shadowed(&mut memory);
            let Ok(()) = display.fill_contiguous(&PATCH, noise(0));
            run!(display.init(&mut sim.delay())).unwrap();
            for index in [2, 4, 6, 0, 4, 2, 6] {
                let orientation = ORIENTATIONS[first + index];
                display.flip_to(orientation).unwrap();
                run!(display.flush()).unwrap();
                let mut wanted = Reference::<F::Color>::new(&sim, orientation);
                let Ok(()) = wanted.fill_contiguous(&PATCH, noise(0));
                check(&sim, &wanted, orientation);
            }
        }
    });
}

#[test]
fn so_are_the_scroll_area_and_what_was_scrolled_or_not_yet_flushed() {
    on_every_chip!(|board| {
        let ((sim, display), mut memory) = (board.on_spi(), board.memory());
        let mut display = display.shadowed(&mut memory);
        run!(display.init(&mut sim.delay())).unwrap();
        let mut wanted = Reference::new(&sim, Rotation::Deg180.into());
        display.set_scroll_area(2..40).unwrap();
        let Ok(()) = display.fill_contiguous(&PATCH, noise(0));
        display.scroll(3);
        run!(display.flush()).unwrap();
        paint(&mut display, &mut wanted, area(40, 0, 9, 2), 1);

        display.flip_to(Rotation::Deg180).unwrap();
        run!(display.flush()).unwrap();
        display.scroll(2);
        run!(display.flush()).unwrap();
        let Ok(()) = wanted.fill_contiguous(&PATCH.translate(Point::new(0, -5)), noise(0));
        check(&sim, &wanted, "five rows up, under a header");
    });
}

#[test]
fn a_quarter_turn_is_refused_and_the_same_way_round_costs_nothing() {
    on_every_chip!(Blocking, |board| {
        let ((sim, display), mut memory) = (board.on_spi(), board.memory());
        let mut display = display.buffered(&mut memory);
        let wanted = paint_all(&sim, &mut display, 0);
        display.init(&mut sim.delay()).unwrap();
        assert_refused(display.flip_to(Rotation::Deg90), "set_orientation");
        display.flip_to(Rotation::Deg0).unwrap();
        sim.reset_stats();
        display.flush().unwrap();
        assert_eq!(sim.stats().bytes(), 0);
        check(&sim, &wanted, "as it was");
    });
}
