//! A draw target that keeps nothing.

use core::{convert::Infallible, hint::black_box, marker::PhantomData};

use embedded_graphics::{prelude::*, primitives::Rectangle};

/// Takes every colour and drops it, to show embedded-graphics' own share of the work.
pub struct Discard<C>(Size, PhantomData<C>);

impl<C> Discard<C> {
    pub const fn new(size: Size) -> Self {
        Self(size, PhantomData)
    }
}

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

    fn fill_solid(&mut self, area: &Rectangle, color: C) -> Result<(), Infallible> {
        black_box((area, color));
        Ok(())
    }
}
