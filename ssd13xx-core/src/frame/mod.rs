//! Packed pixels in the caller's memory, and what has changed in them.
//!
//! A word of pixels A, B, C and so on is worked on in one of two orders:
//!
//! ```text
//! dots   bit 31 [ ... C B A ] bit 0    `encode` and `decode`, single pixels, fills
//! lanes  bit 31 [ A B C ... ] bit 0    images, masks and blends, since an image's bytes run so
//! ```
//!
//! Single bits are always worked on as lanes, because a Cortex-M0 is slow to reverse them.

mod canvas;
mod changes;
mod checksums;
mod colors;
mod columns;
mod dirty;
mod fill;
mod lanes;
mod memory;
mod overlay;
mod packed;
mod read;
mod row;
mod scroll;
mod shadow;
mod shape;
mod stencil;
#[cfg(test)]
pub mod testing;
mod words;

pub use canvas::Canvas;
pub(crate) use canvas::draw_on_canvas;
pub use changes::Changes;
pub use checksums::{Checksums, Tiling};
pub use colors::ClippedColors;
pub use dirty::lowest_bit;
pub use memory::{Frame, Memory, RamIs, frame_len};
pub use packed::Packed;
pub use read::read_packed;
pub use shape::Shape;
pub use words::{BAND_BYTES, WORD, aligned_len, bytes_of, bytes_of_mut, words_in, words_of};
