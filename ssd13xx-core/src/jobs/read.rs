//! Reading RAM back, a piece of a row at a time.

use core::mem;

use embedded_graphics_core::primitives::Rectangle;

use super::bands::Bands;
use crate::{
    Error,
    area::{Area, Bytes, Pixels},
    controller::Controller,
    engine::{Job, Payload},
    format::Format,
    frame::{Canvas, WORD, bytes_of_mut},
    invariant::Invariant,
    plan::Ledger,
    screen::{Screen, write_window},
    script::Script,
};

const PIECE_BYTES: usize = 64;

/// For each piece: run this as a job, which sets the window; read into [`bytes`](Self::bytes);
/// then [`decode`](Self::decode).
pub struct Reading {
    area: Area<Pixels>,
    pieces: Bands,
    piece: Area<Bytes>,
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
        if F::IS_256_COLORS {
            return Err(Error::Invalid(
                "no datasheet says how RAM reads in 256-colour mode",
            ));
        }
        let area = screen.shape.bounds.require_inside(rectangle)?;
        Error::require_len(area.size(), len)?;
        let window = screen.window(area);
        let pieces = Bands::new::<F>(window, window.width().min(PIECE_BYTES), false);
        let buffer = [0; PIECE_BYTES / WORD];
        Ok(Self {
            area,
            pieces,
            piece: Area::EMPTY,
            aimed: false,
            buffer,
        })
    }

    /// Moves to the next piece, and says whether there is one.
    pub fn advance<F: Format>(&mut self) -> bool {
        (self.piece, self.aimed) = (self.pieces.next::<F>().unwrap_or(Area::EMPTY), false);
        !self.piece.is_empty()
    }

    pub fn bytes(&mut self) -> &mut [u8] {
        bytes_of_mut(&mut self.buffer)
            .get_mut(..self.piece.width())
            .assured_or_empty()
    }

    pub fn decode<C: Controller, F: Format>(
        &mut self,
        screen: &Screen<C, F>,
        colors: &mut [F::Color],
    ) {
        let canvas = Canvas::<F>::new(&mut self.buffer, screen.shape_of(self.piece));
        let part = canvas.shape.bounds.clip(&self.area.rectangle());
        for y in part.top..part.bottom {
            for x in part.left..part.right {
                let index = (y - self.area.top) * self.area.width() + x - self.area.left;
                if let Some(color) = colors.get_mut(index).assured() {
                    *color = canvas.get(x, y);
                }
            }
        }
    }
}

impl<C: Controller, F: Format> Job<C, F> for Reading {
    fn round(
        &mut self,
        screen: &Screen<C, F>,
        _: &mut Ledger,
        script: &mut Script,
    ) -> Option<Payload<'_>> {
        if mem::replace(&mut self.aimed, true) {
            return None;
        }
        let target = screen.locate(self.piece);
        write_window::<C>(target.ram, script);
        Some(Payload::data(target.chips, &[]))
    }
}
