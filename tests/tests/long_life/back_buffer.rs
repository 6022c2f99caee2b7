//! Drawing the next picture while the last is being sent.

use std::{sync::mpsc, thread};

use embedded_graphics::{image::GetPixel, pixelcolor::Gray4};
use ssd13xx_kit::wiring::connect;
use ssd1362::{Ssd1362Async, panel::TRULY_OEL9M1020 as TRULY};

use crate::support::*;

#[test]
fn another_thread_draws_in_the_middle_of_a_flush_and_tears_nothing() {
    let (sim, mut memory) = (
        Simulator::new("ssd1362-truly").unwrap(),
        [0; TRULY.shadow_len()],
    );
    let display = Ssd1362Async::new(connect(&sim, Bus::Spi4), TRULY);
    let (mut display, mut back) = display.double_buffered(&mut memory);
    run!(display.init(&mut sim.delay())).unwrap();
    let mut presented = paint_all::<Gray4>(&sim, &mut back, 0);
    for seed in 1..4 {
        display.present(&mut back).unwrap();
        let (start, started) = mpsc::channel();
        let (sim, back) = (&sim, &mut back);
        presented = thread::scope(|scope| {
            let mut artist = Some(scope.spawn(move || {
                started.recv().unwrap();
                paint_all(sim, back, seed)
            }));
            // The flush stands still, a thousand bytes in, until the whole picture is drawn.
            let mut drawn = None;
            sim.reset_stats();
            let result = poll_while(
                sim,
                display.flush(),
                move_on(sim, || {
                    start.send(()).unwrap();
                    drawn = artist.take().map(|it| it.join().unwrap());
                }),
            );
            assert_eq!(result, Some(Ok(())));
            check(sim, &presented, seed);
            drawn.expect("the flush got so far")
        });
    }
}

/// Lets a future go on, and calls `once` when 1,000 bytes of pixels have arrived.
fn move_on(sim: &Simulator, once: impl FnOnce()) -> impl FnMut() -> bool {
    let mut once = Some(once);
    move || {
        if let Some(once) = once.take_if(|_| sim.stats().data_bytes >= 1_000) {
            once();
        }
        true
    }
}

#[test]
fn only_what_was_presented_is_sent_and_only_where_it_changed() {
    on_every_chip!(|board| {
        let ((sim, display), mut memory) = (board.on_spi(), board.memory());
        let (mut display, mut back) = display.double_buffered(&mut memory);
        let mut wanted = paint_all(&sim, &mut back, 0);
        run!(display.init(&mut sim.delay())).unwrap();
        check(&sim, &black::<F::Color>(&sim), "nothing is presented yet");
        display.present(&mut back).unwrap();
        run!(display.flush()).unwrap();
        check(&sim, &wanted, "the first picture");

        // Firmware clears and redraws everything, for the sake of one patch.
        let Ok(()) = back.clear(Dot::from_bits(0));
        paint_all(&sim, &mut back, 0);
        paint(&mut back, &mut wanted, area(12, 9, 6, 3), 1);
        display.present(&mut back).unwrap();
        let Ok(()) = back.clear(Dot::from_bits(3));
        sim.reset_stats();
        run!(display.flush()).unwrap();
        check(&sim, &wanted, "the patch");
        assert!(sim.stats().data_bytes <= 6 * 3 * 2, "{:?}", sim.stats());
    });
}

#[test]
fn pictures_that_are_presented_faster_than_they_are_sent_end_as_the_last() {
    on_every_chip!(|board| {
        let ((sim, display), mut memory) = (board.on_spi(), board.memory());
        let (mut display, mut back) = display.double_buffered(&mut memory);
        run!(display.init(&mut sim.delay())).unwrap();
        let (mut wanted, mut dice) = (black(&sim), fastrand::Rng::with_seed(0));
        let Size { width, height } = back.size();
        for seed in 0..300 {
            let (x, y) = (dice.i32(0..width as i32), dice.i32(0..height as i32));
            paint(&mut back, &mut wanted, area(x, y, 5, 3), seed);
            display.present(&mut back).unwrap();
            if seed % 100 == 99 {
                assert!(run!(display.flush_at_most(256)).unwrap());
            }
        }
        run!(display.flush()).unwrap();
        check(&sim, &wanted, "the last");
    });
}

#[test]
fn a_back_buffer_keeps_its_picture_through_a_flip_and_is_cleared_by_a_quarter_turn() {
    on_every_chip!(Blocking, |board| {
        let ((sim, display), mut memory) = (board.on_spi(), board.memory());
        let (mut display, mut back) = display.double_buffered(&mut memory);
        display.init(&mut sim.delay()).unwrap();
        let patch = area(3, 4, 29, 17);
        // Four orientations of one size, and then four of the other.
        for (step, index) in [0, 2, 4, 6, 1, 5, 3, 7].into_iter().enumerate() {
            let mut wanted = Reference::new(&sim, ORIENTATIONS[index]);
            display.set_orientation(ORIENTATIONS[index]);
            display.present(&mut back).unwrap();
            assert_eq!(back.size(), wanted.size());
            if step % 4 == 0 {
                display.flush().unwrap();
                check(&sim, &wanted, "cleared");
                let Ok(()) = back.fill_contiguous(&patch, noise(0));
                display.present(&mut back).unwrap();
            }
            display.flush().unwrap();
            let Ok(()) = wanted.fill_contiguous(&patch, noise(0));
            check(&sim, &wanted, index);
            assert!(patch.points().all(|at| back.pixel(at) == wanted.get(at)));
        }
    });
}

#[test]
fn another_displays_back_buffer_is_refused_and_keeps_its_changes() {
    let sim = Simulator::new("ssd1362-truly").unwrap();
    let (mut memory, mut other_memory) = ([0; TRULY.shadow_len()], [0; TRULY.shadow_len()]);
    let display = Ssd1362Async::new(connect(&sim, Bus::Spi4), TRULY);
    let (mut display, mut back) = display.double_buffered(&mut memory);
    let (mut other, _) = Ssd1362Async::new((), TRULY).double_buffered(&mut other_memory);
    let wanted = paint_all(&sim, &mut back, 0);
    assert_refused(other.present(&mut back), "another display");
    display.present(&mut back).unwrap();
    run!(display.init(&mut sim.delay())).unwrap();
    check(&sim, &wanted, "its own display");
}

#[test]
fn memory_that_is_too_short_for_two_framebuffers_is_refused() {
    on_every_chip!(Blocking, |board| {
        let ((sim, display), mut memory) = (board.on_spi(), board.memory());
        let (needed, given) = (board.panel.shadow_len(), board.panel.frame_len());
        let (mut display, mut back) = display.double_buffered(&mut memory[..given]);
        paint_all(&sim, &mut back, 0);
        let result = display
            .present(&mut back)
            .and_then(|()| display.init(&mut sim.delay()));
        assert_eq!(result, Err(Error::BufferTooSmall { needed, given }));
    });
}
