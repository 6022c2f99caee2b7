//! What a target keeps of the screen, and where its own coordinates start.

use embedded_graphics_core::{
    geometry::{Point, Size},
    primitives::Rectangle,
};

use crate::area::{Area, Pixels, index};

/// Sums of coordinates wrap here. That loses nothing, since the part that is kept lies between 0
/// and `i32::MAX` both on the screen and in the target.
// Other crates can get one through a bound of `FastDraw`, so its methods are not `pub`.
#[derive(Clone, Copy)]
pub struct Viewport {
    /// The part of the screen that is kept.
    clip: Area<Pixels>,
    /// Where the target's (0, 0) is on the screen.
    origin: Point,
}

/// The part of a rectangle that a target keeps. It is not empty.
#[derive(Clone, Copy)]
pub(crate) struct Placed {
    /// Where it is on the screen.
    pub area: Area<Pixels>,
    /// The columns and rows that were cut from the left and the top.
    pub cut: (u32, u32),
}

impl Viewport {
    /// That of a target with the coordinates of the screen.
    pub const fn new(clip: Area<Pixels>) -> Self {
        Self {
            clip,
            origin: Point::zero(),
        }
    }

    /// That of a view of `area`.
    pub(crate) fn narrowed(&self, area: &Rectangle) -> Self {
        let size = area.size.component_min(Size::new_equal(i32::MAX as u32));
        match self.place(area.top_left, size) {
            Some(placed) => Self {
                clip: placed.area,
                origin: self.on_screen(area.top_left),
            },
            None => Self::new(Area::EMPTY),
        }
    }

    /// The part that is kept, in the target's coordinates.
    pub(crate) const fn visible(&self) -> Rectangle {
        let Rectangle { top_left, size } = self.clip.rectangle();
        let corner = Point::new(top_left.x - self.origin.x, top_left.y - self.origin.y);
        Rectangle::new(corner, size)
    }

    pub(crate) const fn on_screen(&self, point: Point) -> Point {
        Point::new(
            point.x.wrapping_add(self.origin.x),
            point.y.wrapping_add(self.origin.y),
        )
    }

    /// The column and row of the screen that `point` is in, if it is kept.
    #[inline]
    pub(crate) fn locate(&self, point: Point) -> Option<(usize, usize)> {
        let point = self.on_screen(point);
        let (x, y) = (index(point.x), index(point.y));
        (self.clip.columns().contains(&x) && self.clip.rows().contains(&y)).then_some((x, y))
    }

    /// Clips the rectangle of `size` whose corner is `at`.
    // Inlined, it lets a strip turn down what it cannot show in a few instructions.
    #[inline(always)]
    pub(crate) fn place(&self, at: Point, size: Size) -> Option<Placed> {
        let kept = self.visible();
        let rows = Overlap::of(at.y, size.height, kept.top_left.y, kept.size.height)?;
        let columns = Overlap::of(at.x, size.width, kept.top_left.x, kept.size.width)?;
        Some(Placed {
            area: Area::new(
                self.clip.left + columns.indent as usize,
                self.clip.top + rows.indent as usize,
                columns.len as usize,
                rows.len as usize,
            ),
            cut: (columns.cut, rows.cut),
        })
    }
}

/// The part of a span that lies within a limit.
pub struct Overlap {
    /// How far it starts into the span.
    pub cut: u32,
    /// How far it starts into the limit.
    pub indent: u32,
    pub len: u32,
}

impl Overlap {
    #[inline(always)]
    pub const fn of(start: i32, len: u32, limit_start: i32, limit_len: u32) -> Option<Self> {
        let (cut, indent) = match start < limit_start {
            true => (start.abs_diff(limit_start), 0),
            false => (0, start.abs_diff(limit_start)),
        };
        if cut >= len || indent >= limit_len {
            return None;
        }
        let (rest, room) = (len - cut, limit_len - indent);
        let len = if rest < room { rest } else { room };
        Some(Self { cut, indent, len })
    }
}
