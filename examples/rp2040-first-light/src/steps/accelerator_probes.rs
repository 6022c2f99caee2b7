//! Questions about the accelerator, on 96x64 colour glass, whose upright screen is its RAM.

use embedded_graphics::mono_font::ascii::{FONT_6X10, FONT_10X20};
use embedded_graphics::primitives::{Line, PrimitiveStyle, Rectangle};
use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use embedded_hal::digital::OutputPin;
use embedded_hal_async::delay::DelayNs;
use ssd13xx_core::{AsyncBus, Error, controller::RgbController};

use super::pictures::{self, rectangle};
use super::rig::{Rig, UPRIGHT};

const DRAW_LINE: u8 = 0x21;
const DRAW_RECTANGLE: u8 = 0x22;
const COPY: u8 = 0x23;
const CLEAR: u8 = 0x25;
const SET_OPTIONS: u8 = 0x26;
const FILL_RECTANGLES: u8 = 1 << 0;
const INVERT_COPIES: u8 = 1 << 4;
const NOP: u8 = 0xE3;
/// White, as channels C, B and A.
const WHITE: [u8; 3] = [0x3E, 0x3F, 0x3E];

/// Twice the driver's wait for the slowest operation.
const AMPLE_MS: u32 = 10;

/// Each bar's wait is `BASE_US` and so many nanoseconds a dot. Bar b has the driver's default.
const BASE_US: u32 = 100;
const FILL_NS_PER_DOT: [u32; 8] = [1_000, 500, 250, 125, 60, 30, 15, 0];
const COPY_NS_PER_DOT: [u32; 8] = [1_600, 800, 400, 200, 100, 50, 25, 0];
const BAR_PITCH: u32 = 12;
/// The bars, with a gap to the right of each.
pub const BARS: Rectangle = rectangle(0, 12, 8 * BAR_PITCH, 42);

#[derive(Clone, Copy)]
enum Timed {
    Fill,
    Copy,
}

/// The left, top, right and bottom of `area`.
fn corners(area: Rectangle) -> [u8; 4] {
    let (first, last) = (area.top_left, area.top_left + area.size - Size::new(1, 1));
    [first.x, first.y, last.x, last.y].map(|coordinate| coordinate as u8)
}

impl<C: RgbController, B: AsyncBus, P: OutputPin, D: DelayNs> Rig<'_, C, Rgb565, B, P, D> {
    pub(super) async fn probe_accelerator(&mut self) -> Result<(), Error> {
        self.probe_times(19, Timed::Fill, FILL_NS_PER_DOT).await?;
        self.probe_times(20, Timed::Copy, COPY_NS_PER_DOT).await?;
        self.probe_lines().await?;
        self.probe_overlaps().await?;
        self.probe_window().await
    }

    /// How long does an operation take? Each lights all from the left edge to its bar and is cut
    /// off by a NOP. Only the bar is kept, which holds the last dot in any order of drawing.
    async fn probe_times(
        &mut self,
        number: u8,
        timed: Timed,
        waits: [u32; 8],
    ) -> Result<(), Error> {
        self.begin(number, UPRIGHT).await?;
        let labels = Point::new(3, BARS.top_left.y + BARS.size.height as i32);
        pictures::text(&mut self.display, "a b c d e f g h", labels, &FONT_6X10);
        self.display.flush().await?;
        let options = [SET_OPTIONS, FILL_RECTANGLES | INVERT_COPIES];
        self.display.send_raw(&options).await?;

        let leftmost = |width| Rectangle::new(BARS.top_left, Size::new(width, BARS.size.height));
        for (bar, ns_per_dot) in (0..8).zip(waits).rev() {
            let area = leftmost((bar + 1) * BAR_PITCH - 2);
            let [left, top, right, bottom] = corners(area);
            match timed {
                Timed::Fill => self.start_fill(area).await?,
                // Black, inverted on to itself.
                Timed::Copy => {
                    let copy = [COPY, left, top, right, bottom, left, top];
                    self.display.send_raw(&copy).await?;
                }
            }
            let dots = area.size.width * area.size.height;
            let wait_us = BASE_US + (dots * ns_per_dot).div_ceil(1_000);
            self.delay.delay_us(wait_us).await;
            self.operate(&[NOP]).await?;
            if bar > 0 {
                let [left, top, right, bottom] = corners(leftmost(bar * BAR_PITCH));
                self.operate(&[CLEAR, left, top, right, bottom]).await?;
            }
        }
        self.end(number).await
    }

    /// Are lines right in every direction? The right-hand star is drawn in pixels.
    async fn probe_lines(&mut self) -> Result<(), Error> {
        const RAYS: [(i32, i32); 8] = [
            (20, 8),
            (8, 20),
            (-8, 20),
            (-20, 8),
            (-20, -8),
            (-8, -20),
            (8, -20),
            (20, -8),
        ];
        self.begin(21, UPRIGHT).await?;
        let style = PrimitiveStyle::with_stroke(Rgb565::WHITE, 1);
        for ray in RAYS {
            let line = Line::with_delta(Point::new(72, 37), ray.into());
            let Ok(()) = line.into_styled(style).draw(&mut self.display);
        }
        self.display.flush().await?;
        let ([c, b, a], x, y) = (WHITE, 24, 37);
        for (dx, dy) in RAYS {
            let [x, y, end_x, end_y] = [x, y, x + dx, y + dy].map(|coordinate| coordinate as u8);
            self.operate(&[DRAW_LINE, x, y, end_x, end_y, c, b, a])
                .await?;
        }
        self.end(21).await
    }

    /// Which copies survive overlapping themselves? Each digit moves by two dots.
    async fn probe_overlaps(&mut self) -> Result<(), Error> {
        const MOVES: [(&str, i32, i32); 6] = [
            ("1", 0, -2),
            ("2", -2, 0),
            ("3", 0, 2),
            ("4", 2, 0),
            ("5", 2, -2),
            ("6", -2, 2),
        ];
        let tile = |index: i32| rectangle(20 + index % 3 * 24, 6 + index / 3 * 30, 14, 22);
        self.begin(22, UPRIGHT).await?;
        for (index, (digit, ..)) in (0..).zip(MOVES) {
            let corner = tile(index).top_left + Point::new(2, 1);
            pictures::text(&mut self.display, digit, corner, &FONT_10X20);
        }
        self.display.flush().await?;
        self.display.send_raw(&[SET_OPTIONS, 0]).await?;
        for (index, (_, dx, dy)) in (0..).zip(MOVES) {
            let [left, top, right, bottom] = corners(tile(index));
            let [x, y, ..] = corners(tile(index).translate(Point::new(dx, dy)));
            self.operate(&[COPY, left, top, right, bottom, x, y])
                .await?;
        }
        self.end(22).await
    }

    /// Does the address window outlast an operation?
    async fn probe_window(&mut self) -> Result<(), Error> {
        self.begin(23, UPRIGHT).await?;
        self.display
            .send_raw(&[SET_OPTIONS, FILL_RECTANGLES])
            .await?;
        self.set_columns(56..72).await?;
        self.set_rows(24..40).await?;
        self.start_fill(rectangle(24, 24, 16, 16)).await?;
        self.delay.delay_ms(AMPLE_MS).await;
        self.display.send_raw_data(&[0xFF; 2 * 16 * 16]).await?;
        self.end(23).await
    }

    async fn start_fill(&mut self, area: Rectangle) -> Result<(), Error> {
        let ([left, top, right, bottom], [c, b, a]) = (corners(area), WHITE);
        let command = [DRAW_RECTANGLE, left, top, right, bottom, c, b, a, c, b, a];
        self.display.send_raw(&command).await
    }

    /// Sends a command, and leaves it more time than any chip should need.
    async fn operate(&mut self, command: &[u8]) -> Result<(), Error> {
        self.display.send_raw(command).await?;
        self.delay.delay_ms(AMPLE_MS).await;
        Ok(())
    }
}
