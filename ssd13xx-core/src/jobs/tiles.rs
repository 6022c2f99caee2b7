//! Drawing in strips, and sending only the tiles whose checksums have changed.

use super::blit::{Blit, Source};
use crate::{
    Error, Strip,
    area::{Area, Bytes},
    controller::Controller,
    engine::{Job, Payload},
    format::Format,
    frame::{Canvas, Checksums, Tiling, WORD, aligned_len, bytes_of, words_of},
    invariant::Invariant,
    plan::GATHER_BYTES,
    screen::Screen,
    script::Script,
};

pub struct Tiles<'a, 'm, D> {
    checksums: &'a mut Checksums<'m>,
    tiling: Tiling,
    /// Draws a band, and says whether to go on.
    draw: D,
    words: &'a mut [u32],
    /// The part of the frame that is in `words`.
    band: Area<Bytes>,
    /// The next tile to check, and its number.
    tile: Area<Bytes>,
    index: usize,
    blit: Blit,
    gather: [u8; GATHER_BYTES],
}

impl<'a, 'm, D> Tiles<'a, 'm, D> {
    pub fn new(
        checksums: &'a mut Checksums<'m>,
        frame: Area<Bytes>,
        buffer: &'a mut [u8],
        draw: D,
    ) -> Result<Self, Error> {
        Error::require_len(aligned_len(frame.width()), buffer.len())?;
        // A buffer that happens to be aligned gets no credit, or the tiles could change with it.
        let usable = (buffer.len() - (WORD - 1)) / WORD * WORD;
        let tiling = checksums.begin(frame, usable / frame.width().max(1))?;
        Ok(Self {
            checksums,
            tiling,
            draw,
            words: words_of(buffer),
            band: frame.with_bottom(0),
            tile: tiling.tile_at(0, 0),
            index: 0,
            blit: Blit::IDLE,
            gather: [0; GATHER_BYTES],
        })
    }

    /// Checks the next tile, and says whether it must be sent.
    fn check_tile(&mut self) -> bool {
        let (tile, stride) = (self.tile, self.band.width());
        let bytes = bytes_of(self.words);
        let rows = (tile.top - self.band.top..tile.bottom - self.band.top).map(|row| {
            let start = row * stride + tile.left;
            bytes.get(start..start + tile.width()).assured_or_empty()
        });
        let is_stale = self.checksums.update(self.index, rows);
        (self.tile, self.index) = (self.tiling.after(tile), self.index + 1);
        is_stale
    }

    /// The next tile if it must be sent, with all such that follow it in its row.
    fn next_window(&mut self) -> Area<Bytes> {
        let mut window = self.tile.with_columns(self.tile.left..self.tile.left);
        while self.tile.top == window.top {
            let right = self.tile.right;
            if !self.check_tile() {
                break;
            }
            window.right = right;
        }
        window
    }
}

impl<C, F, D> Job<C, F> for Tiles<'_, '_, D>
where
    C: Controller,
    F: Format,
    D: FnMut(&mut Strip<'_, F>) -> bool,
{
    fn round(&mut self, screen: &Screen<C, F>, script: &mut Script) -> Option<Payload<'_>> {
        while self.blit.is_done() {
            self.checksums.confirm();
            if self.tile.is_empty() {
                return None;
            }
            if self.tile.top == self.band.bottom {
                let top = self.tile.top;
                let bottom = screen.frame().bottom.min(top + self.tiling.band_rows);
                self.band = self.band.with_rows(top..bottom);
                self.words.fill(0);
                let canvas = Canvas::new(self.words, screen.shape_of(self.band));
                if !(self.draw)(&mut Strip::new(canvas, screen.shape.bounds)) {
                    return None;
                }
            }
            let window = self.next_window();
            self.blit.start(window);
        }
        let source = Source {
            bytes: bytes_of(self.words),
            window: self.band,
        };
        Some(self.blit.round(screen, script, source, &mut self.gather))
    }
}
