//! The player a pixel at a time, with none of the drivers' drawing calls.

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::{
    INK, LABEL_BYTES, LABEL_SIZE, Layout, OPACITY, TINT, TITLE_BYTES, TITLE_SIZE, landscape,
};
use crate::Dot;

/// Draws frame `n` over the whole of `target`.
pub fn draw_plainly<D: DrawTarget<Color: Dot>>(n: i32, target: &mut D) -> Result<(), D::Error> {
    let screen = target.bounding_box();
    let layout = Layout::new(screen.size, n);
    let colors = screen.points().map(|point| {
        if let Some((_, color)) = layout.bars.iter().rfind(|(bar, _)| bar.contains(point)) {
            return (*color).into();
        }
        let mut color = landscape::color(screen.size, point).into();
        let title = coverage(TITLE_BYTES, TITLE_SIZE, point - layout.title);
        color = blend(color, INK.into(), title);
        if layout.pop_up.contains(point) {
            color = blend(color, TINT.into(), OPACITY);
            let label = coverage(LABEL_BYTES, LABEL_SIZE, point - layout.label);
            color = blend(color, INK.into(), label);
        }
        color
    });
    target.fill_contiguous(&screen, colors)
}

/// A four-bit mask's value at `point`, of 255.
fn coverage(bytes: &[u8], size: Size, point: Point) -> u8 {
    if !Rectangle::new(Point::zero(), size).contains(point) {
        return 0;
    }
    let byte = bytes[(point.y as u32 * size.width.div_ceil(2) + point.x as u32 / 2) as usize];
    17 * if point.x % 2 == 0 {
        byte / 16
    } else {
        byte % 16
    }
}

fn blend<C: Dot>(old: C, new: C, opacity: u8) -> C {
    let opacity = u16::from(opacity);
    // Each channel's lowest bit and highest value, and the weight of `new` as a fraction.
    let (channels, weight, whole): (&[(u16, u16)], _, _) = match C::Raw::BITS_PER_PIXEL {
        4 => (&[(0, 15)], opacity / 17, 15),
        8 => (&[(0, 3), (2, 7), (5, 7)], opacity + opacity / 128, 256),
        _ => (&[(0, 31), (5, 63), (11, 31)], opacity + opacity / 128, 256),
    };
    let blended = channels.iter().map(|&(shift, max)| {
        let [old, new] = [old, new].map(|color| color.bits() >> shift & max);
        ((old * (whole - weight) + new * weight + whole / 2) / whole) << shift
    });
    C::from_bits(blended.sum())
}
