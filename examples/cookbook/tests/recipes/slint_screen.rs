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
use ssd1362::{Rotation, Ssd1362};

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

fn open(repaint: RepaintBufferType, size: Size) -> (Charger, Rc<MinimalSoftwareWindow>) {
    let window = MinimalSoftwareWindow::new(repaint);
    NEXT_WINDOW.set(Some(window.clone()));
    let charger = Charger::new().unwrap();
    charger.show().unwrap();
    window.set_size(PhysicalSize::new(size.width, size.height));
    (charger, window)
}

fn gray(pixel: &Rgb8Pixel) -> Gray4 {
    Rgb888::new(pixel.r, pixel.g, pixel.b).into()
}

fn slints_own_picture(percent: i32, rotation: Rotation) -> Picture {
    plain_turned(rotation, |plain| {
        let screen = plain.bounding_box();
        let (charger, window) = open(RepaintBufferType::NewBuffer, screen.size);
        charger.set_percent(percent);
        let mut pixels = vec![Rgb8Pixel::default(); 256 * 64];
        let stride = screen.size.width as usize;
        window.draw_if_needed(|renderer| _ = renderer.render(&mut pixels, stride));
        let Ok(()) = plain.fill_contiguous(&screen, pixels.iter().map(gray));
    })
}

/// The recipe's `Lines`, for a display without a framebuffer. It holds lines back until they fill
/// whole bytes of the display's RAM.
struct DirectLines<'a> {
    display: &'a mut Ssd1362<Bus>,
    held: Vec<Gray4>,
}

impl LineBufferProvider for DirectLines<'_> {
    type TargetPixel = Rgb8Pixel;

    fn process_line(&mut self, y: usize, xs: Range<usize>, render: impl FnOnce(&mut [Rgb8Pixel])) {
        let mut line = vec![Rgb8Pixel::default(); xs.len()];
        render(&mut line);
        self.held.extend(line.iter().map(gray));
        let start = Point::new(xs.start as i32, y as i32);
        let area = Rectangle::new(start, Size::new(xs.len() as u32, 1));
        let band = self.display.round_area(&area);
        if band.rows().end == area.rows().end {
            let colors = self.held.drain(..);
            self.display.write_pixels(&band, colors).unwrap();
        }
    }
}

fn is_exact_without_a_framebuffer(repaint: RepaintBufferType, rotation: Rotation) -> bool {
    let (sim, mut display) = turned_gray_display(rotation);
    let (charger, window) = open(repaint, display.size());
    for percent in [9, 64] {
        charger.set_percent(percent);
        let lines = DirectLines {
            display: &mut display,
            held: Vec::new(),
        };
        window.draw_if_needed(|renderer| _ = renderer.render_by_line(lines));
    }
    let expected = slints_own_picture(64, rotation);
    assert!(expected.dots().contains(&15), "no text or bar is in view");
    sim.picture() == expected
}

// One test, because Slint without `std` may be used from only one thread of a process.
#[test]
fn slint_is_exact_with_a_framebuffer_or_with_whole_lines() {
    slint::platform::set_platform(Box::new(Board)).unwrap();
    let (sim, mut display) = gray_display();
    let (charger, window) = open(RepaintBufferType::ReusedBuffer, display.size());
    for percent in [100, 9, 10, 63, 64] {
        sim.reset_stats();
        charger.set_percent(percent);
        refresh(&window, &mut display).unwrap();
        assert_shows(&sim, &slints_own_picture(percent, Rotation::Deg0));
    }
    assert!(sim.stats().bytes() < GRAY_SCREEN_BYTES / 10);
    assert_on_page("slint", &sim.picture());

    for rotation in [
        Rotation::Deg0,
        Rotation::Deg90,
        Rotation::Deg180,
        Rotation::Deg270,
    ] {
        let is_exact = is_exact_without_a_framebuffer(RepaintBufferType::NewBuffer, rotation);
        assert!(is_exact, "{rotation:?}");
    }
    assert!(!is_exact_without_a_framebuffer(
        RepaintBufferType::ReusedBuffer,
        Rotation::Deg0
    ));
}
