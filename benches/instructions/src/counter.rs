//! Counting instructions with SysTick.

use core::arch::asm;

use cortex_m::peripheral::{Peripherals, SYST, syst::SystClkSource};

use crate::Report;

/// The board's clock is 25 MHz, and QEMU runs one instruction a nanosecond.
const INSTRUCTIONS_PER_TICK: usize = 40;
const TICK_MASK: u32 = (1 << 24) - 1;

/// Starts the counter, and checks it against a loop of known length.
pub fn start(report: &mut Report) {
    const ROUNDS: usize = 500_000;
    let mut systick = Peripherals::take().unwrap().SYST;
    systick.set_clock_source(SystClkSource::Core);
    systick.set_reload(TICK_MASK);
    systick.clear_current();
    systick.enable_counter();

    // SAFETY: it touches only its own register and the flags.
    let counted = count(&mut || unsafe {
        asm!("2:", "subs {0}, #1", "bne 2b", inout(reg) ROUNDS => _);
    });
    let agrees = counted.abs_diff(2 * ROUNDS) <= INSTRUCTIONS_PER_TICK;
    let cell = report.judge(counted, 2 * ROUNDS, agrees);
    report.table("Calibration", &["counted (known)"]);
    report.row("loop of two instructions", [cell]);
}

/// The instructions that `work` takes, to within a tick.
#[inline(never)]
pub fn count(work: &mut dyn FnMut()) -> usize {
    let before = SYST::get_current();
    work();
    (before.wrapping_sub(SYST::get_current()) & TICK_MASK) as usize * INSTRUCTIONS_PER_TICK
}
