use super::*;

#[test]
fn each_cut_quarters_a_piece_down_to_50_bytes() {
    let mut pace = Pace::FULL;
    for bytes in [9999, 800, 200, 50, 50] {
        assert_eq!(pace.piece(9999), bytes);
        pace.slow_down();
    }
}
