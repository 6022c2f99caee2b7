//! Coordinates and sizes that would land on the screen if they were cut to 16 bits. A host, whose
//! `usize` holds them all, cannot show that fault.
#![no_std]
#![no_main]
#![feature(asm_experimental_arch)]

mod board;

use core::{cell::Cell, hint::black_box, iter};

use display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};
use embedded_graphics_core::{
    pixelcolor::{Gray4, Rgb565},
    prelude::*,
    primitives::Rectangle,
};
use ssd1331::Ssd1331;
use ssd1362::{FastDraw, Mask, PackedImage, Panel, Ssd1362};

const _: () = assert!(usize::BITS == 16);

const SIDE: u16 = 16;
const GRAY: Panel = ssd1362::panel::WINSTAR_WEA025664A.with_size(SIDE, SIDE);
const WRAP: i32 = 1 << 16;
const NEAR: Point = Point::new(3, 3);
/// Each is `NEAR` in its low 16 bits.
const FAR: [Point; 5] = [
    Point::new(3 + WRAP, 3),
    Point::new(3, 3 + WRAP),
    Point::new(3 - WRAP, 3),
    Point::new(3, 3 - WRAP),
    Point::new(3 + i32::MIN, 3 + i32::MIN),
];

/// A bus that notes whether it was given any pixel that is not black.
struct Watched<'a>(&'a Cell<bool>);

impl WriteOnlyDataCommand for Watched<'_> {
    fn send_commands(&mut self, _: DataFormat<'_>) -> Result<(), DisplayError> {
        Ok(())
    }

    fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        let DataFormat::U8(bytes) = data else {
            return Err(DisplayError::DataFormatNotImplemented);
        };
        self.0
            .set(self.0.get() || bytes.iter().any(|&byte| byte != 0));
        Ok(())
    }
}

fn check(name: &str, is_right: bool) {
    board::say(&[if is_right { "ok: " } else { "FAILED: " }, name]);
}

/// `draw` must light a pixel when it draws at `NEAR`, and at none of `FAR`.
fn check_clipping(name: &str, draw: &dyn Fn(Watched<'_>, Point)) {
    let lights = |at| {
        let is_lit = Cell::new(false);
        draw(Watched(&is_lit), black_box(at));
        is_lit.get()
    };
    check(name, lights(NEAR) && !FAR.into_iter().any(lights));
}

fn square(at: Point) -> Rectangle {
    Rectangle::new(at, Size::new_equal(2))
}

/// A pixel, a fill and an image at `at`. Any one of them lights something.
fn draw_each<T: DrawTarget>(target: &mut T, at: Point, color: T::Color) -> Result<(), T::Error> {
    target.draw_iter([Pixel(at, color)])?;
    target.fill_solid(&square(at), color)?;
    target.fill_contiguous(&square(at), iter::repeat(color))
}

fn far_off_shapes() {
    check_clipping("a framebuffer", &|bus, at| {
        let mut buffer = [0; GRAY.frame_len()];
        let mut display = Ssd1362::new(bus, GRAY).buffered(&mut buffer);
        display.attach();
        let Ok(()) = draw_each(&mut display, at, Gray4::WHITE);
        assert!(display.draw_packed(&square(at), &[0xFF; 2]).is_ok());
        assert!(display.flush().is_ok());
    });
    check_clipping("the fast calls", &|bus, at| {
        let mut buffer = [0; GRAY.frame_len()];
        let mut display = Ssd1362::new(bus, GRAY).buffered(&mut buffer);
        display.attach();
        let size = square(at).size;
        display.invert_area(&square(at));
        display.draw_image(&PackedImage::new(&[0xFF; 2], size).unwrap(), at);
        display.draw_mask(&Mask::<4>::new(&[0xFF; 2], size).unwrap(), at, Gray4::WHITE);
        let glyph = Mask::<1>::new(&[0xFF; 2], size).unwrap();
        let mut view = display.view(&square(at));
        view.draw_mask(&glyph, Point::zero(), Gray4::WHITE);
        assert!(display.flush().is_ok());
    });
    check_clipping("strips", &|bus, at| {
        let mut display = Ssd1362::new(bus, GRAY);
        display.attach();
        let buffer = &mut [0; GRAY.strip_len(4)];
        let result = display.draw_strips(buffer, |strip| draw_each(strip, at, Gray4::WHITE));
        assert!(result.is_ok());
    });
    check_clipping("direct writes", &|bus, at| {
        let mut display = Ssd1331::new(bus, ssd1331::panel::GENERIC_96X64);
        display.attach();
        assert!(draw_each(&mut display, at, Rgb565::WHITE).is_ok());
        assert!(display.write_packed(&square(at), &[0xFF; 8]).is_ok());
    });
}

fn far_off_reads_and_long_distances() {
    let mut buffer = [0; GRAY.frame_len()];
    let is_lit = Cell::new(false);
    let mut display = Ssd1362::new(Watched(&is_lit), GRAY).buffered(&mut buffer);
    let (black, white) = (Some(Gray4::BLACK), Some(Gray4::WHITE));
    let is_off = |at| display.pixel(black_box(at)).is_none();
    check("reading", !is_off(NEAR) && FAR.into_iter().all(is_off));

    let long = black_box(WRAP + 1);
    let huge = Rectangle::new(Point::zero(), Size::new_equal(long as u32));
    let Ok(()) = display.fill_solid(&huge, Gray4::WHITE);
    check("a huge fill", display.pixel(NEAR) == white);

    display.scroll(long);
    check("a long scroll", display.pixel(NEAR) == black);

    let row = Rectangle::new(
        Point::new(NEAR.x - long, NEAR.y),
        Size::new(long as u32 + 1, 1),
    );
    let white_at_the_end = (0..=long).map(|x| Gray4::new(if x == long { 15 } else { 0 }));
    let Ok(()) = display.fill_contiguous(&row, white_at_the_end);
    check("the end of a long image", display.pixel(NEAR) == white);
}

/// Runs the checks with `BYTES` more on the stack. The compiler does not realign an AVR's stack,
/// so a type that asks for alignment goes wrong at some depths and not at others.
#[inline(never)]
fn at_depth<const BYTES: usize>() {
    let padding = [0_u8; BYTES];
    black_box(&padding);
    far_off_shapes();
    far_off_reads_and_long_distances();
    black_box(&padding);
}

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    at_depth::<16>();
    at_depth::<17>();
    at_depth::<18>();
    at_depth::<19>();
    board::say(&["finished"]);
    board::stop()
}
