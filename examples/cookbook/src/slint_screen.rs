//! A Slint screen, through its line renderer.

use core::ops::Range;

use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use slint::Rgb8Pixel;
use slint::platform::software_renderer::{LineBufferProvider, MinimalSoftwareWindow};
use ssd1362::{Buffered, Bus, Error, Ssd1362};

slint::include_modules!();

struct Lines<'a, 'b, B>(&'a mut Ssd1362<B, Buffered<'b>>);

impl<B> LineBufferProvider for Lines<'_, '_, B> {
    type TargetPixel = Rgb8Pixel;

    fn process_line(&mut self, y: usize, xs: Range<usize>, render: impl FnOnce(&mut [Rgb8Pixel])) {
        let line = &mut [Rgb8Pixel::default(); 256][..xs.len()];
        render(line);
        let start = Point::new(xs.start as i32, y as i32);
        let area = Rectangle::new(start, Size::new(xs.len() as u32, 1));
        let grays = line.iter().map(|p| Rgb888::new(p.r, p.g, p.b).into());
        let Ok(()) = self.0.fill_contiguous(&area, grays);
    }
}

/// Call it from your main loop, with the window that your `Platform` gives to Slint.
pub fn refresh(
    window: &MinimalSoftwareWindow,
    display: &mut Ssd1362<impl Bus, Buffered<'_>>,
) -> Result<(), Error> {
    slint::platform::update_timers_and_animations();
    window.draw_if_needed(|renderer| _ = renderer.render_by_line(Lines(display)));
    display.flush()
}
