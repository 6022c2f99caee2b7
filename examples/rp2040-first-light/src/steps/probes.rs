//! Questions about commands and RAM. A difference on the glass is an answer, not a fault.

use core::ops::Range;

use display_interface::{AsyncWriteOnlyDataCommand, DataFormat};
use embedded_graphics::pixelcolor::{Gray4, Rgb565, Rgb888};
use embedded_graphics::prelude::*;
use embedded_hal::digital::OutputPin;
use embedded_hal_async::delay::DelayNs;
use ssd13xx_core::controller::{Controller, RgbController};
use ssd13xx_core::{AsyncBus, Error, format::Format};
use ssd1331::command::{Remap, ScrollInterval, ScrollSetup, StartScroll, StopScroll};

use super::rig::{Rig, UPRIGHT};
use super::{Finished, pictures};

const LOCK: u8 = 0xFD;
const LOCKED: u8 = 0x16;
const UNLOCKED: u8 = 0x12;
const REMAP_TO_256_COLORS: [u8; 2] = [0xA0, 0x00];
const REGULATOR_OFF: [u8; 2] = [0xAB, 0x00];
const REGULATOR_ON: [u8; 2] = [0xAB, 0x01];
const RED: [u8; 2] = [0xF8, 0x00];

/// Addresses in RAM that every preset has on its glass, below the picture's number.
const TOP: u8 = 14;
const LEFT: u8 = 24;
/// The width and height of a block, in addresses.
const SIDE: u8 = 8;
/// Enough for a block on any chip.
const LIT: &[u8] = &[0xFF; 2 * (SIDE * SIDE) as usize];

impl<C, F, B, P, D> Rig<'_, C, F, B, P, D>
where
    C: Controller,
    F: Format<Color: From<Rgb888>>,
    B: AsyncBus,
    P: OutputPin,
    D: DelayNs,
{
    pub(super) async fn probe_commands(&mut self, cell_bytes: usize) -> Result<(), Error> {
        self.probe_pointers(cell_bytes).await?;
        self.probe_remap().await?;
        self.probe_data_in_command(cell_bytes).await?;
        self.probe_split_command(cell_bytes).await
    }

    /// Does one window command leave the other's pointer alone?
    async fn probe_pointers(&mut self, cell_bytes: usize) -> Result<(), Error> {
        self.begin(11, UPRIGHT).await?;
        let row = &LIT[..cell_bytes * usize::from(SIDE)];
        let block = &LIT[..row.len() * usize::from(SIDE)];

        self.set_rows(TOP..TOP + 2 * SIDE).await?;
        for left in [LEFT, LEFT + SIDE] {
            self.set_columns(left..left + SIDE).await?;
            self.display.send_raw_data(block).await?;
        }

        self.set_columns(LEFT + 3 * SIDE..LEFT + 5 * SIDE).await?;
        for top in TOP..TOP + 2 * SIDE {
            self.set_rows(top..top + 1).await?;
            self.display.send_raw_data(row).await?;
        }
        self.end(11).await
    }

    /// Does a column remap move what RAM already holds?
    async fn probe_remap(&mut self) -> Result<(), Error> {
        self.begin(12, UPRIGHT).await?;
        pictures::test_picture(&mut self.display, 12);
        self.display.flush().await?;
        // The driver takes the frame to be on the glass, and so sends only the addressing.
        self.display.set_orientation(UPRIGHT.mirrored());
        self.display.attach();
        self.display.flush().await?;
        self.end(12).await
    }

    /// Does a command still wait for its last parameter after a data byte?
    async fn probe_data_in_command(&mut self, cell_bytes: usize) -> Result<(), Error> {
        self.begin(13, UPRIGHT).await?;
        self.draw_block().await?;
        self.set_columns(LEFT..LEFT + 1).await?;
        self.set_rows(TOP..TOP + 1).await?;
        self.display.send_raw(&[C::SET_ROWS, TOP]).await?;
        self.display.send_raw_data(&[0; 2][..cell_bytes]).await?;
        self.display.send_raw(&[C::INVERSE]).await?;
        self.end(13).await
    }

    /// Does a command outlast CS rising, or the end of an I²C message?
    async fn probe_split_command(&mut self, cell_bytes: usize) -> Result<(), Error> {
        // Neither is an opcode, should the chip take them for that.
        const OTHER_COLUMNS: [u8; 2] = [0x38, 0x38 + SIDE - 1];
        self.begin(14, UPRIGHT).await?;
        let block = &LIT[..cell_bytes * usize::from(SIDE * SIDE)];
        self.set_columns(LEFT..LEFT + SIDE).await?;
        self.set_rows(TOP..TOP + SIDE).await?;
        self.display.send_raw_data(block).await?;
        self.display.send_raw(&[C::SET_COLUMNS]).await?;
        self.display.send_raw(&OTHER_COLUMNS).await?;
        self.display.send_raw_data(block).await?;
        self.end(14).await
    }

    /// Does a locked chip obey an unlock command that is in the place of a parameter?
    pub(super) async fn probe_lock(&mut self) -> Result<(), Error> {
        self.begin(15, UPRIGHT).await?;
        self.draw_block().await?;
        self.display.send_raw(&[LOCK, LOCKED]).await?;
        let bytes = [C::SET_START_LINE, LOCK, UNLOCKED, C::INVERSE];
        self.display.send_raw(&bytes).await?;
        self.display.send_raw(&[LOCK, UNLOCKED]).await?;
        self.end(15).await
    }

    async fn draw_block(&mut self) -> Result<(), Error> {
        let block = pictures::rectangle(72, 8, 16, 16);
        pictures::fill(&mut self.display, block, Rgb888::WHITE);
        self.display.flush().await
    }

    pub(super) async fn set_columns(&mut self, columns: Range<u8>) -> Result<(), Error> {
        self.set_range(C::SET_COLUMNS, columns).await
    }

    pub(super) async fn set_rows(&mut self, rows: Range<u8>) -> Result<(), Error> {
        self.set_range(C::SET_ROWS, rows).await
    }

    async fn set_range(&mut self, opcode: u8, range: Range<u8>) -> Result<(), Error> {
        let command = [opcode, range.start, range.end - 1];
        self.display.send_raw(&command).await
    }
}

impl<B: AsyncBus, P: OutputPin, D: DelayNs> Rig<'_, ssd1362::Chip, Gray4, B, P, D> {
    /// Does RAM outlast a second without the regulator?
    pub(super) async fn probe_regulator(&mut self) -> Result<(), Error> {
        self.begin(16, UPRIGHT).await?;
        pictures::test_picture(&mut self.display, 16);
        self.display.flush().await?;
        self.display.sleep().await?;
        for (command, wait_ms) in [(REGULATOR_OFF, 1_000), (REGULATOR_ON, 10)] {
            self.display.send_raw(&command).await?;
            self.delay.delay_ms(wait_ms).await;
        }
        self.display.wake(&mut self.delay).await?;
        self.end(16).await
    }
}

impl<C, F, B, P, D> Rig<'_, C, F, B, P, D>
where
    C: RgbController,
    F: Format<Color: From<Rgb888>>,
    B: AsyncBus,
    P: OutputPin,
    D: DelayNs,
{
    /// Is half a pixel discarded by a window command, or else by a change of colour depth?
    pub(super) async fn probe_half_pixels(&mut self) -> Result<(), Error> {
        self.begin(17, UPRIGHT).await?;
        self.write_red_block(LEFT).await?;
        self.display.send_raw_data(&[0]).await?;
        self.write_red_block(LEFT + 2 * SIDE).await?;
        self.end(17).await?;

        self.begin(18, UPRIGHT).await?;
        self.display.send_raw_data(&[0]).await?;
        self.display.send_raw(&REMAP_TO_256_COLORS).await?;
        pictures::test_picture(&mut self.display, 18);
        self.display.invalidate();
        self.display.flush().await?;
        self.end(18).await
    }

    async fn write_red_block(&mut self, left: u8) -> Result<(), Error> {
        self.set_columns(left..left + SIDE).await?;
        self.set_rows(TOP..TOP + 2 * SIDE).await?;
        let pixels = [RED; 2 * (SIDE * SIDE) as usize];
        self.display.send_raw_data(pixels.as_flattened()).await
    }
}

impl<B: AsyncBus, P: OutputPin, D: DelayNs> Rig<'_, ssd1331::Chip, Rgb565, B, P, D> {
    /// Does the BGR bit change the colours that RAM already holds?
    pub(super) async fn probe_bgr(&mut self) -> Result<(), Error> {
        self.begin(24, UPRIGHT).await?;
        self.write_red_block(LEFT).await?;
        let as_preset = Remap::NONE
            .with_columns_reversed(true)
            .with_rows_reversed(true)
            .with_odd_even_commons(true);
        self.display.send(as_preset.with_bgr(true)).await?;
        self.end(24).await
    }

    /// Which way does a continuous scroll go, what does it leave, and which rows go up?
    pub(super) async fn probe_continuous_scroll(&mut self) -> Result<(), Error> {
        let upwards = ScrollSetup::new(ScrollInterval::Frames100).with_vertical(2)?;
        let diagonally = upwards.with_horizontal(4, 0..64)?;
        self.scroll_test_picture(25, diagonally).await?;
        self.hold(25).await;
        self.display.send(StopScroll).await?;
        self.end(26).await?;

        let lower_half = upwards.with_horizontal(0, 32..64)?;
        self.scroll_test_picture(27, lower_half).await?;
        self.end(27).await
    }

    async fn scroll_test_picture(&mut self, number: u8, setup: ScrollSetup) -> Result<(), Error> {
        self.begin(number, UPRIGHT).await?;
        pictures::test_picture(&mut self.display, number);
        self.display.flush().await?;
        self.display.send(setup).await?;
        self.display.send(StartScroll).await
    }
}

impl<F, B, P, D> Rig<'_, ssd0332::Chip, F, B, P, D>
where
    F: Format<Color: From<Rgb888>>,
    B: AsyncWriteOnlyDataCommand,
    P: OutputPin,
    D: DelayNs,
{
    /// Is the last byte stored before another arrives? The driver always sends another, so this
    /// takes the bus from it.
    pub(super) async fn probe_last_byte(mut self) -> Finished<P> {
        self.begin(28, UPRIGHT).await?;
        self.write_red_block(LEFT).await?;
        let (column, row) = (LEFT + 2 * SIDE, TOP + SIDE);
        self.set_columns(column..column + 1).await?;
        self.set_rows(row..row + 1).await?;

        let (display, mut bus) = self.display.replace_bus(());
        bus.send_data(DataFormat::U8(&[0xFF, 0xFF])).await?;
        (self.display, ()) = display.replace_bus(bus);
        self.end(28).await?;
        Ok((self.reset, self.vcc))
    }
}
