//! Draws a scene in strips as firmware should.

use core::convert::Infallible;

use bench_common::scenes::Painter;
use embedded_graphics::prelude::*;
use ssd13xx_core::Strip;

use crate::Color;

/// Draws each item only in the strips that it meets.
pub struct Skipping;

impl Painter<Strip<'_, Color>> for Skipping {
    fn paint<I>(item: &I, strip: &mut Strip<'_, Color>) -> Result<(), Infallible>
    where
        I: Drawable<Color = Color> + Dimensions,
    {
        strip.draw_if_visible(item)
    }
}
