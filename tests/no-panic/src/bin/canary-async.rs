//! One async display on a bus that panics. The check must refuse it.

#![no_std]
#![no_main]

use embedded_graphics_core::pixelcolor::Gray4;
use no_panic::{canary::Canary, displays};

no_panic::entry! {
    displays::asynch::common::<ssd1362::Chip, Gray4, Canary>();
}
