//! Packed pixels in the caller's memory, and what has changed in them.

mod canvas;
mod changes;
mod colors;
mod dirty;
mod fill;
mod memory;
mod packed;
mod row;
mod scroll;
mod shape;
mod words;

pub use canvas::Canvas;
pub use changes::Changes;
pub use colors::ClippedColors;
pub use memory::{Frame, Memory, frame_len};
pub use packed::Packed;
pub use shape::Shape;
pub use words::{BAND_BYTES, WORD, aligned_len, bytes_of, bytes_of_mut, words_of};
