//! Drawing a frame on a target that can read its pixels.

use std::{cell::OnceCell, convert::Infallible};

use demo::{canvas::Canvas, drawing::Drawing};
use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use ssd13xx_core::FastDraw;
use ssd13xx_kit::{Dot, player::Player};

/// The colour of a panel.
pub trait Shade: Dot + Into<Rgb888> + IntoStorage<Storage: Into<u16>> {}

impl<C: Dot + Into<Rgb888> + IntoStorage<Storage: Into<u16>>> Shade for C {}

/// Keeps the background of the scene `player` from one frame to the next.
pub struct Painter<C>(OnceCell<Player<C>>);

impl<C: Shade> Painter<C> {
    pub fn new() -> Self {
        Self(OnceCell::new())
    }

    /// Draws on a target that holds the frame before.
    pub fn draw(
        &self,
        drawing: &Drawing,
        target: &mut impl FastDraw<Color = C>,
    ) -> Result<(), Infallible> {
        let player = || self.0.get_or_init(|| Player::new(drawing.size()));
        match drawing.player_frame {
            Some(n) => player().draw(n, target),
            None => drawing.play(target),
        }
    }

    /// Draws the `picture` that `drawing` leaves, on a strip that holds nothing.
    pub fn redraw(
        &self,
        drawing: &Drawing,
        picture: &Canvas,
        strip: &mut impl FastDraw<Color = C>,
    ) -> Result<(), Infallible> {
        let mut patches = picture.patches();
        match drawing.player_frame {
            Some(_) => self.draw(drawing, strip),
            None => patches.try_for_each(|patch| strip.draw_if_visible(&patch)),
        }
    }
}
