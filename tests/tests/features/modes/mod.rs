//! What a display remembers of its picture.

mod back_buffer;
mod changing;
mod checksums;
mod frameless;
mod memory;
mod one_bit;
mod strips;
