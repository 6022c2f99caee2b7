//! Draws a scene with embedded-graphics' stock calls.

use core::convert::Infallible;

use bench_common::scenes::{self, Painter};
use embedded_graphics::prelude::*;
use ssd13xx_core::Strip;

use crate::{Color, scene};

pub struct Scene(&'static str);

impl Scene {
    /// The one that the host asks for.
    pub fn chosen() -> Self {
        Self(scene())
    }

    pub fn draw(&self, n: i32, target: &mut impl DrawTarget<Color = Color, Error = Infallible>) {
        let Ok(()) = scenes::draw(self.0, n, target);
    }

    /// Draws each item only in the strips that it meets.
    // Compiled in the library, it would change what the other programs inline.
    #[inline]
    pub fn draw_strip(&self, n: i32, strip: &mut Strip<'_, Color>) -> Result<(), Infallible> {
        scenes::draw_with::<Skipping, _>(self.0, n, strip)
    }
}

struct Skipping;

impl Painter<Strip<'_, Color>> for Skipping {
    fn paint<I>(item: &I, strip: &mut Strip<'_, Color>) -> Result<(), Infallible>
    where
        I: Drawable<Color = Color> + Dimensions,
    {
        strip.draw_if_visible(item)
    }
}
