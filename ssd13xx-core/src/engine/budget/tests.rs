use super::*;
use crate::{
    Panel,
    engine::{Call, NoJob},
    format::{Gray4, Rgb565},
    testing::{Rng, TestChip, cases, pick},
};

/// Makes a call with no job, and counts what reaches each chip.
fn bytes_sent<C: Controller, F: Format>(state: &mut State<C, F>) -> usize {
    let (mut call, mut job, mut total) = (Call::new(Scope::DRAW, state), NoJob, 0);
    while let Some(mut round) = call.next(state, &mut job).unwrap() {
        while let Some(transfer) = round.next_transfer() {
            total += transfer.bytes.len()
                * if transfer.chips == Chips::All {
                    F::CHIPS
                } else {
                    1
                };
        }
    }
    total
}

#[test]
fn the_job_gets_just_what_the_pending_items_leave() {
    fn check<C: Controller, F: Format>(rng: &mut Rng, panel: Panel<C, F>) {
        let mut state = State::new(panel);
        state.attach();
        state.drain = pick(rng, &[Chips::Left, Chips::Right, Chips::All]);
        // The job's pixels would make this one pending.
        state.pending = Pending::NONE.with(Item::EndPixels);
        let mut items = Pending::ALL;
        while let Some(item) = items.first() {
            items.remove(item);
            if rng.bool() {
                state.pending.insert(item);
            }
        }
        let (pending, left) = (state.pending, state.budget_for_job(9999).unwrap());
        assert_eq!(left + bytes_sent(&mut state), 9999, "{pending:?}");
    }
    cases(100, |rng| {
        let rgb = Panel::new(TestChip::<Rgb565>::NEW, 8, 8);
        check(rng, Panel::new(TestChip::<Gray4, true>::NEW, 8, 8));
        check(rng, rgb);
        check(rng, rgb.side_by_side());
    });
}

#[test]
fn a_budget_must_hold_a_row_and_64_bytes_and_all_that_is_pending() {
    let mut state = State::new(Panel::new(TestChip::<Rgb565>::NEW, 10, 8));
    assert!(state.budget_for_job(20 + 63).is_err());
    // Less the command that ends the pixels.
    assert_eq!(state.budget_for_job(20 + 64), Ok(83));
    state.note_stale_ram();
    assert!(state.budget_for_job(20 * 16 * 2).is_err());
}

#[test]
fn a_picture_is_sent_once_a_flush_ends_or_comes_round_a_second_time() {
    use Stage::*;
    let mut state = State::new(Panel::new(TestChip::<Gray4>::NEW, 8, 8));
    let stages = [
        Begun, Lapped, Begun, Lapped, Done, Lapped, Lapped, Lapped, Done, Lapped,
    ];
    let answers = stages.map(|stage| state.is_picture_sent(stage));
    assert_eq!(
        answers,
        [
            false, false, false, true, true, false, true, false, true, false
        ]
    );
}

#[test]
fn a_scroll_waits_for_a_whole_lap_of_its_own_and_later_scrolls_do_not_put_it_off() {
    for laps_before in 0..2 {
        let mut state = State::new(Panel::new(TestChip::<Gray4>::NEW, 8, 8));
        for _ in 0..laps_before {
            state.is_picture_sent(Stage::Lapped);
        }
        state.scroll_to(1);
        state.scroll_to(2);
        assert!(!state.is_picture_sent(Stage::Lapped), "part of a lap");
        state.scroll_to(3);
        assert!(state.is_picture_sent(Stage::Lapped), "a whole lap");
    }
}
