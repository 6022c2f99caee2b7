//! Running the real driver for a panel, in the mode that was asked for.

use std::convert::identity;

use demo::{canvas::Canvas, drawing::Drawing};
use embassy_futures::block_on;
use embedded_graphics::{
    pixelcolor::{Gray4, Rgb565, Rgb888},
    prelude::*,
    primitives::Rectangle,
};
use ssd13xx_core::{
    Async, AsyncBus, BackBuffer, Blocking, Bus, Display, Error, Panel, Rotation,
    controller::{Controller, RgbController},
    format::{Format, RgbFormat, SideBySide},
};
use ssd13xx_kit::{
    limits::CHECKSUMS,
    presets::Visitor,
    wiring::{connect, connect_pair},
};
use ssd13xx_sim::{Chip, Simulator};

use crate::{
    content::Content,
    options::{Colors, Mode, Options},
    painter::{Painter, Shade},
};

const STRIP_ROWS: usize = 8;

/// The bus cost of start-up, and of each frame.
pub struct Costs {
    pub start: u64,
    pub frames: Vec<u64>,
}

/// Starts the simulated panel, and shows each frame of the content on it.
#[derive(Clone, Copy)]
pub struct Run<'a> {
    pub sim: &'a Simulator,
    pub options: &'a Options,
    pub content: &'a Content,
    /// Called once each frame is on the glass.
    pub after_frame: &'a dyn Fn(),
}

/// Resets and starts a display. `$finish` turns what a method returns into its result.
macro_rules! start {
    ($display:ident, $sim:expr, $finish:path) => {
        $finish($display.reset(&mut $sim.reset_pin(), &mut $sim.delay()))?;
        $finish($display.init(&mut $sim.delay()))?;
    };
}

/// Defines a method that runs one front end. The two have the same methods, but no common trait.
macro_rules! front_end {
    ($name:ident, $io:ty, $bus:path, $finish:path) => {
        fn $name<C, F, DI>(self, panel: Panel<C, F>, bus: DI) -> Result<Costs, Error>
        where
            C: Controller,
            F: Format<Color: Shade>,
            DI: $bus,
        {
            let Options {
                mode, orientation, ..
            } = *self.options;
            let mut display =
                Display::<_, _, _, _, $io>::new(bus, panel).with_orientation(orientation);
            let size = display.size();
            let mut buffer = vec![0; buffer_len(&panel, mode)];
            let painter = Painter::<F::Color>::new();

            match mode {
                Mode::Buffered | Mode::Shadow => {
                    let mut display = match mode {
                        Mode::Shadow => display.shadowed(&mut buffer),
                        _ => display.buffered(&mut buffer),
                    };
                    start!(display, self.sim, $finish);
                    self.each_frame::<F::Color>(size, &mut |drawing, _| {
                        display.scroll(drawing.scroll.into());
                        painter.draw(drawing, &mut display)?;
                        $finish(display.flush())
                    })
                }
                Mode::OneBit | Mode::OneBitShadow => {
                    let mut display = match mode {
                        Mode::OneBitShadow => display.one_bit_shadowed(&mut buffer),
                        _ => display.one_bit(&mut buffer),
                    };
                    start!(display, self.sim, $finish);
                    self.each_frame::<F::Color>(size, &mut |drawing, _| {
                        display.scroll(drawing.scroll.into());
                        drawing.play(&mut display)?;
                        $finish(display.flush())
                    })
                }
                Mode::Overlap => {
                    let (mut display, mut back) = display.double_buffered(&mut buffer);
                    start!(display, self.sim, $finish);
                    let mut frames = self.frames::<F::Color>(size);
                    let mut draw_next = |back: &mut BackBuffer<'_, F>| match frames.next() {
                        Some((drawing, _)) if drawing.scroll == 0 => painter.draw(&drawing, back),
                        Some((_, picture)) => picture.copy_to(back, Point::zero()),
                        None => Ok(()),
                    };
                    draw_next(&mut back)?;
                    self.count_costs(&mut || {
                        display.present(&mut back)?;
                        // Firmware does these two at once, in tasks of their own.
                        draw_next(&mut back)?;
                        $finish(display.flush())
                    })
                }
                Mode::Strips => {
                    start!(display, self.sim, $finish);
                    self.each_frame::<F::Color>(size, &mut |drawing, picture| {
                        $finish(display.draw_strips(&mut buffer, |strip| {
                            painter.redraw(drawing, picture, strip)
                        }))
                    })
                }
                Mode::DigestStrips => {
                    let mut checksums = [0; CHECKSUMS];
                    let mut display = display.checksummed(&mut checksums);
                    start!(display, self.sim, $finish);
                    self.each_frame::<F::Color>(size, &mut |drawing, picture| {
                        $finish(display.draw_strips(&mut buffer, |strip| {
                            painter.redraw(drawing, picture, strip)
                        }))
                    })
                }
                Mode::Direct => {
                    start!(display, self.sim, $finish);
                    self.each_frame::<F::Color>(size, &mut |drawing, picture| {
                        drawing.touched_areas().into_iter().try_for_each(|area| {
                            let area = self.whole_cells(area);
                            $finish(display.write_pixels(&area, picture.colors(area)))
                        })
                    })
                }
            }
        }
    };
}

/// Sends a frame, given its drawing and the whole picture that it leaves.
type Present<'a> = dyn FnMut(&Drawing, &Canvas) -> Result<(), Error> + 'a;

impl Run<'_> {
    front_end!(blocking, Blocking, Bus, identity);
    front_end!(awaiting, Async, AsyncBus, block_on);

    fn any_format<C, F, DI>(self, panel: Panel<C, F>, bus: DI) -> Result<Costs, Error>
    where
        C: Controller,
        F: Format<Color: Shade>,
        DI: Bus + AsyncBus,
    {
        match self.options.is_async {
            true => self.awaiting(panel, bus),
            false => self.blocking(panel, bus),
        }
    }

    /// Only a blocking RGB display is a draw target without a frame.
    fn rgb_format<C, F>(self, panel: Panel<C, F>) -> Result<Costs, Error>
    where
        C: RgbController,
        F: RgbFormat<Color: Shade>,
    {
        let bus = connect(self.sim, self.options.bus);
        if self.options.mode != Mode::Direct || self.options.is_async {
            return self.any_format(panel, bus);
        }
        let mut display = Display::<_, _, _, _, Blocking>::new(bus, panel)
            .with_orientation(self.options.orientation);
        start!(display, self.sim, identity);
        let mut delay = self.sim.delay();
        let mut target = display.accelerated(&mut delay, self.bits_per_second());
        self.each_frame::<F::Color>(
            target.size(),
            &mut |drawing, picture| match drawing.scroll {
                0 => drawing.play(&mut target),
                _ => picture.copy_to(&mut target, Point::zero()),
            },
        )
    }

    /// Each frame's drawing, and the picture that it leaves. That stands in for the state from
    /// which firmware with no framebuffer would redraw its screen.
    fn frames<C: Shade>(self, size: Size) -> impl Iterator<Item = (Drawing, Canvas)> {
        let mut picture = Canvas::new(size, Rgb888::BLACK);
        (0..self.content.frame_count()).map(move |index| {
            let drawing = self
                .content
                .frame::<C>(index, self.sim.panel().chip(), &picture);
            picture.apply(&drawing);
            (drawing, picture.clone())
        })
    }

    fn each_frame<C: Shade>(self, size: Size, present: &mut Present<'_>) -> Result<Costs, Error> {
        let mut frames = self.frames::<C>(size);
        self.count_costs(&mut || match frames.next() {
            Some((drawing, picture)) => present(&drawing, &picture),
            None => Ok(()),
        })
    }

    fn count_costs(self, send_next: &mut dyn FnMut() -> Result<(), Error>) -> Result<Costs, Error> {
        let start = self.sim.reset_stats().cost();
        let frames = (0..self.content.frame_count())
            .map(|_| {
                send_next()?;
                (self.after_frame)();
                Ok(self.sim.reset_stats().cost())
            })
            .collect::<Result<_, Error>>()?;
        Ok(Costs { start, frames })
    }

    /// Widens `area` to whole addresses, as a direct write blacks out the gray dots that it skips.
    fn whole_cells(self, area: Rectangle) -> Rectangle {
        let panel = self.sim.panel();
        let dots = match (panel.is_color(), panel.chip().is_color()) {
            (true, _) => 1,
            (false, false) => 2,
            (false, true) => 3,
        };
        let cell = match self.options.orientation.rotation() {
            Rotation::Deg0 | Rotation::Deg180 => Point::new(dots, 1),
            Rotation::Deg90 | Rotation::Deg270 => Point::new(1, dots),
        };
        let cell_start = |point: Point| point.component_div(cell).component_mul(cell);
        let one = Point::new_equal(1);
        let last = cell_start(area.top_left + area.size - one) + cell - one;
        Rectangle::with_corners(cell_start(area.top_left), last)
    }

    /// The rate of pixel data at the RGB chips' fastest clocks, which the simulator runs at.
    fn bits_per_second(self) -> u32 {
        use ssd13xx_sim::Bus::*;
        const I2C_BYTES_PER_SECOND: u32 = 400_000 / 9;
        const PARALLEL_WORDS_PER_SECOND: u32 = 1_000_000_000 / 300;
        match (self.options.bus, self.sim.panel().chip()) {
            (Spi4, Chip::Ssd0332) => 4_000_000,
            (Spi4, _) => 6_600_000,
            (I2c, _) => 8 * I2C_BYTES_PER_SECOND,
            (Parallel6800x16 | Parallel8080x16, _) => 16 * PARALLEL_WORDS_PER_SECOND,
            _ => 8 * PARALLEL_WORDS_PER_SECOND,
        }
    }
}

fn buffer_len<C: Controller, F: Format>(panel: &Panel<C, F>, mode: Mode) -> usize {
    match mode {
        Mode::Buffered => panel.frame_len(),
        Mode::Shadow | Mode::Overlap => panel.shadow_len(),
        Mode::Strips | Mode::DigestStrips => panel.strip_len(STRIP_ROWS),
        Mode::OneBit => panel.one_bit_len(),
        Mode::OneBitShadow => panel.one_bit_shadow_len(),
        Mode::Direct => 0,
    }
}

impl Visitor for Run<'_> {
    type Output = Result<Costs, Error>;

    fn gray<C: Controller, F: Format<Color = Gray4>>(self, panel: Panel<C, F>) -> Self::Output {
        self.any_format(panel, connect(self.sim, self.options.bus))
    }

    fn pair<C: Controller>(self, panel: Panel<C, SideBySide<Gray4>>) -> Self::Output {
        self.any_format(panel, connect_pair(self.sim, self.options.bus))
    }

    fn rgb<C: RgbController>(self, panel: Panel<C, Rgb565>) -> Self::Output {
        match self.options.colors {
            Some(Colors::Rgb332) => self.rgb_format(panel.with_256_colors()),
            Some(Colors::Rgb565) | None => self.rgb_format(panel),
        }
    }
}
