//! Requests to the emulator, each a breakpoint instruction.

use alloc::{format, vec};
use core::{arch::asm, panic::PanicInfo};

use bench_common::TIMED_SCENES;

// As in record.mjs.
const GET_SCENE: u8 = 1;
const GET_STRIP_ROWS: u8 = 2;
const MEMORY_USED: u8 = 3;
const FRAME_SHOWN: u8 = 4;
const PANICKED: u8 = 5;

fn request<const CODE: u8>(first: usize, second: usize) -> usize {
    let answer;
    // SAFETY: the emulator changes only r0.
    unsafe {
        asm!("bkpt #{}", const CODE, inout("r0") first => answer, in("r1") second, options(nostack));
    }
    answer
}

/// The scene to show.
pub fn scene() -> &'static str {
    TIMED_SCENES[request::<GET_SCENE>(0, 0)]
}

/// The height of a strip.
pub fn strip_rows() -> usize {
    request::<GET_STRIP_ROWS>(0, 0)
}

/// A buffer that counts towards the mode's RAM.
pub fn memory(bytes: usize) -> &'static mut [u8] {
    report_memory(bytes);
    vec![0; bytes].leak()
}

/// Counts a buffer that did not come from [`memory`].
pub fn report_memory(bytes: usize) {
    request::<MEMORY_USED>(bytes, 0);
}

/// Says that the last byte of a frame has been sent. A frame's time is from one call to the next.
pub fn frame_shown() {
    request::<FRAME_SHOWN>(0, 0);
}

#[panic_handler]
fn panic(info: &PanicInfo<'_>) -> ! {
    let message = format!("{info}");
    loop {
        request::<PANICKED>(message.as_ptr() as usize, message.len());
    }
}
