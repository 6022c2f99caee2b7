//! Asking for memory before a step needs it, because a failed allocation would abort.

use std::hint::black_box;

const MEGABYTE: u64 = 1_000_000;
/// For what does not grow with the image.
const MARGIN: u64 = 4 * MEGABYTE;

/// Fails unless `bytes` more can be had.
pub fn check(bytes: u64) -> Result<(), String> {
    let (bytes, mut probe) = (bytes + MARGIN, Vec::<u8>::new());
    let outcome = probe.try_reserve_exact(bytes.try_into().unwrap_or(usize::MAX));
    // An allocation that is never used may be optimised away.
    black_box(probe);
    outcome.map_err(|_| {
        let megabytes = bytes.div_ceil(MEGABYTE);
        format!("not enough memory: it needs {megabytes} MB more. Make the image smaller first")
    })
}

pub fn pixels((width, height): (u32, u32)) -> u64 {
    u64::from(width) * u64::from(height)
}
