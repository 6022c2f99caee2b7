//! Draws a scene with the fast drawing calls. With the feature `advised`, it replaces stock.rs.

use core::convert::Infallible;

use bench_common::{
    Advised,
    player::{self, Player},
    scenes,
};
use ssd13xx_core::{FastDraw, Strip};

use crate::{Color, PANEL, scene};

pub enum Scene {
    Named(&'static str),
    Player(Player<Color>),
}

impl Scene {
    /// The one that the host asks for.
    pub fn chosen() -> Self {
        match scene() {
            player::NAME => Self::Player(Player::new(PANEL.size())),
            name => Self::Named(name),
        }
    }

    pub fn draw(&self, n: i32, target: &mut impl FastDraw<Color = Color>) {
        let Ok(()) = match self {
            Self::Named(name) => scenes::draw_with::<Advised, _>(name, n, target),
            Self::Player(player) => player.draw(n, target),
        };
    }

    // Compiled in the library, it would change what the other programs inline.
    #[inline]
    pub fn draw_strip(&self, n: i32, strip: &mut Strip<'_, Color>) -> Result<(), Infallible> {
        self.draw(n, strip);
        Ok(())
    }
}
