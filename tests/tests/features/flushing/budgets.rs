//! `flush_at_most`.

use crate::support::*;

const ICON: Rectangle = area(30, 20, 16, 16);

fn least(rig: &Rig) -> usize {
    rig.setup.least_budget(rig.model.bounds().size)
}

#[test]
fn what_waits_for_the_picture_arrives_though_an_icon_is_redrawn_before_each_call() {
    let debts: [fn(&mut Rig); 4] = [
        |rig| heal_after(rig, Upset::Reset),
        |rig| heal_after(rig, Upset::PowerCycle),
        // A new start line, from a scroll or else from a turn.
        |rig| match Way::FRAMED.contains(&rig.setup.way) {
            true => drop(rig.call(Call::Scroll(5))),
            false => drop(rig.call(Call::Orient(Rotation::Deg180.into()))),
        },
        |rig| {
            rig.call(Call::Invalidate);
            cut(rig, Call::Sleep, 0);
        },
    ];
    for mut rig in showing_noise(blocking(setups(Module::each_format(), &Way::FLUSHED))) {
        for (index, owe) in debts.into_iter().enumerate() {
            owe(&mut rig);
            let calls = rig.calls_to_arrive(ICON, 256, rig.promised_calls());
            assert!(calls.is_some(), "{index} {:?}", rig.setup);
            rig.flush(index);
        }
    }
}

/// The least budget holds one row, so a whole picture takes a call for each.
#[test]
fn the_rule_of_progress_fails_if_its_bound_is_less_than_the_rows() {
    for setup in setups([SSD1362], &Way::FLUSHED) {
        for (most, arrives) in [(63, false), (66, true)] {
            let mut rig = setup.started();
            rig.show_noise(0);
            heal_after(&mut rig, Upset::PowerCycle);
            let calls = rig.calls_to_arrive(rig.model.bounds(), least(&rig), most);
            assert_eq!(calls.is_some(), arrives, "{calls:?} {setup:?}");
        }
    }
}

#[test]
fn pending_settings_that_together_exceed_the_budget_go_in_several_calls() {
    let wordy = ssd1320::panel::EASTRISING_320X132.chip();
    let wordy = AnyChip::new(wordy.with_vendor_commands(&[[0x8D, 0x01]; 32]));
    let mut cases = vec![(Module::two_chips(), wordy)];
    cases.extend(
        Module::small(6, 6)
            .into_iter()
            .map(|it| (it.clone(), it.panel.chips().night)),
    );
    for (module, chip) in cases {
        for mut rig in showing_noise(setups([module], &[Way::Shadowed, Way::OneBit])) {
            cut(&mut rig, Call::SetChip(chip.clone()), 1);
            rig.call(Call::FlipTo(Rotation::Deg180.into()));
            let least = least(&rig);
            let first = rig.traffic(Call::FlushAtMost(least));
            assert_eq!(first.data_bytes, 0, "{:?}", rig.setup);
            flush_in_parts(&mut rig, least);
            excuse_fillers(&rig);
            rig.check("flipped");
            assert_eq!(Levels::of(&rig.sim), rig.wanted_levels());
        }
    }
}

/// Calls until nothing is left, and returns the bytes. A call that was asked for must send
/// something, and the rig holds each to its budget.
#[track_caller]
fn drain(rig: &mut Rig, budget: usize) -> u64 {
    rig.sim.reset_stats();
    let mut reply = rig.call(Call::FlushAtMost(budget));
    while reply == Reply::More {
        reply = rig.call(Call::FlushAtMost(budget));
        assert!(!rig.transfers().is_empty(), "more was said to be left");
        assert!(rig.sim.stats().bytes() < 100_000, "it never ends");
    }
    assert_eq!(rig.call(Call::FlushAtMost(budget)), Reply::Done);
    assert!(rig.transfers().is_empty(), "nothing was said to be left");
    rig.sim.stats().bytes()
}

#[test]
fn a_whole_picture_goes_in_calls_that_keep_to_any_budget() {
    for mut rig in started(full_size(&[Way::Buffered, Way::OneBit])) {
        for (seed, budget) in (0..).zip([least(&rig), 256, 1_000, 4_097, usize::MAX]) {
            rig.paint_all(seed);
            let (total, pixels) = (drain(&mut rig, budget), rig.setup.module.frame_bytes());
            rig.check(budget);
            assert!(
                total <= pixels + pixels / 8,
                "{total} on {budget}, {:?}",
                rig.setup
            );
        }
    }
}

#[test]
fn too_small_a_budget_is_refused_and_loses_nothing() {
    for mut rig in full_size(&[Way::Shadowed, Way::OneBit])
        .iter()
        .map(Setup::rig)
    {
        assert_eq!(rig.try_call(&Call::FlushAtMost(256)), Err(Error::NeedsInit));
        rig.call(Call::Init);
        rig.paint_all(0);
        for budget in [0, 1, least(&rig) - 1] {
            let result = rig.try_call(&Call::FlushAtMost(budget));
            assert_refused(result, "64 bytes more than a row");
            assert!(rig.transfers().is_empty());
        }
        rig.flush("after the refusals");
    }
}

#[test]
fn drawing_scrolling_flipping_and_errors_may_come_between_calls() {
    for (seed, mut rig) in (0..).zip(started(full_size(&[Way::Buffered, Way::Shadowed]))) {
        let mut dice = Dice::new(&rig.setup, rig.model.bounds().size, seed);
        for step in 1..=150 {
            let (at, rng) = (dice.point(), &mut dice.rng);
            rig.paint(area(at.x, at.y, rng.u32(1..60), rng.u32(1..20)), step);
            let budget = least(&rig) + rng.usize(..4) * rng.usize(..300);
            let between = match rng.u8(..20) {
                0 => Call::Scroll(rng.i32(-9..9)),
                1 => Call::ScrollArea(rng.u16(..9)..rng.u16(30..48)),
                2 => Call::FlipTo(ORIENTATIONS[2 * rng.usize(..4)]),
                3 => Call::Heal,
                _ => Call::Settings,
            };
            rig.call(between);
            if rng.u8(..7) == 0 {
                let cut = Cut::after(Fault::Byte, rng.usize(..40));
                let ending = rig.attempt(&Call::FlushAtMost(budget), Some(cut));
                assert_eq!(has_succeeded(ending.result), !ending.was_cut);
            }
            rig.call(Call::FlushAtMost(budget));
            if step % 30 == 0 {
                drain(&mut rig, budget);
                // The model test says which rules may be broken on the way.
                rig.sim.take_violations();
                rig.check(step);
            }
        }
    }
}

#[test]
fn the_bottom_gets_its_turn_though_the_top_is_redrawn_between_calls() {
    for mut rig in started(full_size(&[Way::Buffered])) {
        let Size { width, height } = rig.model.bounds().size;
        rig.paint_all(0);
        let calls = rig.calls_to_arrive(area(0, 0, width, 8), 256, height as usize);
        assert!(calls.is_some(), "{:?}", rig.setup);
    }
}

#[test]
fn the_glass_scrolls_though_the_firmware_never_stops_scrolling() {
    for mut rig in started(blocking(full_size(&[Way::Buffered]))) {
        let first = rig.sim.registers().start_line;
        let moves = (1..rig.setup.module.frame_bytes() / 200).any(|bits| {
            rig.call(Call::Scroll(1));
            rig.call(Call::Draw(Shape::Clear(bits as u16)));
            assert_eq!(rig.call(Call::FlushAtMost(1_000)), Reply::More);
            rig.sim.registers().start_line != first
        });
        assert!(moves, "the start line never changes: {:?}", rig.setup);
    }
}

#[test]
fn a_back_buffers_pictures_keep_to_the_budget_too() {
    for mut rig in started(full_size(&[Way::DoubleBuffered])) {
        let least = least(&rig);
        rig.paint_all(0);
        for step in 0..40 {
            rig.paint(area(step * 7 % 90, step, 1 + step as u32, 9), 1);
            rig.call(Call::FlushAtMost(least + step as usize * 9));
        }
        drain(&mut rig, least);
        rig.check("the last picture");
    }
}

#[test]
fn without_a_framebuffer_a_turn_refuses_a_small_budget_and_loses_nothing() {
    for mut rig in showing_noise(full_size(&[Way::Direct])) {
        rig.call(Call::Orient(Rotation::Deg180.into()));
        assert_refused(rig.try_call(&Call::FlushAtMost(1_000)), "call `flush`");
        assert!(rig.transfers().is_empty());
        rig.flush("cleared");
    }
}
