//! Drawing single pixels without a frame, joined into straight runs.

use embedded_graphics_core::{Pixel, geometry::Point};

use super::{
    blit::Blit,
    wire::{AsStored, Source},
};
use crate::{
    area::{Area, Bytes, Pixels},
    controller::Controller,
    engine::{Job, Payload},
    format::RgbFormat,
    frame::{BAND_BYTES, Canvas, Shape, WORD, bytes_of},
    plan::Ledger,
    screen::Screen,
    script::Script,
};

pub struct Runs<F: RgbFormat, I> {
    pixels: I,
    /// A visible pixel that did not fit the last run.
    held: Option<Pixel<F::Color>>,
    buffer: [u32; BAND_BYTES / WORD],
    window: Area<Bytes>,
    blit: Blit,
    wire: AsStored<0>,
}

impl<F: RgbFormat, I: Iterator<Item = Pixel<F::Color>>> Runs<F, I> {
    const LONGEST: usize = BAND_BYTES / F::CELL_BYTES;

    pub fn new(pixels: I) -> Self {
        let buffer = [0; BAND_BYTES / WORD];
        Self {
            pixels,
            held: None,
            buffer,
            window: Area::EMPTY,
            blit: Blit::IDLE,
            wire: AsStored::NEW,
        }
    }

    fn next_visible(&mut self, bounds: &Area<Pixels>) -> Option<Pixel<F::Color>> {
        let is_visible = |pixel: &Pixel<F::Color>| bounds.covers(pixel.0);
        self.held.take().or_else(|| self.pixels.find(is_visible))
    }

    /// Packs the next run into the buffer, from its top left, and returns where it goes.
    fn collect_run(&mut self, screen: Shape) -> Option<Area<Pixels>> {
        let shape = Shape {
            bounds: Area::new(0, 0, Self::LONGEST, 1),
            transposed: false,
            ..screen
        };
        let Pixel(first, color) = self.next_visible(&screen.bounds)?;
        Canvas::<F>::new(&mut self.buffer, shape).set(0, 0, color);

        let (mut last, mut direction, mut len) = (first, Point::zero(), 1);
        while len < Self::LONGEST {
            let Some(Pixel(point, color)) = self.next_visible(&screen.bounds) else {
                break;
            };
            let step = point - last;
            if step.x.abs() + step.y.abs() != 1 || (len > 1 && step != direction) {
                self.held = Some(Pixel(point, color));
                break;
            }
            Canvas::<F>::new(&mut self.buffer, shape).set(len, 0, color);
            (last, direction, len) = (point, step, len + 1);
        }

        if direction.x + direction.y < 0 {
            let mut run = Canvas::<F>::new(&mut self.buffer, shape);
            for (head, tail) in (0..len / 2).zip((0..len).rev()) {
                let color = run.get(head, 0);
                run.set(head, 0, run.get(tail, 0));
                run.set(tail, 0, color);
            }
        }
        let dot = |point: Point| Area::new(point.x as usize, point.y as usize, 1, 1);
        Some(dot(first).union(&dot(last)))
    }
}

impl<C: Controller, F: RgbFormat, I: Iterator<Item = Pixel<F::Color>>> Job<C, F> for Runs<F, I> {
    fn round(
        &mut self,
        screen: &Screen<C, F>,
        _: &mut Ledger,
        script: &mut Script,
    ) -> Option<Payload<'_>> {
        if self.blit.is_done() {
            self.window = screen.window(self.collect_run(screen.shape)?);
            self.blit.start(self.window);
        }
        let source = Source::new(bytes_of(&self.buffer), self.window);
        Some(self.blit.round(screen, script, source, &mut self.wire))
    }
}
