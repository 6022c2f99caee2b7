//! The numbered pictures, and which chip shows which. No HAL is named, so they run on the host too.
//!
//! Pictures 1 to 10 use the driver as firmware would. The rest ask the chip what its datasheet
//! leaves open, mostly in raw bytes.

pub mod accelerator_probes;
mod driver;
pub mod pictures;
mod probes;
mod rig;

use display_interface::AsyncWriteOnlyDataCommand;
use embedded_graphics::pixelcolor::{Gray4, Rgb565};
use embedded_hal::digital::OutputPin;
use embedded_hal_async::delay::DelayNs;
pub use rig::Rig;
use ssd13xx_core::format::{Format, GrayTriples};
use ssd13xx_core::{AsyncBus, Error};

/// The reset and VCC pins, given back with the display switched off.
pub type Finished<P> = Result<(P, P), Error>;

impl<B: AsyncBus, P: OutputPin, D: DelayNs> Rig<'_, ssd1362::Chip, Gray4, B, P, D> {
    pub async fn run(mut self) -> Finished<P> {
        self.show_basics().await?;
        self.show_scroll_area().await?;
        self.show_deep_sleep().await?;
        self.probe_commands(GRAY_CELL_BYTES).await?;
        self.probe_lock().await?;
        self.probe_regulator().await?;
        Ok((self.reset, self.vcc))
    }
}

impl<F, B, P, D> Rig<'_, ssd1320::Chip, F, B, P, D>
where
    F: Format<Color = Gray4>,
    B: AsyncBus,
    P: OutputPin,
    D: DelayNs,
{
    pub async fn run(mut self) -> Finished<P> {
        self.show_basics().await?;
        self.probe_commands(GRAY_CELL_BYTES).await?;
        self.probe_lock().await?;
        Ok((self.reset, self.vcc))
    }
}

impl<B: AsyncBus, P: OutputPin, D: DelayNs> Rig<'_, ssd1331::Chip, Rgb565, B, P, D> {
    pub async fn run(mut self) -> Finished<P> {
        self.show_basics().await?;
        self.show_accelerator().await?;
        self.probe_commands(COLOR_CELL_BYTES).await?;
        self.probe_lock().await?;
        self.probe_half_pixels().await?;
        self.probe_accelerator().await?;
        self.probe_bgr().await?;
        self.probe_continuous_scroll().await?;
        Ok((self.reset, self.vcc))
    }
}

impl<B, P, D> Rig<'_, ssd0332::Chip, Rgb565, B, P, D>
where
    B: AsyncWriteOnlyDataCommand,
    P: OutputPin,
    D: DelayNs,
{
    pub async fn run(mut self) -> Finished<P> {
        self.show_basics().await?;
        self.show_accelerator().await?;
        self.probe_commands(COLOR_CELL_BYTES).await?;
        self.probe_half_pixels().await?;
        self.probe_accelerator().await?;
        self.probe_last_byte().await
    }
}

impl<B, P, D> Rig<'_, ssd0332::Chip, GrayTriples, B, P, D>
where
    B: AsyncWriteOnlyDataCommand,
    P: OutputPin,
    D: DelayNs,
{
    pub async fn run(mut self) -> Finished<P> {
        self.show_basics().await?;
        self.probe_commands(COLOR_CELL_BYTES).await?;
        self.probe_half_pixels().await?;
        self.probe_last_byte().await
    }
}

/// The bytes at one address of RAM.
const GRAY_CELL_BYTES: usize = 1;
const COLOR_CELL_BYTES: usize = 2;
