//! Operations as commands and waits.

use core::mem;

use super::{
    operation::Operation,
    pieces::{Piece, Pieces, clip},
};
use crate::{
    area::{Area, Pixels},
    controller::RgbController,
    engine::{Job, Payload},
    format::RgbFormat,
    frame::{Canvas, Frame},
    plan::{Ledger, TRANSFER_COST, WINDOW_COST},
    screen::Screen,
    script::Script,
    waits::Waits,
};

const DRAW_LINE: u8 = 0x21;
const DRAW_RECTANGLE: u8 = 0x22;
const COPY: u8 = 0x23;
const DIM: u8 = 0x24;
const CLEAR: u8 = 0x25;
const SET_OPTIONS: u8 = 0x26;
const FILL_RECTANGLES: u8 = 1 << 0;
const INVERT_COPIES: u8 = 1 << 4;

/// The options and the rectangle command, which take three transfers.
const FILL_COST: usize = 2 + 11 + 3 * TRANSFER_COST;

/// Whether `area` is filled sooner by the accelerator than by pixels of `pixel_bytes`.
pub fn fill_is_faster(
    waits: &Waits,
    area: Area<Pixels>,
    pixel_bytes: usize,
    bits_per_second: u32,
) -> bool {
    let saved_bytes = (WINDOW_COST + area.size() * pixel_bytes).saturating_sub(FILL_COST);
    let wait_us = u64::from(waits.fill_us(area.size()));
    saved_bytes as u64 * 8_000_000 > wait_us * u64::from(bits_per_second)
}

pub struct Acceleration<F: RgbFormat> {
    pieces: Pieces<F::Color>,
    next: usize,
}

impl<F: RgbFormat> Acceleration<F> {
    /// Clips `operation`, and does it at once to the `frame`, if there is one. Where the
    /// controller could end up with other dots than the frame, the job is left empty and the
    /// change is left for a flush.
    pub fn new<C: RgbController>(
        operation: &Operation<F::Color>,
        screen: &Screen<C, F>,
        frame: Option<Frame<'_>>,
    ) -> Self {
        let mut pieces = clip(operation, &screen.shape.bounds);
        if let Some(mut frame) = frame {
            let draw = |canvas: &mut Canvas<'_, F>| pieces.iter().for_each(|p| p.draw(canvas));
            if pieces.iter().all(|piece| is_exact(piece, screen, &frame)) {
                frame.follow(screen.shape, draw);
            } else {
                draw(&mut frame.canvas(screen.shape));
                pieces.clear();
            }
        }
        Self { pieces, next: 0 }
    }
}

/// Whether the controller is known to do to its RAM just what `piece` does to `frame`.
fn is_exact<C, F>(piece: &Piece<F::Color>, screen: &Screen<C, F>, frame: &Frame<'_>) -> bool
where
    C: RgbController,
    F: RgbFormat,
{
    // Scrolling can leave an area's rows at both ends of RAM.
    let is_whole =
        |area: Area<Pixels>| screen.locate(screen.window(area)).ram.size() == area.size();
    // In 256 colours, RAM has more bits than the frame.
    let is_full_depth = F::DOT_BITS == 16;
    match *piece {
        Piece::Slant(..) => false,
        Piece::Bar(area, _) | Piece::Rectangle { area, .. } | Piece::Clear(area) => is_whole(area),
        Piece::Dim(area) => is_full_depth && is_whole(area),
        Piece::Copy {
            source,
            target,
            inverted,
        } => {
            (is_full_depth || !inverted)
                && is_whole(source)
                && is_whole(target)
                && !frame.has_changes()
        }
    }
}

/// Cuts from a copy the first part that is safe in any scan from the top left: all of a copy up or
/// to the left, or else a slice that does not overlap itself. Returns its source and target.
fn cut_copy(source: &mut Area<Pixels>, target: &mut Area<Pixels>) -> (Area<Pixels>, Area<Pixels>) {
    if target.left <= source.left && target.top <= source.top {
        return (mem::replace(source, Area::EMPTY), *target);
    }
    let (dx, dy) = (
        source.left.abs_diff(target.left),
        source.top.abs_diff(target.top),
    );
    // Take slices across whichever axis needs fewer.
    let by_columns = dx * source.height() > dy * source.width();
    let (from, to) = (
        source.transposed_if(by_columns),
        target.transposed_if(by_columns),
    );
    let rows = match from.top.abs_diff(to.top) {
        0 => from.height(),
        distance => distance.min(from.height()),
    };
    // Begin at the leading edge, whose target nothing else needs.
    let cut = |whole: Area<Pixels>, rest: &mut Area<Pixels>| {
        let at = if to.top > from.top {
            whole.bottom - rows
        } else {
            whole.top + rows
        };
        let (upper, lower) = (whole.with_bottom(at), whole.with_rows(at..whole.bottom));
        let (part, left_over) = if to.top > from.top {
            (lower, upper)
        } else {
            (upper, lower)
        };
        *rest = left_over.transposed_if(by_columns);
        part.transposed_if(by_columns)
    };
    (cut(from, source), cut(to, target))
}

/// The first and last column and row of `area` in RAM.
fn corners<C: RgbController, F: RgbFormat>(screen: &Screen<C, F>, area: Area<Pixels>) -> [u8; 4] {
    let ram = screen.locate(screen.window(area)).ram;
    [
        ram.left as u8,
        ram.top as u8,
        (ram.right - 1) as u8,
        (ram.bottom - 1) as u8,
    ]
}

/// The levels of colours C, B and A that leave in RAM what a pixel of `color` would.
fn levels<C: RgbController, F: RgbFormat>(screen: &Screen<C, F>, color: F::Color) -> [u8; 3] {
    let [first, second, ..] = F::encode(F::raw(color), screen.shape.swapped).to_le_bytes();
    if F::CELL_BYTES == 1 {
        return C::widen(first);
    }
    // The 5-bit channels go shifted left by one.
    [
        first >> 3 << 1,
        (first & 0x07) << 3 | second >> 5,
        (second & 0x1F) << 1,
    ]
}

impl<C: RgbController, F: RgbFormat> Job<C, F> for Acceleration<F> {
    fn round(
        &mut self,
        screen: &Screen<C, F>,
        _: &mut Ledger,
        script: &mut Script,
    ) -> Option<Payload<'_>> {
        let waits = screen.panel.chip.waits();
        let mut line = |[x0, y0, ..]: [u8; 4], [.., x1, y1]: [u8; 4], color| {
            let [c, b, a] = levels(screen, color);
            script.push(&[DRAW_LINE, x0, y0, x1, y1, c, b, a]);
            waits.line_us.into()
        };
        let mut is_done = true;
        let wait_us = match self.pieces.get_mut(self.next)? {
            &mut Piece::Bar(area, color) => {
                line(corners(screen, area), corners(screen, area), color)
            }
            Piece::Slant(slant, color) if !C::DRAWS_RISING_LINES => {
                let part;
                (part, is_done) = slant.take_falling_part();
                line(corners(screen, part), corners(screen, part), *color)
            }
            &mut Piece::Slant(slant, color) => {
                let [first, last] = slant.ends();
                line(corners(screen, first), corners(screen, last), color)
            }
            &mut Piece::Rectangle {
                area,
                outline,
                fill,
            } => {
                let [x0, y0, x1, y1] = corners(screen, area);
                let [c0, b0, a0] = levels(screen, outline);
                let [c1, b1, a1] = levels(screen, fill.unwrap_or(outline));
                script.push(&[
                    SET_OPTIONS,
                    if fill.is_some() { FILL_RECTANGLES } else { 0 },
                ]);
                script.push(&[DRAW_RECTANGLE, x0, y0, x1, y1, c0, b0, a0, c1, b1, a1]);
                fill.map_or(waits.line_us.into(), |_| waits.fill_us(area.size()))
            }
            Piece::Copy {
                source,
                target,
                inverted,
            } => {
                let (from, to) = cut_copy(source, target);
                let ([x0, y0, x1, y1], [x, y, ..]) = (corners(screen, from), corners(screen, to));
                script.push(&[SET_OPTIONS, if *inverted { INVERT_COPIES } else { 0 }]);
                script.push(&[COPY, x0, y0, x1, y1, x, y]);
                is_done = source.is_empty();
                waits.copy_us(from.size())
            }
            &mut Piece::Dim(area) => {
                let [x0, y0, x1, y1] = corners(screen, area);
                script.push(&[DIM, x0, y0, x1, y1]);
                waits.copy_us(area.size())
            }
            &mut Piece::Clear(area) => {
                let [x0, y0, x1, y1] = corners(screen, area);
                script.push(&[CLEAR, x0, y0, x1, y1]);
                waits.fill_us(area.size())
            }
        };
        self.next += usize::from(is_done);
        Some(Payload::wait(wait_us))
    }
}
