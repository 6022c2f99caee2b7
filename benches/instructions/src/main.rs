//! Instruction counts of Cortex-M0 code. It runs under QEMU, and fails on a miss.
#![no_std]
#![no_main]

extern crate alloc;

mod counter;
mod drawing;
mod fast_drawing;
mod flushing;
mod targets;

use cortex_m_semihosting::{debug, hio};
use embedded_alloc::LlffHeap;
use panic_semihosting as _;

type Report = bench_common::report::Report<hio::HostStream>;

/// For the scenes' `format!`, the tables and the frames. The drivers do not allocate.
#[global_allocator]
static HEAP: LlffHeap = LlffHeap::empty();
const HEAP_BYTES: usize = 256 * 1024;

#[cortex_m_rt::entry]
fn main() -> ! {
    // SAFETY: this runs once, before anything is allocated, and nothing else uses that memory.
    unsafe { HEAP.init(cortex_m_rt::heap_start() as usize, HEAP_BYTES) };
    let mut report = Report::new(hio::hstdout().unwrap());
    counter::start(&mut report);
    drawing::report(&mut report);
    fast_drawing::report(&mut report);
    flushing::report(&mut report);
    debug::exit(if report.passed() { Ok(()) } else { Err(()) });
    unreachable!("QEMU has exited")
}
