//! Drawing the next picture while the last is being sent.

use std::{
    pin::pin,
    task::{Context, Waker},
    thread,
};

use embassy_futures::block_on;
use ssd13xx_kit::wiring::connect;
use ssd13xx_sim::Yielding;
use ssd1362::{Ssd1362Async, panel::WINSTAR_WEA025664A as PANEL};

use crate::support::*;

#[test]
fn another_thread_draws_in_the_middle_of_a_flush_and_tears_nothing() {
    let (sim, mut memory) = (simulator(SSD1362), [0; PANEL.shadow_len()]);
    let display = Ssd1362Async::new(connect(&sim, Bus::Spi4), PANEL);
    let (mut display, mut back) = display.double_buffered(&mut memory);
    block_on(display.init(&mut sim.delay())).unwrap();
    sim.set_yielding(Yielding::PerByte);
    let mut presented = paint_all(&sim, &mut back, 0);
    for seed in 1..4 {
        display.present(&mut back).unwrap();
        // The flush stands still, a thousand bytes in, until the whole picture is drawn.
        let mut flush = pin!(display.flush());
        sim.reset_stats();
        while sim.stats().data_bytes < 1_000 {
            assert!(
                flush
                    .as_mut()
                    .poll(&mut Context::from_waker(Waker::noop()))
                    .is_pending()
            );
        }
        let drawn = thread::scope(|scope| scope.spawn(|| paint_all(&sim, &mut back, seed)).join());
        block_on(flush).unwrap();
        assert_shown(&sim, &presented, seed);
        presented = drawn.unwrap();
    }
}

#[test]
fn only_what_was_presented_is_sent_and_only_where_it_changed() {
    for mut rig in full_size(&[Way::DoubleBuffered]).iter().map(Setup::rig) {
        let picture = rig.noise(0);
        rig.call(Call::DrawBehind(picture.clone()));
        rig.call(Call::Init);
        rig.check("nothing is presented yet");
        rig.call(Call::Present);
        rig.flush("the first picture");

        // Firmware clears and redraws everything, for the sake of one patch.
        for shape in [Shape::Clear(0), picture, Shape::noise(area(12, 9, 6, 3), 1)] {
            rig.call(Call::DrawBehind(shape));
        }
        rig.call(Call::Present);
        rig.call(Call::DrawBehind(Shape::Clear(3)));
        assert!(rig.flush("the patch").data_bytes <= 6 * 3 * 2);
    }
}

#[test]
fn pictures_that_are_presented_faster_than_they_are_sent_end_as_the_last() {
    for mut rig in started(full_size(&[Way::DoubleBuffered])) {
        let mut dice = Dice::new(&rig.setup, rig.model.bounds().size, 0);
        for seed in 0..300 {
            let at = dice.point();
            rig.call(Call::DrawBehind(Shape::noise(area(at.x, at.y, 5, 3), seed)));
            // The model has only the last to follow.
            rig.try_call(&Call::Present).unwrap();
            if seed % 100 == 99 {
                assert_eq!(rig.call(Call::FlushAtMost(256)), Reply::More);
            }
        }
        rig.model.apply(&Call::Present);
        rig.flush("the last");
    }
}

#[test]
fn a_back_buffer_keeps_its_picture_through_a_flip_and_is_cleared_by_a_quarter_turn() {
    for mut rig in started(blocking(full_size(&[Way::DoubleBuffered]))) {
        let patch = area(3, 4, 29, 17);
        // Four orientations of one size, and then four of the other.
        for (step, index) in [0, 2, 4, 6, 1, 5, 3, 7].into_iter().enumerate() {
            rig.call(Call::Orient(ORIENTATIONS[index]));
            rig.call(Call::Present);
            if step % 4 == 0 {
                rig.flush("cleared");
                rig.paint(patch, 0);
            }
            rig.flush(index);
            rig.check_frame(patch, index);
            let corner = rig.model.bounds().bottom_right().unwrap();
            rig.check_frame(
                Rectangle::with_center(corner, Size::new_equal(3)),
                "its size",
            );
        }
    }
}

#[test]
fn another_displays_back_buffer_is_refused_and_keeps_its_changes() {
    let sim = simulator(SSD1362);
    let (mut memory, mut other_memory) = ([0; PANEL.shadow_len()], [0; PANEL.shadow_len()]);
    let display = Ssd1362Async::new(connect(&sim, Bus::Spi4), PANEL);
    let (mut display, mut back) = display.double_buffered(&mut memory);
    let (mut other, _) = Ssd1362Async::new((), PANEL).double_buffered(&mut other_memory);
    let wanted = paint_all(&sim, &mut back, 0);
    assert_refused(other.present(&mut back), "another display");
    display.present(&mut back).unwrap();
    block_on(display.init(&mut sim.delay())).unwrap();
    assert_shown(&sim, &wanted, "its own display");
}

#[test]
fn memory_that_is_too_short_for_two_framebuffers_is_refused() {
    for setup in blocking(full_size(&[Way::DoubleBuffered])) {
        let (needed, given) = (
            setup.memory_len,
            setup.module.panel.memory_len(Way::Buffered),
        );
        let mut rig = setup.with(|it| it.memory_len = given).rig();
        rig.call(Call::DrawBehind(rig.noise(0)));
        let result = rig.try_call(&Call::Present).and(rig.try_call(&Call::Init));
        assert_eq!(result, Err(Error::BufferTooSmall { needed, given }));
    }
}
