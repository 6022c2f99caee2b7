//! Drawing in a frame, change tracking included, beside the peers' frames.

use alloc::{format, string::ToString, vec, vec::Vec};
use core::{array, convert::Infallible, hint::black_box};

use bench_common::{Discard, animations::scatter};
use embedded_graphics::{
    framebuffer::{Framebuffer, buffer_size},
    image::{GetPixel, Image, ImageRaw},
    mono_font::{MonoTextStyleBuilder, ascii::FONT_6X10},
    pixelcolor::{
        Gray4, Rgb565, Rgb888,
        raw::{BigEndian, RawU4},
    },
    prelude::*,
    primitives::{Line, PrimitiveStyle, Rectangle},
    text::Text,
};
use ssd13xx_core::{Panel, controller::Controller, format::Format};

use crate::{Report, counter::count, targets::framed};

const IMAGE_SIZE: Size = Size::new(64, 48);

#[derive(Clone, Copy)]
enum Operation {
    Fill,
    Glyphs,
    Image {
        x: i32,
    },
    /// The peers have no such path, and draw an `Image`.
    Packed {
        x: i32,
        odd_address: bool,
    },
    Line,
}

const fn packed(x: i32, odd_address: bool) -> Operation {
    Operation::Packed { x, odd_address }
}

/// Each with the least speed against the peer, in percent: gray, then RGB.
const OPERATIONS: [(&str, Operation, [usize; 2]); 9] = [
    ("fill 61x31 at (3, 5)", Operation::Fill, [475, 380]),
    ("15 opaque 6x10 glyphs", Operation::Glyphs, [95, 95]),
    ("64x48 Image, x = 8", Operation::Image { x: 8 }, [119, 119]),
    ("64x48 Image, x = 3", Operation::Image { x: 3 }, [119, 119]),
    ("64x48 packed, x = 8", packed(8, false), [570, 570]),
    ("64x48 packed, x = 3", packed(3, false), [570, 570]),
    ("64x48 packed, x = -3", packed(-3, false), [570, 570]),
    ("the same, x = 3, odd address", packed(3, true), [570, 570]),
    ("line, 91 pixels", Operation::Line, [76, 76]),
];

/// Instructions for one operation.
struct Counts {
    ours: usize,
    peer: usize,
    graphics_alone: usize,
}

pub fn report(report: &mut Report) {
    let mut gray_peer =
        Framebuffer::<Gray4, RawU4, BigEndian, 256, 64, { buffer_size::<Gray4>(256, 64) }>::new();
    let gray = measure(ssd1362::panel::TRULY_OEL9M1020, &mut gray_peer, |peer| {
        peer.data()
    });

    let panel = ssd1331::panel::GENERIC_96X64;
    let mut memory = vec![0; panel.frame_len()];
    let mut rgb_peer = ssd1331_async::Framebuffer::<Rgb565>::new(&mut memory, panel.size());
    let rgb = measure(panel, &mut rgb_peer, |peer| peer.data());

    let tables = [("Gray4 instructions", gray), ("Rgb565 instructions", rgb)];
    for (format, (title, counts)) in tables.into_iter().enumerate() {
        report.table(title, &["ours", "peer", "graphics alone", "speed (limit)"]);
        for ((name, _, limits), counts) in OPERATIONS.into_iter().zip(counts) {
            let times = |percent: usize| format!("{}.{:02}x", percent / 100, percent % 100);
            let (speed, limit) = (100 * counts.peer / counts.ours, limits[format]);
            let verdict = report.judge(times(speed), times(limit), speed >= limit);
            let figures = [counts.ours, counts.peer, counts.graphics_alone];
            report.row(
                name,
                figures.map(|n| n.to_string()).iter().chain([&verdict]),
            );
        }
    }
}

/// Counts each operation on a black frame, and checks that the peer drew the same picture.
fn measure<C, F, P>(
    panel: Panel<C, F>,
    peer: &mut P,
    bytes_of: fn(&P) -> &[u8],
) -> [Counts; OPERATIONS.len()]
where
    C: Controller,
    F: Format<Color: From<Rgb888> + From<<F::Color as PixelColor>::Raw>>,
    P: DrawTarget<Color = F::Color, Error = Infallible>,
    for<'a> ImageRaw<'a, F::Color>: ImageDrawable<Color = F::Color> + GetPixel<Color = F::Color>,
{
    let bits = <F::Color as PixelColor>::Raw::BITS_PER_PIXEL;
    let image_len = (IMAGE_SIZE.width * IMAGE_SIZE.height) as usize * bits / 8;
    let noise: Vec<u8> = (0..=image_len as i32).map(|n| scatter(n) as u8).collect();
    let odd = 1 - noise.as_ptr() as usize % 2;
    let (mut memory, size) = (Vec::new(), panel.size());
    array::from_fn(|index| {
        let (name, operation, _) = OPERATIONS[index];
        let start = match operation {
            Operation::Packed {
                odd_address: true, ..
            } => odd,
            _ => 1 - odd,
        };
        let image = &noise[start..][..image_len];
        let mut display = framed(panel, false, &mut memory);
        let Ok(()) = peer.clear(Rgb888::BLACK.into());
        let counts = Counts {
            ours: count(&mut || match operation {
                Operation::Packed { x, .. } => {
                    let area = Rectangle::new(Point::new(x, 5), IMAGE_SIZE);
                    display.draw_packed(&area, image).unwrap();
                }
                _ => draw(operation, image, &mut display),
            }),
            peer: count(&mut || draw(operation, image, peer)),
            graphics_alone: count(&mut || draw(operation, image, &mut Discard::new(size))),
        };
        let expected = ImageRaw::<F::Color>::new(bytes_of(peer), size.width);
        for point in display.bounding_box().points() {
            let same = display.pixel(point) == expected.pixel(point);
            assert!(same, "{name} differs from the peer's at {point:?}");
        }
        counts
    })
}

fn draw<D>(operation: Operation, image: &[u8], target: &mut D)
where
    D: DrawTarget<Color: From<Rgb888> + From<<D::Color as PixelColor>::Raw>, Error = Infallible>,
    for<'a> ImageRaw<'a, D::Color>: ImageDrawable<Color = D::Color>,
{
    // No target may be compiled for these particular colours and places.
    let [ink, paper] =
        black_box([Rgb888::new(255, 176, 0), Rgb888::new(64, 80, 112)].map(Into::into));
    let at = |x, y| black_box(Point::new(x, y));
    let Ok(()) = match operation {
        Operation::Fill => {
            target.fill_solid(&Rectangle::new(at(3, 5), black_box(Size::new(61, 31))), ink)
        }
        Operation::Glyphs => {
            let style = MonoTextStyleBuilder::new()
                .font(&FONT_6X10)
                .text_color(ink)
                .background_color(paper);
            Text::new(black_box("Hello, world 42"), at(3, 20), style.build())
                .draw(target)
                .map(drop)
        }
        Operation::Image { x } | Operation::Packed { x, .. } => {
            let raw = ImageRaw::new(image, black_box(IMAGE_SIZE.width));
            Image::new(&raw, at(x, 5)).draw(target)
        }
        Operation::Line => Line::new(at(2, 3), at(92, 60))
            .into_styled(PrimitiveStyle::with_stroke(ink, 1))
            .draw(target),
    };
}
