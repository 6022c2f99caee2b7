//! A display that changes its mode in mid-life. The model test does so in any state.

use crate::support::*;

/// With a framebuffer that `take_buffer` can give back.
fn owning(modules: impl Modules) -> Vec<Setup> {
    varied(buffered(modules), &[true], |it, owns| it.owns_memory = owns)
}

#[test]
fn a_framebuffer_takes_over_the_blanking_of_a_turn_on_any_budget() {
    for way in Way::FLUSHED {
        for mut rig in showing_noise(direct(modules())) {
            rig.call(Call::Orient(Rotation::Deg180.into()));
            rig.call(Call::ChangeMode(way, true));
            flush_in_parts(&mut rig, 256);
            rig.check("black");
        }
    }
}

#[test]
fn a_turn_still_blanks_if_the_framebuffer_goes_before_it_is_flushed() {
    for mut rig in showing_noise(direct(modules())) {
        rig.call(Call::Orient(Rotation::Deg180.into()));
        rig.call(Call::ChangeMode(Way::Buffered, true));
        rig.call(Call::ChangeMode(Way::Direct, false));
        rig.flush("black");
    }
}

#[test]
fn a_new_mode_between_two_tries_of_init_shows_nothing_of_the_old_picture() {
    let ways = Way::ALL.into_iter().cycle();
    for (setup, other_way) in asynch(owning(modules())).into_iter().zip(ways) {
        for (way, tries) in [
            (Way::Direct, 1),
            (Way::Direct, 2),
            (Way::Direct, 3),
            (other_way, 2),
        ] {
            let mut rig = setup.rig();
            rig.hurry_zeros();
            rig.paint_all(0);
            for _ in 0..tries {
                // It is dropped once it has sent all of the picture, and switched the display on.
                let (sim, mut has_been_off) = (rig.sim.clone(), false);
                let result = rig.watch(&Call::Init, || {
                    has_been_off |= !sim.registers().display_on;
                    !has_been_off || !sim.registers().display_on
                });
                assert_eq!(result, None, "{setup:?}");
            }
            rig.call(Call::ChangeMode(way, false));
            rig.call(Call::Init);
            rig.check(tries);
        }
    }
}

#[test]
fn the_screen_keeps_what_was_flushed_from_one_buffer_after_another_at_any_alignment() {
    for mut rig in started(full_size(&[Way::Direct])) {
        for start in 0..4 {
            rig.setup.memory_start = start;
            rig.call(Call::ChangeMode(Way::Shadowed, true));
            rig.show_noise(start as u64);
            rig.call(Call::ChangeMode(Way::Direct, false));
            rig.flush(start);
        }
    }
}

#[test]
fn strips_are_exact_after_a_scrolled_framebuffer_is_taken_away() {
    for mut rig in showing_noise(owning(Module::each_format())) {
        rig.call(Call::Scroll(7));
        rig.call(Call::Flush);
        rig.call(Call::ChangeMode(Way::Strips, false));
        rig.show(Shape::noise(area(5, 0, 20, 200), 1));
        rig.check("strips");
    }
}

#[test]
fn double_buffering_undoes_the_scroll_of_an_earlier_mode() {
    for mut rig in showing_noise(owning(CHIPS)) {
        rig.call(Call::Scroll(7));
        rig.call(Call::Flush);
        rig.call(Call::ChangeMode(Way::DoubleBuffered, false));
        rig.show_noise(1);
        assert_eq!(rig.sim.registers().start_line, 0, "{:?}", rig.setup);
    }
}

#[test]
fn a_buffer_that_is_too_short_is_refused_and_can_be_traded_for_one_that_fits() {
    for setup in owning(Module::each_format()) {
        let (needed, given) = (setup.memory_len, setup.memory_len - 1);
        let mut rig = setup.with(|it| it.memory_len = given).rig();
        rig.paint_all(0);
        assert_eq!(
            rig.try_call(&Call::Init),
            Err(Error::BufferTooSmall { needed, given })
        );
        rig.call(Call::ChangeMode(Way::Buffered, true));
        rig.paint_all(1);
        rig.call(Call::Init);
        rig.check("the second buffer");
    }
}

#[test]
fn a_scrolled_display_that_gave_its_buffer_back_is_never_half_filled() {
    for mut rig in started(blocking(owning([SSD1331]))) {
        rig.call(Call::Scroll(10));
        rig.call(Call::Flush);
        rig.call(Call::ChangeMode(Way::Direct, false));
        let fill = ssd1331::accelerator::Operation::fill(rig.model.bounds(), RED);
        assert_refused(rig.try_call(&Call::Accelerate(fill)), "scrolled");
        rig.call(Call::DrawAccelerated(Shape::Clear(BLUE), 6_000_000));
        rig.check("cleared");
    }
}
