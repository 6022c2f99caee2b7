use core::iter;

use super::*;
use crate::{
    format::{Gray4, Rgb565},
    testing::{Vec, cases, span},
};

#[test]
fn bands_are_as_many_whole_lines_as_fit_or_else_pieces_of_one() {
    fn check<F: Format>() {
        cases(300, |rng| {
            let window = Area::<Cells>::spanning(span(rng, 12), span(rng, 12));
            let (capacity, by_columns) = (rng.usize(F::CELL_BYTES..40), rng.bool());
            let (lines, cells) = (window.transposed_if(by_columns), capacity / F::CELL_BYTES);
            let height = (cells / lines.width()).max(1);
            let mut expected = Vec::new();
            for top in lines.rows().step_by(height) {
                for left in lines.columns().step_by(cells) {
                    let columns = left..lines.right.min(left + cells);
                    let band =
                        Area::<Cells>::spanning(columns, top..lines.bottom.min(top + height));
                    expected.push(band.transposed_if(by_columns).bytes::<F>());
                }
            }
            let mut bands = Bands::new::<F>(window.bytes::<F>(), capacity, by_columns);
            let bands: Vec<_> = iter::from_fn(|| bands.next::<F>()).take(999).collect();
            assert_eq!(bands, expected);
        });
    }
    check::<Gray4>();
    check::<Rgb565>();
}

#[test]
fn stopping_leaves_no_band() {
    let mut bands = Bands::new::<Gray4>(Area::new(0, 0, 8, 8), 3, false);
    assert!(bands.next::<Gray4>().is_some());
    bands.stop();
    assert_eq!(bands.next::<Gray4>(), None);
}
