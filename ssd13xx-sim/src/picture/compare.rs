//! Where two pictures differ.

use super::{Picture, points};

const RED: u16 = 0xF800;

impl Picture {
    /// Each `(x, y)`, row by row, where the two pictures differ or only one has a dot.
    pub fn differences(&self, other: &Self) -> impl Iterator<Item = (u32, u32)> {
        points(self.width.max(other.width), self.height.max(other.height))
            .filter(move |&(x, y)| self.get(x, y) != other.get(x, y))
    }

    /// The first `(x, y)`, row by row, where the two pictures differ or only one has a dot.
    pub fn first_difference(&self, other: &Self) -> Option<(u32, u32)> {
        self.differences(other).next()
    }

    /// A picture with the [`differences`](Self::differences) in red, and the rest in dim gray.
    ///
    /// It is large enough to cover both pictures.
    #[doc(hidden)]
    pub fn difference_picture(&self, other: &Self) -> Self {
        let (width, height) = (self.width.max(other.width), self.height.max(other.height));
        Self::from_rgb565(width, height, |x, y| match self.get(x, y) {
            dot if dot != other.get(x, y) => RED,
            None => 0,
            // As a level out of 31, a gray level is half as bright.
            Some(_) => {
                let level = u16::from(self.gray(x, y));
                level << 11 | level << 6 | level
            }
        })
    }

    /// A dot and whether it is a colour, if the picture reaches that far.
    fn get(&self, x: u32, y: u32) -> Option<(bool, u16)> {
        (x < self.width && y < self.height).then(|| (self.color, self.dot(x, y)))
    }
}
