//! The fast drawing calls and `read_packed`, upright and turned a quarter.

use alloc::{vec, vec::Vec};
use core::hint::black_box;

use bench_common::animations::scatter;
use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use ssd13xx_core::{
    FastDraw, Mask, PackedImage, Panel, Rotation, controller::Controller, format::Format,
};

use crate::{
    Report,
    counter::count,
    targets::{Framed, framed},
};

const SIZE: Size = Size::new(48, 48);
const GLYPH: Size = Size::new(6, 10);

#[derive(Clone, Copy)]
enum Operation {
    WriteScreen,
    ReadScreen,
    Image,
    Keyed,
    Masked,
    Glyphs,
    Mask1,
    Mask4,
    Mask8,
    Translucent,
    Invert,
}

/// Each with its limits in thousands of instructions: gray upright, gray turned, and RGB, which the
/// controller turns. On an RP2040 at 125 MHz, 175,000 of them take 2 ms.
const OPERATIONS: [(&str, Operation, [usize; 3]); 11] = [
    (
        "whole screen, draw_packed",
        Operation::WriteScreen,
        [42, 175, 64],
    ),
    (
        "whole screen, read_packed",
        Operation::ReadScreen,
        [38, 226, 59],
    ),
    ("48x48 image", Operation::Image, [26, 43, 30]),
    ("48x48 image, keyed", Operation::Keyed, [37, 44, 105]),
    ("48x48 image, 4-bit mask", Operation::Masked, [79, 93, 292]),
    (
        "15 6x10 glyphs, 1-bit mask",
        Operation::Glyphs,
        [26, 34, 32],
    ),
    ("48x48 colour, 1-bit mask", Operation::Mask1, [25, 62, 51]),
    ("48x48 colour, 4-bit mask", Operation::Mask4, [66, 74, 242]),
    (
        "48x48 colour, 8-bit mask",
        Operation::Mask8,
        [106, 106, 237],
    ),
    (
        "48x48 translucent fill",
        Operation::Translucent,
        [22, 22, 78],
    ),
    ("48x48 inverted", Operation::Invert, [11, 11, 24]),
];

pub fn report(report: &mut Report) {
    let noise: Vec<u8> = (0..96 * 64 * 2).map(|n| scatter(n) as u8).collect();
    let (gray, rgb) = (
        ssd1362::panel::TRULY_OEL9M1020,
        ssd1331::panel::GENERIC_96X64,
    );
    let columns = ["Gray4", "Gray4, turned", "Rgb565"];
    report.table("Fast calls, instructions (limit)", &columns);
    for (name, operation, limits) in OPERATIONS {
        let counts = [
            measure(gray, Rotation::Deg0, operation, &noise),
            measure(gray, Rotation::Deg90, operation, &noise),
            measure(rgb, Rotation::Deg0, operation, &noise),
        ];
        let cells = [0, 1, 2].map(|at| report.at_most(counts[at], 1000 * limits[at]));
        report.row(name, cells);
    }
}

/// Counts `operation` on a black frame. Images and masks are `noise`, so no word can be skipped.
fn measure<C: Controller, F: Format<Color: From<Rgb888>>>(
    panel: Panel<C, F>,
    rotation: Rotation,
    operation: Operation,
    noise: &[u8],
) -> usize {
    let (mut memory, mut screenshot) = (Vec::new(), vec![0; noise.len()]);
    let mut display = framed(panel, false, &mut memory);
    display.set_orientation(rotation);
    let counted = count(&mut || run(operation, &mut display, noise, &mut screenshot));
    black_box((display, screenshot));
    counted
}

fn run<C: Controller, F: Format<Color: From<Rgb888>>>(
    operation: Operation,
    display: &mut Framed<'_, C, F>,
    noise: &[u8],
    screenshot: &mut [u8],
) {
    // Nothing may be compiled for this particular colour, place or size.
    let (ink, at, size) = black_box((Rgb888::new(255, 176, 0).into(), Point::new(3, 5), SIZE));
    let (screen, area) = (display.bounding_box(), Rectangle::new(at, size));
    let image = PackedImage::new(noise, size).unwrap();
    let one_bit = Mask::<1>::new(noise, size).unwrap();
    let four_bits = Mask::<4>::new(noise, size).unwrap();
    match operation {
        Operation::WriteScreen => display.draw_packed(&screen, noise).unwrap(),
        Operation::ReadScreen => display.read_packed(&screen, screenshot).unwrap(),
        Operation::Image => display.draw_image(&image, at),
        Operation::Keyed => display.draw_image_keyed(&image, at, ink),
        Operation::Masked => display.draw_image_masked(&image, at, &four_bits),
        Operation::Glyphs => {
            for n in 0..15 {
                let corner = Point::new(n % 8 * 6, n / 8 * 10);
                let glyph = one_bit.cropped(&Rectangle::new(corner, black_box(GLYPH)));
                display.draw_mask(&glyph, at + corner, ink);
            }
        }
        Operation::Mask1 => display.draw_mask(&one_bit, at, ink),
        Operation::Mask4 => display.draw_mask(&four_bits, at, ink),
        Operation::Mask8 => display.draw_mask(&Mask::<8>::new(noise, size).unwrap(), at, ink),
        Operation::Translucent => display.fill_translucent(&area, ink, black_box(160)),
        Operation::Invert => display.invert_area(&area),
    }
}
