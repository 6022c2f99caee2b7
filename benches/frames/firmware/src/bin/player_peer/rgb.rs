//! Two bytes to a pixel, high first. Only the title's ends need clipping.

use core::array::from_fn;

use bench_common::player::{INK, OPACITY, TINT};
use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::Rectangle};
use frames_firmware::PANEL;

const WIDTH: usize = PANEL.size().width as usize;

/// What each level of red, green and blue becomes, already in its place.
struct Blend([[u16; 64]; 3]);

impl Blend {
    fn new(color: Rgb565, opacity: u16) -> Self {
        let weight = opacity + opacity / 128;
        let channels = [(color.r(), 11), (color.g(), 5), (color.b(), 0)];
        Self(channels.map(|(new, shift)| {
            from_fn(|old| {
                (old as u16 * (256 - weight) + u16::from(new) * weight + 128) >> 8 << shift
            })
        }))
    }

    #[inline(always)]
    fn apply(&self, pixel: &mut [u8; 2]) {
        let ([red, green, blue], old) = (&self.0, usize::from(u16::from_be_bytes(*pixel)));
        *pixel = (red[old >> 11] | green[old >> 5 & 63] | blue[old & 31]).to_be_bytes();
    }
}

pub struct Tables {
    /// By coverage.
    ink: [Blend; 16],
    tint: Blend,
}

impl Tables {
    pub fn new() -> Self {
        Self {
            ink: from_fn(|cover| Blend::new(INK.into(), cover as u16 * 17)),
            tint: Blend::new(TINT.into(), OPACITY.into()),
        }
    }

    /// Paints ink through a mask of even width.
    #[inline(never)]
    pub fn write(&self, screen: &mut [u8], mask: &[u8], size: Size, at: Point) {
        let (left, skipped) = (at.x.max(0) as usize, (-at.x).max(0) as usize);
        let len = (WIDTH - left).min(size.width as usize - skipped);
        for (covers, y) in mask.chunks_exact(size.width as usize / 2).zip(at.y..) {
            for (pixel, x) in line(screen, y)[left..][..len].iter_mut().zip(skipped..) {
                let cover = covers[x / 2] >> (!x % 2 * 4) & 15;
                if cover != 0 {
                    self.ink[usize::from(cover)].apply(pixel);
                }
            }
        }
    }

    #[inline(never)]
    pub fn tint(&self, screen: &mut [u8], area: &Rectangle) {
        for y in area.rows() {
            let pixels = &mut line(screen, y)[area.top_left.x as usize..];
            for pixel in &mut pixels[..area.size.width as usize] {
                self.tint.apply(pixel);
            }
        }
    }
}

pub fn fill(screen: &mut [u8], area: &Rectangle, color: Rgb565) {
    for y in area.rows() {
        let pixels = &mut line(screen, y)[area.top_left.x as usize..];
        pixels[..area.size.width as usize].fill(color.into_storage().to_be_bytes());
    }
}

fn line(screen: &mut [u8], y: i32) -> &mut [[u8; 2]] {
    &mut screen.as_chunks_mut().0[y as usize * WIDTH..][..WIDTH]
}
