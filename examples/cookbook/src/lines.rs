//! Thin lines, without a style.

use embedded_graphics::{prelude::*, primitives::Line};
use ssd1362::FastDraw;

/// Joins each of `points` to the next.
pub fn draw<D: FastDraw>(target: &mut D, mut points: impl Iterator<Item = Point>, color: D::Color) {
    let visible = target.visible_area();
    let (columns, rows) = (visible.columns(), visible.rows());
    let Some(mut start) = points.next() else {
        return;
    };
    for end in points {
        let (min, max) = (start.component_min(end), start.component_max(end));
        if min.y < rows.end && max.y >= rows.start && min.x < columns.end && max.x >= columns.start
        {
            let line = Line::new(start, end).points();
            let Ok(()) = target.draw_iter(line.map(|point| Pixel(point, color)));
        }
        start = end;
    }
}
