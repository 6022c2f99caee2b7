//! Two pixels to a byte. Nothing is clipped, since it all fits on the screen.

use core::array::from_fn;

use bench_common::player::{INK, OPACITY, TINT};
use embedded_graphics::{pixelcolor::Gray4, prelude::*, primitives::Rectangle};
use frames_firmware::PANEL;

const STRIDE: usize = PANEL.size().width as usize / 2;

pub struct Tables {
    /// A pixel under ink, by its coverage in the high nibble and its gray in the low.
    inked: [u8; 256],
    /// A byte under the pop-up.
    tinted: [u8; 256],
}

impl Tables {
    pub fn new() -> Self {
        let blend = |old: usize, new: Gray4, share: usize| {
            ((old * (15 - share) + usize::from(new.luma()) * share + 7) / 15) as u8
        };
        let tint = |old| blend(old, TINT.into(), usize::from(OPACITY) / 17);
        Self {
            inked: from_fn(|index| blend(index & 15, INK.into(), index >> 4)),
            tinted: from_fn(|byte| tint(byte >> 4) << 4 | tint(byte & 15)),
        }
    }

    /// Paints ink through a mask of even width.
    #[inline(never)]
    pub fn write(&self, screen: &mut [u8], mask: &[u8], size: Size, at: Point) {
        let ink = |byte: &mut u8, cover: u8| {
            let left = self.inked[usize::from(cover & 0xF0 | *byte >> 4)];
            *byte = left << 4 | self.inked[usize::from(cover << 4 | *byte & 15)];
        };
        let lines = screen[at.y as usize * STRIDE..].chunks_exact_mut(STRIDE);
        let shift = at.x % 2 * 4;
        for (line, covers) in lines.zip(mask.chunks_exact(size.width as usize / 2)) {
            let (line, rest) = line[at.x as usize / 2..].split_at_mut(covers.len());
            let mut window = 0;
            for (byte, &next) in line.iter_mut().zip(covers) {
                window = window << 8 | u32::from(next);
                let cover = (window >> shift) as u8;
                if cover != 0 {
                    ink(byte, cover);
                }
            }
            ink(&mut rest[0], (window << 8 >> shift) as u8);
        }
    }

    /// `area` must be whole bytes.
    #[inline(never)]
    pub fn tint(&self, screen: &mut [u8], area: &Rectangle) {
        let (first, len) = (area.top_left.x as usize / 2, area.size.width as usize / 2);
        for y in area.rows() {
            for byte in &mut screen[y as usize * STRIDE + first..][..len] {
                *byte = self.tinted[usize::from(*byte)];
            }
        }
    }
}

pub fn fill(screen: &mut [u8], area: &Rectangle, color: Gray4) {
    let start = area.top_left.x as usize;
    let (end, gray) = (start + area.size.width as usize, color.luma());
    for y in area.rows() {
        let line = &mut screen[y as usize * STRIDE..][..STRIDE];
        if start % 2 == 1 {
            line[start / 2] = line[start / 2] & 0xF0 | gray;
        }
        line[start.div_ceil(2)..end / 2].fill(gray * 0x11);
        if end % 2 == 1 {
            line[end / 2] = gray << 4 | line[end / 2] & 15;
        }
    }
}
