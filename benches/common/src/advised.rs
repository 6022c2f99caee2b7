//! Draws the scenes as the cookbook advises, with the recipes' own code.

#[path = "../../../examples/cookbook/src/lines.rs"]
mod lines;
#[path = "../../../examples/cookbook/src/pixel_font.rs"]
mod pixel_font;
#[path = "../../../examples/cookbook/src/rows.rs"]
mod rows;

use core::convert::Infallible;

use embedded_graphics::{prelude::*, primitives::Rectangle};
use ssd13xx_kit::scenes::{Font, Painter};
use ssd1362::FastDraw;

/// Gives the same pictures as the stock calls.
pub struct Advised;

impl<D: FastDraw<Color: IntoStorage<Storage: Into<u32>>>> Painter<D> for Advised {
    fn paint<I>(item: &I, target: &mut D) -> Result<(), Infallible>
    where
        I: Drawable<Color = D::Color> + Dimensions,
    {
        target.draw_if_visible(item)
    }

    fn text(
        target: &mut D,
        text: &str,
        at: Point,
        font: Font,
        ink: D::Color,
        paper: Option<D::Color>,
    ) -> Result<(), Infallible> {
        let font = match font {
            Font::Small => &pixel_font::SMALL,
            Font::Large => &pixel_font::LARGE,
        };
        if let Some(paper) = paper {
            let size = font.glyph.component_mul(Size::new(text.len() as u32, 1));
            target.fill_solid(&Rectangle::new(at, size), paper)?;
        }
        font.draw(target, text, at, ink);
        Ok(())
    }

    fn trace(
        target: &mut D,
        last: i32,
        point: impl Fn(i32) -> Point,
        color: D::Color,
    ) -> Result<(), Infallible> {
        lines::draw(target, (0..last + 1).map(point), color);
        Ok(())
    }

    fn picture(
        target: &mut D,
        _: &Rectangle,
        shade: impl Fn(Point) -> D::Color,
    ) -> Result<(), Infallible> {
        rows::draw(target, shade).unwrap();
        Ok(())
    }
}
