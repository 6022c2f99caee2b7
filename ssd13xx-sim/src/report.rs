//! What the simulator has to say about the bytes it got.

use std::{fmt, time::Duration};

use crate::{Bus, Refusal};

/// A rule, and where it was broken.
#[derive(Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation {
    /// What was wrong.
    pub rule: Rule,
    /// How many command and data bytes the panel had received before the one at fault. A fault in
    /// a command's parameters is placed at the command's last byte.
    pub position: u64,
    /// The controller: 0, or 1 for the right half of a two-chip panel.
    pub chip: usize,
    /// The virtual time.
    pub time: Duration,
}

/// In words, since a failed `assert_eq!` is where most are read.
impl fmt::Debug for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Violation({self}, at {:?})", self.time)
    }
}

/// Something that a datasheet, or an imposed HAL limit, forbids.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rule {
    /// The byte is not in the chip's command table. It is skipped.
    UnknownOpcode {
        /// The byte.
        opcode: u8,
    },
    /// A parameter is out of range, or has a bit set outside its field. The register takes the
    /// bits that it has room for.
    IllegalParameter {
        /// The command.
        opcode: u8,
        /// Which parameter, from 0.
        index: usize,
        /// Its value.
        value: u8,
    },
    /// A window or rectangle ends before it starts.
    ReversedRange {
        /// The command.
        opcode: u8,
    },
    /// Data came while a command still lacked parameters. The command stays pending.
    DataInsideCommand {
        /// The pending command.
        opcode: u8,
    },
    /// A wait of the power sequence was cut short.
    MissedWait {
        /// Which wait.
        wait: Wait,
        /// The datasheet's minimum.
        needed: Duration,
        /// The time that had passed.
        actual: Duration,
    },
    /// Bytes came while RES# was low. They are lost.
    AccessDuringReset,
    /// The display was switched on while RAM that was never written is in view.
    UnwrittenRamShown,
    /// The display is on while VCC is off.
    DisplayOnWithoutVcc,
    /// The SSD1331 was switched on without `AD 8E`.
    MasterConfigurationMissing,
    /// The SSD1362's RAM or display was used with its regulator off and no external VDD.
    RegulatorOff,
    /// The brightest level's pulse is no longer than phases 1 and 2 together.
    GrayTableShorterThanPhases,
    /// The SSD1362's scroll area exceeds the multiplexed rows, or excludes the start line.
    ScrollAreaConflict,
    /// The SSD1362 was told to fade in to a contrast that is not higher.
    FadeInNotBrighter,
    /// The SSD1331's `8A`, `8B` and `8C` did not come together and in order.
    BrokenPrechargeGroup,
    /// The SSD1331's scrolling was set up while it was running.
    ScrollSetupWhileScrolling,
    /// The SSD1331 was told to scroll vertically with fewer than 64 rows multiplexed.
    VerticalScrollNeedsAllRows,
    /// A byte came while the accelerator was busy, and cut its operation short.
    AcceleratorBusy {
        /// How much longer the operation needed.
        remaining: Duration,
    },
    /// A copy's destination reaches past the RAM. That part is dropped.
    CopyOutsideRam,
    /// The chip has no such bus. Nothing gets through.
    UnsupportedBus(Bus),
    /// The chip can't be read over this bus.
    UnsupportedRead(Bus),
    /// The bus clock is over the chip's limit.
    ClockTooFast {
        /// The clock, in hertz.
        clock: u32,
        /// The limit, in hertz.
        limit: u32,
    },
    /// An I²C control byte has one of its low six bits set.
    IllegalControlByte(u8),
    /// A time on a parallel bus is too short.
    BusTiming {
        /// Which time.
        timing: Timing,
        /// The datasheet's minimum.
        needed: Duration,
        /// The time that had passed.
        actual: Duration,
    },
    /// D/C# or R/W# changed during a strobe, or RD# and WR# were low together.
    StrobeConflict,
    /// The imposed [`HalLimits`](crate::HalLimits) refused a transfer.
    Refused(Refusal),
    /// A transfer was started while the MCU was still sending one whose future was dropped.
    TransferStillRunning,
    /// The chip has this bus, but the module's connector can't select it. Nothing gets through.
    BusNotOnModule(Bus),
}

/// A wait in a power sequence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Wait {
    /// From power-on to RES# falling.
    PowerToReset,
    /// From power-on to the first byte.
    PowerToCommand,
    /// RES# low.
    ResetPulse,
    /// From RES# rising to the first byte.
    ResetToCommand,
    /// From RES# falling to VCC on.
    ResetToVcc,
    /// From the SSD1362's regulator coming on to the use of its RAM or display.
    Regulator,
}

/// A time on a parallel bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Timing {
    /// From the start of one strobe to the start of the next.
    Cycle,
    /// The length of a strobe.
    StrobeActive,
    /// The gap between strobes.
    StrobeIdle,
    /// From a change of D/C# or R/W# to the start of a strobe.
    AddressSetup,
    /// From the end of a strobe to a change of D/C# or R/W#.
    AddressHold,
    /// From a change of the data lines to the latching edge.
    DataSetup,
    /// From the latching edge to a change of the data lines.
    DataHold,
    /// From the latching edge to CS# rising.
    SelectHold,
    /// From the start of a read strobe to the sampling of a data line.
    Access,
}

/// Something worth knowing that breaks no rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Note {
    /// An undocumented SSD1320 command that module vendors send. It has no modelled effect.
    VendorCommand {
        /// The command.
        opcode: u8,
        /// Its parameter.
        parameter: u8,
    },
    /// The chip ignored bytes because it was locked.
    IgnoredWhileLocked,
    /// The chip has this bus, but the module's connector can't select it. It comes with
    /// [`Rule::BusNotOnModule`].
    BusNotOnModule(Bus),
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "byte {}", self.position)?;
        if self.chip != 0 {
            write!(f, ", chip {}", self.chip)?;
        }
        write!(f, ": {}", self.rule)
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::UnknownOpcode { opcode } => write!(f, "unknown opcode {opcode:02X}"),
            Self::IllegalParameter {
                opcode,
                index,
                value,
            } => {
                write!(
                    f,
                    "parameter {} of command {opcode:02X} can't be {value:02X}",
                    index + 1
                )
            }
            Self::ReversedRange { opcode } => {
                write!(f, "the range of command {opcode:02X} ends before it starts")
            }
            Self::DataInsideCommand { opcode } => {
                write!(
                    f,
                    "data inside command {opcode:02X}, whose parameters go with D/C low"
                )
            }
            Self::MissedWait {
                wait,
                needed,
                actual,
            } => write!(f, "{wait} must be at least {needed:?}, but was {actual:?}"),
            Self::AccessDuringReset => f.write_str("bytes sent while RES# is low"),
            Self::UnwrittenRamShown => f.write_str("display switched on over unwritten RAM"),
            Self::DisplayOnWithoutVcc => f.write_str("display on while VCC is off"),
            Self::MasterConfigurationMissing => f.write_str("display switched on without AD 8E"),
            Self::RegulatorOff => f.write_str("RAM or display used while the VDD regulator is off"),
            Self::GrayTableShorterThanPhases => {
                f.write_str("GS15 must be longer than phases 1 and 2 together")
            }
            Self::ScrollAreaConflict => f.write_str(
                "the scroll area must fit the multiplexed rows and exceed the start line",
            ),
            Self::FadeInNotBrighter => f.write_str("a fade in needs a higher contrast"),
            Self::BrokenPrechargeGroup => f.write_str("8A, 8B and 8C must come together, in order"),
            Self::ScrollSetupWhileScrolling => f.write_str("scrolling set up while it is running"),
            Self::VerticalScrollNeedsAllRows => {
                f.write_str("vertical scrolling needs all 64 rows multiplexed")
            }
            Self::AcceleratorBusy { remaining } => {
                write!(
                    f,
                    "the accelerator needed {remaining:?} more, and was cut short"
                )
            }
            Self::CopyOutsideRam => f.write_str("the copy's destination reaches past the RAM"),
            Self::UnsupportedBus(bus) => write!(f, "the chip has no {bus} bus"),
            Self::UnsupportedRead(bus) => write!(f, "the chip can't be read over {bus}"),
            Self::ClockTooFast { clock, limit } => {
                write!(
                    f,
                    "the bus clock of {clock} Hz is over the limit of {limit} Hz"
                )
            }
            Self::IllegalControlByte(byte) => write!(f, "{byte:02X} is not an I²C control byte"),
            Self::BusTiming {
                timing,
                needed,
                actual,
            } => write!(
                f,
                "{timing} must be at least {needed:?}, but was {actual:?}"
            ),
            Self::StrobeConflict => f.write_str("a control line changed during a strobe"),
            Self::Refused(refusal) => refusal.fmt(f),
            Self::BusNotOnModule(bus) => Note::BusNotOnModule(bus).fmt(f),
            Self::TransferStillRunning => {
                f.write_str("a transfer started while a dropped one was still running")
            }
        }
    }
}

impl fmt::Display for Wait {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::PowerToReset => "the wait from power-on to reset",
            Self::PowerToCommand => "the wait from power-on to the first byte",
            Self::ResetPulse => "the reset pulse",
            Self::ResetToCommand => "the wait from reset to the first byte",
            Self::ResetToVcc => "the wait from reset to VCC on",
            Self::Regulator => "the wait for the VDD regulator",
        })
    }
}

impl fmt::Display for Timing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Cycle => "the cycle time",
            Self::StrobeActive => "the strobe",
            Self::StrobeIdle => "the gap between strobes",
            Self::AddressSetup => "the address set-up time",
            Self::AddressHold => "the address hold time",
            Self::DataSetup => "the data set-up time",
            Self::DataHold => "the data hold time",
            Self::SelectHold => "the chip select hold time",
            Self::Access => "the wait for read data",
        })
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::VendorCommand { opcode, parameter } => {
                write!(
                    f,
                    "{opcode:02X} {parameter:02X} is an undocumented vendor command"
                )
            }
            Self::IgnoredWhileLocked => f.write_str("bytes were ignored while the chip was locked"),
            Self::BusNotOnModule(bus) => write!(f, "the module's connector can't select {bus}"),
        }
    }
}
