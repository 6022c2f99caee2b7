use core::iter;

use super::*;
use crate::{
    format::{Format, Gray4, Rgb565, SideBySide},
    frame::testing::Mirror,
    plan::{Planner, Queue, USUAL_PIECE, Unqueue},
    testing::{Rng, Vec, cases, offsets, pick, span},
};

/// Either kind of backlog, with the RAM that it stands for.
struct Store {
    mirror: Mirror,
    /// If there is one, it takes the place of the mirror's dirty bits.
    queue: Option<Queue>,
    ledger: Ledger,
    extent: Extent,
}

/// Takes a window, the bytes of the frame, and the RAM. Says how many rows the next may have.
type Bus<'a> = &'a mut dyn FnMut(Option<Area<Bytes>>, &[u8], &mut [u8]) -> Option<usize>;

impl Store {
    fn new(mirror: Mirror, has_queue: bool, frame: Area<Bytes>, longest_piece: usize) -> Self {
        Self {
            mirror,
            queue: has_queue.then(Queue::default),
            ledger: Ledger::NEW,
            extent: Extent {
                frame,
                longest_piece,
            },
        }
    }

    /// Both kinds, black, of 64 by 64 bytes.
    fn both(longest_piece: usize) -> [Self; 2] {
        let (mirror, frame) = (|| Mirror::new(64 * 64, true), Area::new(0, 0, 64, 64));
        [false, true].map(|has_queue| Self::new(mirror(), has_queue, frame, longest_piece))
    }

    /// Changes the bytes of `patch` that `changes` picks.
    fn draw<F: Format>(&mut self, patch: Area<Bytes>, mut changes: impl FnMut() -> bool) {
        for at in offsets(patch, self.extent.frame.right).filter(|_| changes()) {
            self.mirror
                .draw(at, self.mirror.bytes()[at].wrapping_add(1));
        }
        if let Some(queue) = &mut self.queue {
            queue.push(patch.cells::<F>());
        }
    }

    /// Flushes until `bus` returns `None`, and then forgets the sweep. Says whether it was done.
    fn flush<F: Format>(&mut self, bus: Bus<'_>) -> bool {
        fn run(
            mut sweep: Sweep<impl Backlog>,
            ledger: &mut Ledger,
            ram: &mut [u8],
            bus: Bus<'_>,
        ) -> bool {
            let mut window = None;
            while let Some(most_rows) = bus(window, sweep.bytes(), ram) {
                window = sweep.next(ledger, most_rows);
                if window.is_none() {
                    break;
                }
            }
            let is_done = sweep.is_done();
            #[allow(clippy::forget_non_drop, reason = "this shows that it needs none")]
            core::mem::forget(sweep);
            is_done
        }
        let (extent, size, ledger) = (self.extent, self.extent.frame, &mut self.ledger);
        let (cut, bytes) = (ledger.take_cut(), self.mirror.bytes().to_vec());
        let (mut frame, ram) = self.mirror.frame_and_ram();
        if let Some(queue) = &mut self.queue {
            cut.into_iter().for_each(|cut| queue.push(cut.cells::<F>()));
            let backlog = Unqueue::<F>::new(queue, &bytes, size);
            return run(Sweep::new(backlog, extent), ledger, ram, bus);
        }
        cut.into_iter()
            .for_each(|cut| frame.make_dirty(cut, size.right));
        run(
            Sweep::new(Planner::<F>::new(frame, size), extent),
            ledger,
            ram,
            bus,
        )
    }

    /// The windows of a flush that is allowed each of `limits` in turn, and then is cut.
    fn windows(&mut self, limits: impl IntoIterator<Item = usize>) -> Vec<Area<Bytes>> {
        let (mut windows, mut limits) = (Vec::new(), limits.into_iter());
        self.flush::<Gray4>(&mut |window, _, _| {
            windows.extend(window);
            limits.next()
        });
        windows
    }

    fn all_windows(&mut self) -> Vec<Area<Bytes>> {
        self.windows(iter::repeat_n(ALL_ROWS, 999))
    }
}

/// A window that `is_cut` has every byte spoilt.
fn send(window: Area<Bytes>, stride: usize, bytes: &[u8], ram: &mut [u8], is_cut: bool) {
    assert!(window.right <= stride);
    offsets(window, stride).for_each(|at| ram[at] = bytes[at] ^ u8::from(is_cut));
}

fn random_store<F: Format>(rng: &mut Rng) -> Store {
    let stride = rng.usize(1..40) * F::CELL_BYTES * F::CHIPS;
    let frame = Area::new(0, 0, stride, rng.usize(1..24));
    let mirror = Mirror::random(rng, frame.size());
    Store::new(mirror, rng.bool(), frame, pick(rng, &[40, usize::MAX]))
}

fn scribble<F: Format>(rng: &mut Rng, store: &mut Store) {
    let frame = store.extent.frame.cells::<F>();
    // Now and then, more than a queue holds.
    for _ in 0..pick(rng, &[0, 1, 1, 2, 2, 70]) {
        let patch = Area::spanning(span(rng, frame.right), span(rng, frame.bottom));
        let rarity = pick(rng, &[1, 3, 30]);
        store.draw::<F>(patch.bytes::<F>(), || rng.usize(..rarity) == 0);
    }
}

#[test]
fn no_change_is_lost_however_flushes_are_cut_limited_or_forgotten() {
    fn check<F: Format>(rng: &mut Rng) {
        let mut store = random_store::<F>(rng);
        let stride = store.extent.frame.right;
        for is_last in [false, false, false, true] {
            scribble::<F>(rng, &mut store);
            let is_done = store.flush::<F>(&mut |window, bytes, ram| {
                let is_cut = !is_last && rng.u8(..5) == 0;
                if let Some(window) = window {
                    assert_eq!((window.left | window.right) % F::CELL_BYTES, 0);
                    send(window, stride, bytes, ram, is_cut);
                }
                let limited = pick(rng, &[0, 1, 3, 9, 9, 9]);
                (!is_cut).then_some(if is_last { ALL_ROWS } else { limited })
            });
            assert!(is_done || !is_last);
            assert!(!is_done || store.mirror.ram == store.mirror.bytes());
        }
        assert!(store.flush::<F>(&mut |window, _, _| {
            assert_eq!(window, None);
            Some(ALL_ROWS)
        }));
    }
    cases(150, check::<Gray4>);
    cases(150, check::<Rgb565>);
    cases(60, check::<SideBySide<Gray4>>);
}

#[test]
fn the_picture_has_arrived_within_a_batch_for_each_row_whatever_is_drawn() {
    cases(200, |rng| {
        let mut store = random_store::<Gray4>(rng);
        let (frame, mut owed) = (store.extent.frame, Vec::new());
        // The wait begins at any row.
        let first = rng.usize(..frame.bottom);
        for turn in 0.. {
            scribble::<Gray4>(rng, &mut store);
            if turn == first {
                store.ledger.begin_waiting();
                let (ram, bytes) = (&store.mirror.ram, store.mirror.bytes());
                owed.extend((0..ram.len()).filter(|&at| ram[at] != bytes[at]));
            }
            let mut most_rows = 1;
            let is_done = store.flush::<Gray4>(&mut |window, bytes, ram| {
                if let Some(window) = window {
                    send(window, frame.right, bytes, ram, false);
                }
                // One that has been drawn back to what RAM holds is owed no more.
                owed.retain(|&at| ram[at] != bytes[at]);
                Some(core::mem::take(&mut most_rows))
            });
            if turn >= first && (is_done || store.ledger.has_passed(frame.bottom)) {
                return assert_eq!(owed, []);
            }
            assert!(turn < first + frame.bottom, "a row has been starved");
        }
    });
}

#[test]
fn a_limited_flush_goes_on_where_it_stopped_and_then_comes_round() {
    let rows = |rows| Area::spanning(0..64, rows);
    for mut store in Store::both(usize::MAX) {
        store.draw::<Gray4>(rows(10..20), || true);
        assert_eq!(store.windows([3, 0]), [rows(10..13)]);
        store.draw::<Gray4>(rows(2..15), || true);
        let mut windows = store.all_windows();
        // The queue may have more than one window for the same rows.
        windows.dedup();
        assert_eq!(windows, [rows(13..20), rows(2..13)]);
    }
}

#[test]
fn pieces_shrink_with_each_cut_until_a_flush_ends() {
    for mut store in Store::both(USUAL_PIECE) {
        let frame = store.extent.frame;
        store.draw::<Gray4>(frame, || true);
        // The rows of 64 bytes that hold 3200, 800, 200 and 50.
        for rows in [50, 13, 4, 1, 1] {
            assert_eq!(store.windows([ALL_ROWS]), [frame.with_bottom(rows)]);
        }
        assert_eq!(store.all_windows().len(), 64);
        store.draw::<Gray4>(frame, || true);
        let pieces = [frame.with_rows(0..50), frame.with_rows(50..64)];
        assert_eq!(store.all_windows(), pieces);
    }
}
