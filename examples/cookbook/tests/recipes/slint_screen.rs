//! Slint, against the buffer that it renders by itself.

use std::{cell::RefCell, ops::Range, rc::Rc, time::Duration};

use cookbook::slint_screen::{Charger, refresh};
use embedded_graphics::pixelcolor::{Gray4, Rgb888};
use embedded_graphics::{prelude::*, primitives::Rectangle};
use slint::platform::software_renderer::{
    LineBufferProvider, MinimalSoftwareWindow, RepaintBufferType,
};
use slint::platform::{Platform, WindowAdapter};
use slint::{ComponentHandle, PhysicalSize, PlatformError, Rgb8Pixel};
use ssd13xx_sim::Picture;
use ssd1362::Ssd1362;

use crate::support::*;

thread_local! {
    static NEXT_WINDOW: RefCell<Option<Rc<MinimalSoftwareWindow>>> = const { RefCell::new(None) };
}

struct Board;

impl Platform for Board {
    fn create_window_adapter(&self) -> Result<Rc<dyn WindowAdapter>, PlatformError> {
        Ok(NEXT_WINDOW.take().unwrap())
    }

    fn duration_since_start(&self) -> Duration {
        Duration::ZERO
    }
}

fn open(repaint: RepaintBufferType) -> (Charger, Rc<MinimalSoftwareWindow>) {
    let window = MinimalSoftwareWindow::new(repaint);
    window.set_size(PhysicalSize::new(256, 64));
    NEXT_WINDOW.set(Some(window.clone()));
    let charger = Charger::new().unwrap();
    charger.show().unwrap();
    (charger, window)
}

fn gray(pixel: &Rgb8Pixel) -> Gray4 {
    Rgb888::new(pixel.r, pixel.g, pixel.b).into()
}

fn slints_own_picture(percent: i32) -> Picture {
    let (charger, window) = open(RepaintBufferType::NewBuffer);
    charger.set_percent(percent);
    let mut pixels = vec![Rgb8Pixel::default(); 256 * 64];
    window.draw_if_needed(|renderer| _ = renderer.render(&mut pixels, 256));
    Picture::from_gray(256, 64, |x, y| gray(&pixels[(y * 256 + x) as usize]).luma())
}

/// The recipe's `Lines`, for a display without a framebuffer.
struct DirectLines<'a>(&'a mut Ssd1362<Bus>);

impl LineBufferProvider for DirectLines<'_> {
    type TargetPixel = Rgb8Pixel;

    fn process_line(&mut self, y: usize, xs: Range<usize>, render: impl FnOnce(&mut [Rgb8Pixel])) {
        let mut line = vec![Rgb8Pixel::default(); xs.len()];
        render(&mut line);
        let start = Point::new(xs.start as i32, y as i32);
        let area = Rectangle::new(start, Size::new(xs.len() as u32, 1));
        self.0.write_pixels(&area, line.iter().map(gray)).unwrap();
    }
}

fn is_exact_without_a_framebuffer(repaint: RepaintBufferType) -> bool {
    let (sim, mut display) = unbuffered_gray_display();
    let (charger, window) = open(repaint);
    for percent in [9, 64] {
        charger.set_percent(percent);
        window.draw_if_needed(|renderer| _ = renderer.render_by_line(DirectLines(&mut display)));
    }
    sim.picture() == slints_own_picture(64)
}

// One test, because Slint without `std` may be used from only one thread of a process.
#[test]
fn slint_is_exact_with_a_framebuffer_or_with_whole_lines() {
    slint::platform::set_platform(Box::new(Board)).unwrap();
    let (sim, mut display) = gray_display();
    let (charger, window) = open(RepaintBufferType::ReusedBuffer);
    for percent in [100, 9, 10, 63, 64] {
        sim.reset_stats();
        charger.set_percent(percent);
        refresh(&window, &mut display).unwrap();
        assert_shows(&sim, &slints_own_picture(percent));
    }
    assert!(sim.stats().bytes() < GRAY_SCREEN_BYTES / 10);
    assert_on_page("slint", &sim.picture());

    assert!(is_exact_without_a_framebuffer(RepaintBufferType::NewBuffer));
    assert!(!is_exact_without_a_framebuffer(
        RepaintBufferType::ReusedBuffer
    ));
}
