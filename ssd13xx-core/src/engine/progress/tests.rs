use core::iter;

use super::*;
use crate::{
    format::Gray4,
    testing::{TestChip, Vec},
};

#[test]
fn a_wait_is_taken_whole_or_ten_milliseconds_at_a_time() {
    for (in_slices, expected) in [
        (false, [25_000, 0, 0, 0]),
        (true, [10_000, 10_000, 5_000, 0]),
    ] {
        let mut progress = Progress {
            wait_us: 25_000,
            ..Progress::NONE
        };
        let waits = iter::repeat_with(|| progress.take_wait(in_slices));
        assert_eq!(waits.take(4).collect::<Vec<_>>(), expected);
    }
}

#[test]
fn blanking_goes_on_from_the_rows_that_are_done_and_stays_in_ram() {
    for (blanked_rows, in_slices, rows) in [
        (0, false, 0..16),
        (5, false, 5..16),
        (5, true, 5..7),
        (15, true, 15..16),
    ] {
        let progress = Progress {
            blanked_rows,
            ..Progress::NONE
        };
        let window = progress.next_blank::<TestChip<Gray4>>(in_slices);
        assert_eq!(window, Area::spanning(0..20, rows));
    }
}
