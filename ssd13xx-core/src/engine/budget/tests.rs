use super::*;
use crate::{
    Panel,
    engine::{Call, NoJob},
    format::{Gray4, Rgb565},
    testing::{Rng, TestChip, cases, pick},
};

/// Makes a call with no job, and counts what reaches each chip.
fn bytes_sent<C: Controller, F: Format>(scope: Scope, state: &mut State<C, F>) -> usize {
    let (mut call, mut job, mut total) = (Call::new(scope, state), NoJob, 0);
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

/// Flushes on a budget. It gives the share, the bytes that were sent, and what is still pending.
type Flush<'a> = &'a mut dyn FnMut(usize) -> (Share, usize, Pending);

/// Checks each of a few chips, with any items pending that a running one can have.
fn with_any_items(check: fn(Flush<'_>)) {
    fn on<C: Controller, F: Format>(
        rng: &mut Rng,
        panel: Panel<C, F>,
    ) -> impl FnMut(usize) -> (Share, usize, Pending) + use<C, F> {
        let mut state = State::new(panel);
        state.attach();
        state.drain = pick(rng, &[Chips::Left, Chips::Right, Chips::All]);
        let items = Pending::ALL.without(Item::Blank).filter(|_| rng.bool());
        // The job's pixels would make this one pending.
        state.pending = items.fold(Pending::NONE.with(Item::EndPixels), Pending::with);
        move |budget| {
            let share = state.share_out(budget).unwrap();
            let mut sent = bytes_sent(share.scope, &mut state);
            if share.scope.has_job() {
                sent += bytes_sent(Scope::DRAW, &mut state);
            }
            (share, sent, state.pending.without(Item::Job))
        }
    }
    cases(100, |rng| {
        let rgb = Panel::new(TestChip::<Rgb565>::NEW, 1, 8);
        check(&mut on(rng, Panel::new(TestChip::<Gray4, true>::NEW, 8, 8)));
        check(&mut on(rng, rgb));
        check(&mut on(rng, rgb.side_by_side()));
    });
}

#[test]
fn the_job_gets_just_what_the_pending_items_leave() {
    with_any_items(|flush| {
        let (share, sent, left) = flush(9999);
        assert_eq!((share.for_job + sent, left), (9999, Pending::NONE));
    });
}

#[test]
fn items_that_exceed_the_least_budget_together_go_in_two_or_three_calls() {
    const LEAST: usize = 4 + 64;
    with_any_items(|flush| {
        let calls = [(); 3].map(|()| flush(LEAST));
        assert!(calls.iter().all(|(_, sent, _)| *sent <= LEAST));
        assert_eq!(calls[2].2, Pending::NONE);
    });
}

#[test]
fn a_budget_must_hold_a_row_and_64_bytes_and_all_of_a_blanking() {
    let mut state = State::new(Panel::new(TestChip::<Rgb565>::NEW, 10, 8));
    let for_job = |state: &State<_, _>, budget| state.share_out(budget).map(|it| it.for_job);
    assert!(for_job(&state, 20 + 63).is_err());
    // Less the command that ends the pixels.
    assert_eq!(for_job(&state, 20 + 64), Ok(83));
    state.note_stale_ram();
    assert!(for_job(&state, 20 * 16 * 2 + 6).is_err());
    assert_eq!(for_job(&state, 20 * 16 * 2 + 7), Ok(0));
}
