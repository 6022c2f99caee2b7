//! Other ways to read the datasheets where they are silent.

use std::fmt;

/// One way in which a real chip may differ from the simulator's default, with no datasheet to
/// settle it. [`Simulator::set_readings`](crate::Simulator::set_readings) applies any number.
///
/// ```
/// use ssd13xx_sim::{Reading, Simulator};
///
/// for &reading in Reading::ALL.iter().filter(|reading| reading.can_be_met()) {
///     let sim = Simulator::new("ssd0332-96x64")?;
///     sim.set_readings(&[reading]);
///     // Both ranges of the window, one pixel, and a NOP.
///     sim.command(&[0x15, 2, 2, 0x75, 0, 0]);
///     sim.data(&[0xF8, 0x00]);
///     sim.command(&[0xE3]);
///     assert_eq!(sim.ram()[2], 0xF800, "{reading}");
/// }
/// # Ok::<(), ssd13xx_sim::PanelError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Reading {
    /// Either window command moves both pointers to the window's start.
    WindowRewindsBothPointers,
    /// The accelerator leaves the window and the pointer on the last pixel that it drew.
    DrawingMovesWindow,
    /// On SPI, the SSD0332 stores a data byte only when the next byte arrives.
    LateLastByte,
    /// The SSD0332 draws every line down and to the right of its start, wherever its end is.
    LinesOnlyFall,
    /// Half a pixel survives a window command. A change of colour depth still discards it.
    HalfPixelSurvivesWindow,
    /// Only a reset discards half a pixel.
    HalfPixelSurvivesUntilReset,
    /// A copy runs column by column from the top left.
    CopyByColumns,
    /// A copy reads all of its source before it writes. This outranks
    /// [`CopyByColumns`](Self::CopyByColumns).
    CopyIntact,
    /// When scrolling stops, the RAM is as it was before.
    StoppedScrollKeepsRam,
    /// When scrolling stops, the sideways shift stays in the RAM and the vertical one is undone.
    /// This outranks [`StoppedScrollKeepsRam`](Self::StoppedScrollKeepsRam).
    StoppedScrollKeepsShift,
    /// A vertical scroll moves all 64 rows, whichever rows its set-up names.
    VerticalScrollMovesAllRows,
    /// Column and nibble remap also move what the RAM already holds. Not on the SSD1320, whose
    /// command table rules it out.
    RemapActsAtOnce,
    /// The SSD1331's BGR bit acts on the outputs: at once, and on the accelerator's colours too.
    BgrActsOnOutputs,
    /// A data byte cancels a command that still lacks parameters.
    DataEndsCommand,
    /// A locked chip still counts each command's parameters, so an `FD` among them is missed.
    LockedChipCountsParameters,
    /// A reset turns the RAM to noise.
    ResetLosesRam,
    /// The SSD1362's RAM turns to noise when its regulator stops with no external VDD.
    RegulatorOffLosesRam,
    /// The end of an I²C message cancels a command that still lacks parameters.
    I2cStopEndsCommand,
    /// The bits of an unfinished SPI word stay in the shift register when CS# rises.
    PartialWordSurvivesDeselect,
}

impl Reading {
    /// Every reading.
    pub const ALL: &[Reading] = &[
        Self::WindowRewindsBothPointers,
        Self::DrawingMovesWindow,
        Self::LateLastByte,
        Self::LinesOnlyFall,
        Self::HalfPixelSurvivesWindow,
        Self::HalfPixelSurvivesUntilReset,
        Self::CopyByColumns,
        Self::CopyIntact,
        Self::StoppedScrollKeepsRam,
        Self::StoppedScrollKeepsShift,
        Self::VerticalScrollMovesAllRows,
        Self::RemapActsAtOnce,
        Self::BgrActsOnOutputs,
        Self::DataEndsCommand,
        Self::LockedChipCountsParameters,
        Self::ResetLosesRam,
        Self::RegulatorOffLosesRam,
        Self::I2cStopEndsCommand,
        Self::PartialWordSurvivesDeselect,
    ];

    /// Whether a driver's choice of bytes can make it right under this reading, the default and
    /// all the others for which this is true.
    ///
    /// | Where it is false | What no bytes can do |
    /// |---|---|
    /// | `HalfPixelSurvivesUntilReset` | Recover from a transfer that was cut at an unknown byte |
    /// | `RegulatorOffLosesRam` | Bring the picture back without a framebuffer |
    /// | `I2cStopEndsCommand` | Send a long command through an adapter with short messages |
    /// | `PartialWordSurvivesDeselect` | Send any number of 9-bit words over 8-bit SPI |
    ///
    /// An answer can turn from `false` to `true` in a later release.
    pub const fn can_be_met(self) -> bool {
        !matches!(
            self,
            Self::HalfPixelSurvivesUntilReset
                | Self::RegulatorOffLosesRam
                | Self::I2cStopEndsCommand
                | Self::PartialWordSurvivesDeselect
        )
    }
}

/// The name in lower case with hyphens, such as `late-last-byte`.
impl fmt::Display for Reading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut name = String::new();
        for letter in format!("{self:?}").chars() {
            if letter.is_ascii_uppercase() && !name.is_empty() {
                name.push('-');
            }
            name.push(letter.to_ascii_lowercase());
        }
        f.pad(&name)
    }
}

/// A set of readings, a bit each.
#[derive(Clone, Copy, Default)]
pub(crate) struct Readings(u32);

impl Readings {
    pub fn of(readings: &[Reading]) -> Self {
        Self(
            readings
                .iter()
                .fold(0, |bits, &reading| bits | 1 << reading as u32),
        )
    }

    pub fn has(self, reading: Reading) -> bool {
        self.0 >> reading as u32 & 1 == 1
    }
}
