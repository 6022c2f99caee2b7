//! A display whose bus costs nothing.

use alloc::vec::Vec;
use core::hint::black_box;

use display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};
use embedded_hal::delay::DelayNs;
use ssd13xx_core::{Blocking, Buffered, Display, Panel, controller::Controller, format::Format};

pub type Framed<'a, C, F> = Display<C, F, Idle, Buffered<'a>, Blocking>;

/// A display that has been started, with its frames in `memory`.
pub fn framed<C: Controller, F: Format>(
    panel: Panel<C, F>,
    shadowed: bool,
    memory: &mut Vec<u8>,
) -> Framed<'_, C, F> {
    memory.resize(panel.shadow_len(), 0);
    let display = Display::<_, _, _, _, Blocking>::new(Idle, panel);
    let mut display = match shadowed {
        true => display.shadowed(memory),
        false => display.buffered(memory),
    };
    display.init(&mut Idle).unwrap();
    display
}

/// A bus and a delay that return at once.
pub struct Idle;

impl WriteOnlyDataCommand for Idle {
    fn send_commands(&mut self, bytes: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send_data(bytes)
    }

    fn send_data(&mut self, bytes: DataFormat<'_>) -> Result<(), DisplayError> {
        black_box(bytes);
        black_box(Ok(()))
    }
}

impl DelayNs for Idle {
    fn delay_ns(&mut self, _: u32) {}
}
