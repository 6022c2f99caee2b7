//! Reading RAM back, a piece of a row at a time.

use core::mem;

use embedded_graphics_core::primitives::Rectangle;

use crate::{
    Error,
    area::Area,
    controller::Controller,
    format::Format,
    frame::{Canvas, WORD, bytes_of_mut},
    script::Script,
};

use super::{Job, Screen, bands::Bands};

const PIECE_BYTES: usize = 64;

/// For each piece: run this as a job, which sets the window; read into [`bytes`](Self::bytes);
/// then [`decode`](Self::decode).
pub struct Reading {
    area: Area,
    pieces: Bands,
    piece: Area,
    aimed: bool,
    buffer: [u32; PIECE_BYTES / WORD],
}

impl Reading {
    /// Prepares to read `rectangle` into `len` colours.
    pub fn new<C: Controller, F: Format>(
        screen: &Screen<C, F>,
        rectangle: &Rectangle,
        len: usize,
    ) -> Result<Self, Error> {
        if F::DOT_BITS == 8 {
            return Err(Error::Invalid(
                "no datasheet says how RAM reads in 256-colour mode",
            ));
        }
        let area = screen.shape.bounds.clip(rectangle).unwrap_or_default();
        if !rectangle.is_zero_sized() && area.rectangle() != *rectangle {
            return Err(Error::Invalid("the area to read must lie on the screen"));
        }
        Error::require_len(area.size(), len)?;
        let window = screen.window(area);
        let pieces = Bands::new::<F>(window, window.width().min(PIECE_BYTES), false);
        let buffer = [0; PIECE_BYTES / WORD];
        Ok(Self {
            area,
            pieces,
            piece: Area::default(),
            aimed: false,
            buffer,
        })
    }

    /// Moves to the next piece, and says whether there is one.
    pub fn advance(&mut self) -> bool {
        (self.piece, self.aimed) = (self.pieces.next().unwrap_or_default(), false);
        !self.piece.is_empty()
    }

    pub fn bytes(&mut self) -> &mut [u8] {
        bytes_of_mut(&mut self.buffer)
            .get_mut(..self.piece.width())
            .unwrap_or_default()
    }

    pub fn decode<C: Controller, F: Format>(
        &mut self,
        screen: &Screen<C, F>,
        colors: &mut [F::Color],
    ) {
        let canvas = Canvas::<F>::new(&mut self.buffer, screen.shape_of(self.piece));
        let Some(part) = canvas.shape.bounds.clip(&self.area.rectangle()) else {
            return;
        };
        for y in part.top..part.bottom {
            for x in part.left..part.right {
                let index = (y - self.area.top) * self.area.width() + x - self.area.left;
                if let Some(color) = colors.get_mut(index) {
                    *color = canvas.get(x, y);
                }
            }
        }
    }
}

impl<C: Controller, F: Format> Job<C, F> for Reading {
    fn round(&mut self, screen: &Screen<C, F>, script: &mut Script) -> Option<&[u8]> {
        if mem::replace(&mut self.aimed, true) {
            return None;
        }
        screen.aim(&screen.locate(self.piece), 1, script);
        Some(&[])
    }
}
