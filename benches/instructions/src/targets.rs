//! A display whose bus costs nothing, and a draw target that keeps nothing.

use alloc::vec::Vec;
use core::{convert::Infallible, hint::black_box, marker::PhantomData};

use display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};
use embedded_graphics::{prelude::*, primitives::Rectangle};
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

/// Takes every colour and drops it, to show embedded-graphics' own share of the work.
pub struct Discard<C>(pub Size, pub PhantomData<C>);

impl<C> OriginDimensions for Discard<C> {
    fn size(&self) -> Size {
        self.0
    }
}

impl<C: PixelColor> DrawTarget for Discard<C> {
    type Color = C;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<C>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        pixels.into_iter().for_each(|pixel| _ = black_box(pixel));
        Ok(())
    }

    fn fill_contiguous<I: IntoIterator<Item = C>>(
        &mut self,
        area: &Rectangle,
        colors: I,
    ) -> Result<(), Infallible> {
        let wanted = (area.size.width * area.size.height) as usize;
        colors
            .into_iter()
            .take(wanted)
            .for_each(|color| _ = black_box(color));
        Ok(())
    }

    fn fill_solid(&mut self, _: &Rectangle, _: C) -> Result<(), Infallible> {
        Ok(())
    }
}
