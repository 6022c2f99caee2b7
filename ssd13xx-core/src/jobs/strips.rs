//! Drawing the whole screen a strip at a time, and sending all of each or only its changed tiles.

use super::{
    bands::Bands,
    blit::Blit,
    wire::{AsStored, Source, Wire},
};
use crate::{
    Error, Strip,
    area::{Area, Bytes},
    controller::Controller,
    engine::{Job, Payload},
    format::Format,
    frame::{Canvas, Checksums, Tiling, WORD, aligned_len, bytes_of, words_in, words_of},
    plan::{GATHER_BYTES, Ledger},
    screen::Screen,
    script::Script,
};

/// Chooses the parts of each strip that are sent.
trait Sieve<F> {
    /// Whether it chooses everything, so that one window of the controller can take all strips.
    const PASSES_ALL: bool;

    /// Notes that `band` has been drawn.
    fn begin(&mut self, _band: Area<Bytes>) {}

    /// The next part of `strip` to send.
    fn next_window(&mut self, strip: &Source<'_>) -> Option<Area<Bytes>>;

    /// It has room to gather rows, if a window can be narrower than its strip.
    fn wire(&mut self) -> &mut impl Wire<F>;
}

// The sieve comes last, since a Cortex-M0 reaches only the first 128 bytes in one instruction.
#[repr(C)]
struct Strips<'a, D, S> {
    words: &'a mut [u32],
    bands: Bands,
    /// The part of the frame that is in `words`.
    band: Area<Bytes>,
    blit: Blit,
    /// Draws a strip, and says whether to go on. If not, that strip is not sent.
    draw: D,
    sieve: S,
}

impl<'a, D, S> Strips<'a, D, S> {
    const fn new(words: &'a mut [u32], bands: Bands, draw: D, sieve: S) -> Self {
        Self {
            words,
            bands,
            band: Area::EMPTY,
            blit: Blit::IDLE,
            draw,
            sieve,
        }
    }
}

impl<C, F, D, S> Job<C, F> for Strips<'_, D, S>
where
    C: Controller,
    F: Format,
    D: FnMut(&mut Strip<'_, F>) -> bool,
    S: Sieve<F>,
{
    fn round(
        &mut self,
        screen: &Screen<C, F>,
        ledger: &mut Ledger,
        script: &mut Script,
    ) -> Option<Payload<'_>> {
        while self.blit.is_done() {
            let strip = Source::new(bytes_of(self.words), self.band);
            ledger.in_flight = self.sieve.next_window(&strip);
            if let Some(window) = ledger.in_flight {
                let reach = if S::PASSES_ALL {
                    screen.frame()
                } else {
                    window
                };
                self.blit.start_band(window, reach.bottom);
                continue;
            }
            self.band = self.bands.next::<F>()?;
            self.words.fill(0);
            let canvas = Canvas::new(self.words, screen.shape_of(self.band));
            if !(self.draw)(&mut Strip::new(canvas, screen.shape.bounds)) {
                return None;
            }
            self.sieve.begin(self.band);
        }
        let strip = Source::new(bytes_of(self.words), self.band);
        Some(self.blit.round(screen, script, strip, self.sieve.wire()))
    }
}

/// Passes each strip whole.
struct Everything {
    unsent: Option<Area<Bytes>>,
    wire: AsStored<0>,
}

impl<F> Sieve<F> for Everything {
    const PASSES_ALL: bool = true;

    fn begin(&mut self, band: Area<Bytes>) {
        self.unsent = Some(band);
    }

    fn next_window(&mut self, _: &Source<'_>) -> Option<Area<Bytes>> {
        self.unsent.take()
    }

    fn wire(&mut self) -> &mut impl Wire<F> {
        &mut self.wire
    }
}

/// Passes the tiles whose checksums have changed.
// The array comes last, as for `Strips`.
#[repr(C)]
struct Tiles<'a, 'm> {
    checksums: &'a mut Checksums<'m>,
    tiling: Tiling,
    /// The next tile to check, and its number.
    tile: Area<Bytes>,
    index: usize,
    wire: AsStored<GATHER_BYTES>,
}

impl Tiles<'_, '_> {
    /// Checks the next tile, and says whether it must be sent.
    fn check_tile(&mut self, strip: &Source<'_>) -> bool {
        let (tile, top, stride) = (self.tile, strip.window.top, strip.window.width());
        let in_strip = tile.with_rows(tile.top - top..tile.bottom - top);
        let is_stale = (self.checksums).update(self.index, strip.bytes, stride, in_strip);
        self.tile = self.tiling.after(tile);
        self.index += 1;
        is_stale
    }
}

impl<F> Sieve<F> for Tiles<'_, '_> {
    const PASSES_ALL: bool = false;

    /// The next tile that must be sent, with all such that follow it in its row.
    fn next_window(&mut self, strip: &Source<'_>) -> Option<Area<Bytes>> {
        while self.tile.top < strip.window.bottom {
            let mut window = self.tile.with_columns(self.tile.left..self.tile.left);
            while self.tile.top == window.top {
                let right = self.tile.right;
                if !self.check_tile(strip) {
                    break;
                }
                window.right = right;
            }
            if !window.is_empty() {
                return Some(window);
            }
        }
        None
    }

    fn wire(&mut self) -> &mut impl Wire<F> {
        &mut self.wire
    }
}

/// The strips that `buffer` holds. Whatever can fail is done here and in [`tiling_for`], because a job
/// inside a `Result` would be copied, on the stack and by `memcpy`.
pub fn bands_for<C: Controller, F: Format>(
    screen: &Screen<C, F>,
    buffer: &[u8],
) -> Result<Bands, Error> {
    // One word must survive alignment, however narrow the panel.
    Error::require_len(screen.panel.row_bytes().max(2 * WORD - 1), buffer.len())?;
    let capacity = size_of_val(words_in(buffer));
    Ok(Bands::new::<F>(screen.frame(), capacity, false))
}

pub fn strips_job<'a, C, F, D>(
    bands: Bands,
    buffer: &'a mut [u8],
    draw: D,
) -> impl Job<C, F> + use<'a, C, F, D>
where
    C: Controller,
    F: Format,
    D: FnMut(&mut Strip<'_, F>) -> bool,
{
    let sieve = Everything {
        unsent: None,
        wire: AsStored::NEW,
    };
    Strips::new(words_of(buffer), bands, draw, sieve)
}

/// Prepares `checksums` for a frame that is drawn in `buffer`.
pub fn tiling_for(
    frame: Area<Bytes>,
    checksums: &mut Checksums<'_>,
    buffer: &[u8],
) -> Result<Tiling, Error> {
    Error::require_len(aligned_len(frame.width()), buffer.len())?;
    // A buffer that happens to be aligned gets no credit, or the tiles could change with it.
    let usable = (buffer.len() - (WORD - 1)) / WORD * WORD;
    checksums.begin(frame, usable / frame.width().max(1))
}

pub fn tiles_job<'a, 'm, C, F, D>(
    tiling: Tiling,
    checksums: &'a mut Checksums<'m>,
    buffer: &'a mut [u8],
    draw: D,
) -> impl Job<C, F> + use<'a, 'm, C, F, D>
where
    C: Controller,
    F: Format,
    D: FnMut(&mut Strip<'_, F>) -> bool,
{
    let frame = tiling.frame;
    let bands = Bands::new::<F>(frame, tiling.band_rows * frame.width(), false);
    let sieve = Tiles {
        checksums,
        tiling,
        tile: tiling.tile_at(0, 0),
        index: 0,
        wire: AsStored::NEW,
    };
    Strips::new(words_of(buffer), bands, draw, sieve)
}
