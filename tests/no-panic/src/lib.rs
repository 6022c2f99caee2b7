//! Calls the whole public API of the driver crates, with arguments that the optimiser cannot see.
//!
//! `scripts/no-panic` links the programs in `bin/`. They never run.

#![no_std]

/// Links each expression as a function of its own, whose address and result both escape, so that
/// the optimiser can drop neither. `in async` takes futures, and links their `poll` and `drop`.
macro_rules! link {
    (in blocking: $($call:expr),+ $(,)?) => {{
        $(core::hint::black_box::<fn()>(|| $crate::opaque::keep($call));)+
    }};
    (in async: $($call:expr),+ $(,)?) => {
        link!(in blocking: $($crate::opaque::keep_future($call)),+)
    };
    ($($call:expr),+ $(,)?) => {
        link!(in blocking: $($call),+)
    };
}

pub mod buses;
pub mod canary;
pub mod commands;
pub mod displays;
pub mod hal;
#[cfg(feature = "defmt")]
mod loggable;
pub mod opaque;
pub mod values;

/// Defines the entry point of a program, from which the linker keeps what is reachable.
#[macro_export]
macro_rules! entry {
    ($($body:tt)*) => {
        #[unsafe(no_mangle)]
        extern "C" fn _start() {
            $($body)*
        }
    };
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo<'_>) -> ! {
    unsafe extern "C" {
        /// Defined nowhere, so a program that can get here does not link.
        safe fn a_panic_is_reachable() -> !;
    }
    // Without their messages the panics would be identical, and merged under one name.
    opaque::keep(info);
    a_panic_is_reachable()
}
