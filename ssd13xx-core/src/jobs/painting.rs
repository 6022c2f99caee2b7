//! Direct writes: an area is painted and sent a band at a time.

use core::mem;

use embedded_graphics_core::primitives::Rectangle;

use super::{
    bands::Bands,
    blit::Blit,
    wire::{AsStored, Source},
};
use crate::{
    Error,
    area::{Area, Bytes, Pixels},
    controller::Controller,
    engine::{Job, Payload},
    format::Format,
    frame::{BAND_BYTES, Canvas, ClippedColors, Packed, WORD, bytes_of},
    plan::Ledger,
    screen::Screen,
    script::Script,
};

/// `paint` draws the given part of the area on a black canvas. If it cannot finish, it returns
/// the first dot that it left out, and nothing from there on is sent.
struct Painting<P> {
    buffer: [u32; BAND_BYTES / WORD],
    paint: P,
    area: Area<Pixels>,
    bands: Bands,
    band: Area<Bytes>,
    blit: Blit,
    wire: AsStored<0>,
    /// A row that was left unfinished, to be sent after `blit`.
    last_row: Area<Bytes>,
}

impl<C, F, P> Job<C, F> for Painting<P>
where
    C: Controller,
    F: Format,
    P: FnMut(&mut Canvas<'_, F>, Area<Pixels>) -> Option<(usize, usize)>,
{
    fn round(
        &mut self,
        screen: &Screen<C, F>,
        _: &mut Ledger,
        script: &mut Script,
    ) -> Option<Payload<'_>> {
        let words = &mut self.buffer;
        while self.blit.is_done() {
            if !self.last_row.is_empty() {
                self.blit
                    .start(mem::replace(&mut self.last_row, Area::EMPTY));
                break;
            }
            self.band = self.bands.next::<F>()?;
            let shape = screen.shape_of(self.band);
            let mut part = shape.bounds.clip(&self.area.rectangle());
            words.fill(0);
            if let Some((x, y)) = (self.paint)(&mut Canvas::new(words, shape), part) {
                self.last_row = screen.window(Area::spanning(part.left..x, y..y + 1));
                self.bands.stop();
                part.bottom = y;
            }
            let bottom = screen.window(self.area).bottom;
            self.blit.start_band(screen.window(part), bottom);
        }
        let source = Source::new(bytes_of(words), self.band);
        Some(self.blit.round(screen, script, source, &mut self.wire))
    }
}

/// Paints the visible part of `rectangle` in a band of the job's own, in the order of its rows.
fn direct<C, F, P>(
    screen: &Screen<C, F>,
    rectangle: &Rectangle,
    painter: impl FnOnce(Area<Pixels>) -> P,
) -> Painting<P>
where
    C: Controller,
    F: Format,
    P: FnMut(&mut Canvas<'_, F>, Area<Pixels>) -> Option<(usize, usize)>,
{
    let area = screen.shape.bounds.clip(rectangle);
    let bands = Bands::new::<F>(screen.window(area), BAND_BYTES, screen.shape.transposed);
    Painting {
        buffer: [0; BAND_BYTES / WORD],
        paint: painter(area),
        area,
        bands,
        band: Area::EMPTY,
        blit: Blit::IDLE,
        wire: AsStored::NEW,
        last_row: Area::EMPTY,
    }
}

pub fn pixels_job<C: Controller, F: Format, I: Iterator<Item = F::Color>>(
    screen: &Screen<C, F>,
    rectangle: &Rectangle,
    colors: I,
) -> impl Job<C, F> + use<C, F, I> {
    direct(screen, rectangle, |area| {
        let mut colors = ClippedColors::new(rectangle, area, colors);
        if area.is_empty() {
            colors.finish();
        }
        move |canvas: &mut Canvas<'_, F>, part| colors.paint(canvas, part)
    })
}

pub fn fill_job<C: Controller, F: Format>(
    screen: &Screen<C, F>,
    rectangle: &Rectangle,
    color: F::Color,
) -> impl Job<C, F> + use<C, F> {
    direct(screen, rectangle, |_| {
        move |canvas: &mut Canvas<'_, F>, part: Area<Pixels>| {
            canvas.fill_solid(&part.rectangle(), color);
            None
        }
    })
}

pub fn packed_job<'a, C: Controller, F: Format>(
    screen: &Screen<C, F>,
    rectangle: &Rectangle,
    bytes: &'a [u8],
) -> Result<impl Job<C, F> + use<'a, C, F>, Error> {
    let image = Packed::new::<F>(rectangle, bytes)?;
    Ok(direct(screen, rectangle, |_| {
        move |canvas: &mut Canvas<'_, F>, _| {
            canvas.draw_packed(&image);
            None
        }
    }))
}
