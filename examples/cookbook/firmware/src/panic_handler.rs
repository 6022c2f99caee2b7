//! Shows a panic on the display.

use crate::{board, panic_screen};

#[panic_handler]
fn panic(info: &core::panic::PanicInfo) -> ! {
    cortex_m::interrupt::disable();
    // SAFETY: interrupts are off, the second core is unused, and this never returns.
    let bus = unsafe { board::steal_bus() };
    let _ = panic_screen::show(bus, &mut board::Spin, info);
    loop {
        cortex_m::asm::wfi();
    }
}
