//! `flush_at_most`.

use crate::support::*;

/// The least budget is so much more than a row of the framebuffer.
const BESIDE_A_ROW: usize = 64;

/// Makes one call, which must keep to its budget. Returns whether more is left, and its bytes.
#[track_caller]
fn spend(
    sim: &Simulator,
    budget: usize,
    call: impl FnOnce(usize) -> Result<bool, Error>,
) -> (bool, usize) {
    sim.reset_stats();
    let has_more = call(budget).unwrap();
    let bytes = sim.stats().bytes() as usize;
    assert!(bytes <= budget, "{bytes} bytes on a budget of {budget}");
    (has_more, bytes)
}

/// Calls until nothing is left. A call that was asked for must send something.
#[track_caller]
fn drain(
    sim: &Simulator,
    budget: usize,
    mut call: impl FnMut(usize) -> Result<bool, Error>,
) -> usize {
    let (mut has_more, mut total) = spend(sim, budget, &mut call);
    while has_more {
        let bytes;
        (has_more, bytes) = spend(sim, budget, &mut call);
        assert_ne!(bytes, 0, "more was said to be left");
        total += bytes;
        assert!(total < 100_000, "it never ends");
    }
    assert_eq!(
        spend(sim, budget, call),
        (false, 0),
        "nothing was said to be left"
    );
    total
}

#[test]
fn a_whole_picture_goes_in_calls_that_keep_to_any_budget() {
    on_every_chip!(|board| {
        let ((sim, display), mut memory) = (board.on_spi(), board.memory());
        let mut display = display.buffered(&mut memory);
        run!(display.init(&mut sim.delay())).unwrap();
        let least = board.row_bytes() + BESIDE_A_ROW;
        for (seed, budget) in (0..).zip([least, 256, 1_000, 4_097, usize::MAX]) {
            let wanted = paint_all(&sim, &mut display, seed);
            let total = drain(&sim, budget, |bytes| run!(display.flush_at_most(bytes)));
            check(&sim, &wanted, budget);
            let pixels = board.frame_bytes() as usize;
            println!("{total} bytes for {pixels} on a budget of {budget}");
            assert!(total <= pixels + pixels / 8);
        }
    });
}

#[test]
fn too_small_a_budget_is_refused_and_loses_nothing() {
    on_every_chip!(|board| {
        let ((sim, display), mut memory) = (board.on_spi(), board.memory());
        let mut display = display.shadowed(&mut memory);
        assert_eq!(run!(display.flush_at_most(256)), Err(Error::NeedsInit));
        run!(display.init(&mut sim.delay())).unwrap();
        let wanted = paint_all(&sim, &mut display, 0);
        sim.reset_stats();
        for budget in [0, 1, board.row_bytes() + BESIDE_A_ROW - 1] {
            assert_refused(
                run!(display.flush_at_most(budget)),
                "64 bytes more than a row",
            );
        }
        assert_eq!(sim.stats().bytes(), 0);
        run!(display.flush()).unwrap();
        check(&sim, &wanted, "after the refusals");
    });
}

#[test]
fn drawing_scrolling_flipping_and_errors_may_come_between_calls() {
    on_every_chip!(|board| {
        for has_shadow in [false, true] {
            let ((sim, display), mut memory) = (board.on_spi(), board.memory());
            let mut display = match has_shadow {
                true => display.shadowed(&mut memory),
                false => display.buffered(&mut memory),
            };
            run!(display.init(&mut sim.delay())).unwrap();
            let (least, size) = (board.row_bytes() + BESIDE_A_ROW, display.size());
            let mut dice = fastrand::Rng::with_seed(has_shadow.into());
            for step in 1..=300 {
                let at = Point::new(
                    dice.i32(-9..size.width as i32),
                    dice.i32(-9..size.height as i32),
                );
                let patch = Rectangle::new(at, Size::new(dice.u32(1..60), dice.u32(1..20)));
                let Ok(()) = display.fill_contiguous(&patch, noise(step));
                let budget = least + dice.usize(..4) * dice.usize(..300);
                match dice.u8(..20) {
                    0 => display.scroll(dice.i32(-9..9)),
                    1 => display
                        .set_scroll_area(dice.u16(..9)..dice.u16(30..48))
                        .unwrap(),
                    2 => display.flip_to(ORIENTATIONS[2 * dice.usize(..4)]).unwrap(),
                    3 => run!(display.heal(&mut sim.delay())).unwrap(),
                    4..=6 => {
                        sim.fail_after_bytes(dice.usize(..40));
                        let result = run!(display.flush_at_most(budget));
                        assert_eq!(result.is_ok(), sim.fault_pending(), "{result:?}");
                        sim.clear_faults();
                    }
                    _ => {}
                }
                spend(&sim, budget, |bytes| run!(display.flush_at_most(bytes)));
                if step % 30 == 0 {
                    drain(&sim, budget, |bytes| run!(display.flush_at_most(bytes)));
                    // Other tests prove the framebuffer. This one proves that all of it arrives.
                    let mut wanted = Reference::new(&sim, display.orientation());
                    let points = display.bounding_box().points();
                    points.for_each(|at| wanted.set(at, display.pixel(at).unwrap()));
                    wanted.assert_shown(&sim, step);
                }
            }
        }
    });
}

#[test]
fn the_bottom_gets_its_turn_though_the_top_is_redrawn_between_calls() {
    on_every_chip!(|board| {
        let ((sim, display), mut memory) = (board.on_spi(), board.memory());
        let mut display = display.buffered(&mut memory);
        run!(display.init(&mut sim.delay())).unwrap();
        let (mut wanted, size) = (paint_all(&sim, &mut display, 0), display.size());
        // Each call sends a row at least.
        for seed in 1..=size.height {
            paint(
                &mut display,
                &mut wanted,
                area(0, 0, size.width, 8),
                seed.into(),
            );
            spend(&sim, 256, |bytes| run!(display.flush_at_most(bytes)));
        }
        let calm = 8 * size.width as usize..;
        assert!(sim.picture().dots()[calm.clone()] == wanted.picture(&sim).dots()[calm]);
    });
}

#[test]
fn the_glass_scrolls_though_the_firmware_never_stops_scrolling() {
    on_every_chip!(Blocking, |board| {
        let ((sim, display), mut memory) = (board.on_spi(), board.memory());
        let mut display = display.buffered(&mut memory);
        display.init(&mut sim.delay()).unwrap();
        let mut start_lines = vec![sim.registers().start_line];
        for bits in 1..board.frame_bytes() / 200 {
            display.scroll(1);
            let Ok(()) = display.clear(Dot::from_bits(bits as u16));
            assert!(spend(&sim, 1_000, |bytes| display.flush_at_most(bytes)).0);
            start_lines.push(sim.registers().start_line);
        }
        start_lines.dedup();
        assert!(start_lines.len() > 1, "the start line never changes");
    });
}

#[test]
fn a_back_buffers_pictures_keep_to_the_budget_too() {
    on_every_chip!(|board| {
        let ((sim, display), mut memory) = (board.on_spi(), board.memory());
        let (mut display, mut back) = display.double_buffered(&mut memory);
        run!(display.init(&mut sim.delay())).unwrap();
        let (mut wanted, least) = (
            paint_all(&sim, &mut back, 0),
            board.row_bytes() + BESIDE_A_ROW,
        );
        for step in 0..40 {
            paint(
                &mut back,
                &mut wanted,
                area(step * 7 % 90, step, 1 + step as u32, 9),
                1,
            );
            display.present(&mut back).unwrap();
            spend(&sim, least + step as usize * 9, |bytes| {
                run!(display.flush_at_most(bytes))
            });
        }
        drain(&sim, least, |bytes| run!(display.flush_at_most(bytes)));
        check(&sim, &wanted, "the last picture");
    });
}

#[test]
fn without_a_framebuffer_a_turn_refuses_a_small_budget_and_loses_nothing() {
    on_every_chip!(|board| {
        let (sim, mut display) = board.on_spi();
        run!(display.init(&mut sim.delay())).unwrap();
        run!(display.write_pixels(&area(0, 0, 30, 30), noise(0))).unwrap();
        display.set_orientation(Rotation::Deg180);
        sim.reset_stats();
        let refusal = run!(display.flush_at_most(1_000)).unwrap_err();
        assert!(refusal.to_string().contains("call `flush`"), "{refusal}");
        assert_eq!(sim.stats().bytes(), 0);
        run!(display.flush()).unwrap();
        check(&sim, &black::<F::Color>(&sim), "cleared");
    });
}
