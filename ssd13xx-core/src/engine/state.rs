//! What the driver knows about the controller, and what it still owes it.

use super::{
    dimming::{self, LEAST_CURRENT},
    lifecycle::Lifecycle,
    pending::{Item, Pending},
    progress::Progress,
    scope::Scope,
};
use crate::{
    Error, Orientation, Panel, Rotation,
    command::{Effect, rgb::SET_MASTER_CURRENT},
    controller::{Brightness, Controller, White},
    format::Format,
    link::{COMMAND_TRANSFER, Chips},
    plan::{Extent, Ledger, USUAL_PIECE},
    screen::Screen,
    script::Script,
};

/// Linux's spidev takes no more in one message.
const DEFAULT_MAX_TRANSFER: usize = 4096;

/// What is wrong with a configuration. Cloning an [`Error`] in its place would link `memcpy`.
#[derive(Clone, Copy)]
pub enum Fault {
    Invalid(&'static str),
    BufferTooSmall { needed: usize, given: usize },
}

// A Cortex-M0 reaches only the first 32 single bytes and 32 words in one instruction.
#[repr(C)]
pub struct State<C, F> {
    pub(super) lifecycle: Lifecycle,
    pub(super) brightness: u8,
    pub(super) inverted: bool,
    /// The display-mode opcode in force. Repeating it is harmless, so it serves as a filler.
    pub(super) mode: u8,
    pub(super) display_on: bool,
    pub starts_dark: bool,
    pub waits_for_light: bool,
    pub(super) pending: Pending,
    /// The chips that a pending [`Item::Drain`] is for.
    pub(super) drain: Chips,
    pub(super) progress: Progress,
    pub ledger: Ledger,
    pub(super) max_transfer: usize,
    /// It is set with the first brightness, so that firmware which never dims does not link it.
    rebalance: Option<fn(Brightness, White) -> Option<Brightness>>,
    /// Why this configuration cannot work.
    fault: Option<Fault>,
    pub screen: Screen<C, F>,
}

impl<C, F> State<C, F> {
    pub const fn is_running(&self) -> bool {
        self.lifecycle.is_running()
    }

    pub const fn is_on(&self) -> bool {
        self.is_running() && self.display_on
    }

    pub(super) const fn has_fault(&self) -> bool {
        self.fault.is_some()
    }

    pub const fn brightness(&self) -> u8 {
        self.brightness
    }

    pub const fn is_inverted(&self) -> bool {
        self.inverted
    }

    /// Whether the display waits for a flush to switch it on or off.
    pub const fn is_switch_pending(&self) -> bool {
        self.pending.has(Item::Power)
    }

    pub const fn note_bus_error(&mut self) {
        self.lifecycle.fail();
    }

    /// Notes that the display changes its mode, and so has another picture for start-up to send.
    #[inline]
    pub const fn note_new_mode(&mut self) {
        self.lifecycle.abandon_start_up();
    }

    /// Notes that the display no longer has a buffer, which may have been too short.
    pub const fn forget_buffer(&mut self) {
        if let Some(Fault::BufferTooSmall { .. }) = self.fault {
            self.fault = None;
        }
    }

    /// Assumes that `transfer` will be dropped, and says whether that has made a drain pending. If
    /// so, [`cancel_drain`](Self::cancel_drain) follows when the bus returns. A drain that was
    /// pending already stays until its own round has arrived.
    #[cfg(feature = "async")]
    pub const fn expect_drop(&mut self, transfer: &crate::link::Transfer<'_>) -> bool {
        let is_new = transfer.is_data && !self.pending.has(Item::Drain);
        if is_new {
            self.pending.insert(Item::Drain);
            self.drain = transfer.chips;
        }
        is_new
    }

    #[cfg(feature = "async")]
    pub const fn cancel_drain(&mut self) {
        self.pending.remove(Item::Drain);
    }

    /// Notes that every round of a call has arrived.
    pub(super) const fn finish(&mut self, scope: Scope) {
        self.pending.remove(Item::Resync);
        self.lifecycle.finish();
        if scope.ends_picture() {
            self.lifecycle.stop_awaiting_picture();
        }
    }
}

impl<C: Controller, F: Format> State<C, F> {
    /// What makes the controller forget half a pixel, if it can hold one.
    pub(super) const HALF_PIXEL: Pending = match F::CELL_BYTES {
        1 => Pending::NONE,
        _ => Pending::READDRESS,
    };

    #[inline]
    pub const fn new(panel: Panel<C, F>) -> Self {
        // Nothing is drawn on a panel that cannot exist, so no sum needs to allow for one.
        let (panel, fault) = match panel.broken_rule() {
            None => (panel, None),
            Some(rule) => (panel.with_size(0, 0), Some(Fault::Invalid(rule))),
        };
        Self {
            screen: Screen::new(panel, Orientation::new(Rotation::Deg0)),
            lifecycle: Lifecycle::OFF,
            pending: Pending::NONE,
            ledger: Ledger::NEW,
            drain: Chips::All,
            brightness: u8::MAX,
            inverted: false,
            mode: C::NORMAL,
            display_on: false,
            starts_dark: false,
            waits_for_light: true,
            progress: Progress::NONE,
            max_transfer: DEFAULT_MAX_TRANSFER,
            rebalance: None,
            fault,
        }
    }

    /// Records what is wrong with the configuration. The first broken rule stays, while a short
    /// buffer gives way, since it can be taken back.
    #[inline]
    pub const fn refuse(&mut self, fault: Fault) {
        if !matches!(self.fault, Some(Fault::Invalid(_))) {
            self.fault = Some(fault);
        }
    }

    pub fn set_max_transfer(&mut self, bytes: usize) {
        if bytes <= COMMAND_TRANSFER {
            return self.refuse(Fault::Invalid(
                "the largest transfer must be at least 8 bytes",
            ));
        }
        // Even, so that a two-byte pixel is never split.
        self.max_transfer = bytes & !1;
    }

    pub const fn extent(&self) -> Extent {
        // Whoever raises the limit on transfers wants them long.
        let is_raised = self.max_transfer > DEFAULT_MAX_TRANSFER;
        Extent {
            frame: self.screen.frame(),
            longest_piece: if is_raised {
                self.max_transfer
            } else {
                USUAL_PIECE
            },
        }
    }

    /// Refuses a call that cannot work. `bus_chips` is how many controllers the bus reaches.
    pub fn admit(&self, scope: Scope, bus_chips: usize) -> Result<(), Error> {
        // `STOP` is `power_off`'s call, and ignores a fault: a display that was running before its
        // fault must still be dark before VCC falls.
        match self.fault.filter(|_| scope != Scope::STOP) {
            Some(Fault::Invalid(rule)) => Err(Error::Invalid(rule)),
            Some(Fault::BufferTooSmall { needed, given }) => {
                Err(Error::BufferTooSmall { needed, given })
            }
            None if bus_chips != F::CHIPS => Err(Error::Invalid(
                "a two-chip panel needs a `Pair` of buses, and no other takes one",
            )),
            None => self.lifecycle.admit(scope.needs),
        }
    }

    /// Notes that a round of `item` is about to go out, and assumes the worst of it. What a cut would
    /// need becomes pending. All of that but `Resync` is returned, to be struck off once the round
    /// has arrived. A wait sends nothing, and so needs nothing.
    pub(super) fn begin_round(&mut self, scope: Scope, item: Item, has_pixels: bool) -> Pending {
        let repairs = match item {
            Item::SupplyWait => return Pending::NONE,
            Item::LightWait => {
                // It comes last, so every byte of the call has arrived. A cut in the wait then
                // leaves only the wait pending, so a retry can tell that the glass is lighting up.
                self.pending.remove(Item::Resync);
                return Pending::NONE;
            }
            // An item that is cut stays pending, which mends most registers. But the three below
            // are not in `Pending::SETTINGS`, so a settings call would complete their cut command
            // with fillers, and leave the wrong value there. So each has a twin in `RECOVERY`.
            Item::AddressLeft => Pending::NONE.with(Item::RepairLeft),
            Item::AddressRight => Pending::NONE.with(Item::RepairRight),
            Item::StartLine => Pending::NONE.with(Item::RepairStartLine),
            _ if has_pixels => Self::HALF_PIXEL,
            _ => Pending::NONE,
        };
        self.lifecycle.send(scope);
        self.pending = self.pending.plus(repairs).with(Item::Resync);
        repairs
    }

    /// How long to wait once the display has been switched on or off.
    pub(super) const fn light_wait_us(&self) -> u32 {
        match self.display_on && self.waits_for_light {
            true => C::DISPLAY_ON_US,
            false => 0,
        }
    }

    /// Lays the screen out for `orientation`, with nothing scrolled.
    pub const fn turn(&mut self, orientation: Orientation) {
        self.screen = Screen::new(self.screen.panel, orientation);
        self.note_new_geometry();
    }

    pub const fn note_new_geometry(&mut self) {
        self.hold_for_picture(Pending::GEOMETRY);
    }

    /// Makes `items` pending, of which some wait for the picture. The count of rows that must
    /// arrive first restarts only if nothing is waiting yet, or frequent calls would postpone the
    /// items for ever.
    const fn hold_for_picture(&mut self, items: Pending) {
        if !self.pending.has_any(Pending::AFTER_PICTURE) {
            self.ledger.begin_waiting();
        }
        self.pending = self.pending.plus(items);
    }

    /// Notes that RAM holds a picture that must not be seen.
    pub const fn note_stale_ram(&mut self) {
        self.pending.insert(Item::Blank);
        self.progress.blanked_rows = 0;
    }

    /// Drops the blanking that `note_stale_ram` asked for while the display had no framebuffer. A
    /// new framebuffer is all dirty, so flushing it replaces the old picture, in pieces.
    pub const fn leave_blanking_to_flush(&mut self) {
        self.pending.remove(Item::Blank);
    }

    /// Whether every row has had its turn since something began to wait for the picture.
    pub const fn has_picture_arrived(&self) -> bool {
        self.ledger.has_passed(self.screen.frame().bottom)
    }

    pub const fn scroll_to(&mut self, start_line: usize) {
        self.screen.scroll = start_line;
        self.hold_for_picture(Pending::NONE.with(Item::StartLine));
    }

    pub fn set_brightness(&mut self, brightness: u8) {
        // If the old level ran at the least current, the new one may raise it, which must follow
        // the contrasts. A current that falls goes with `Item::Brightness`.
        let current_may_rise = self.rebalanced().is_some();
        if current_may_rise {
            self.pending.insert(Item::MasterCurrent);
        }
        self.store_brightness(brightness);
    }

    /// `set_brightness` for a `const` builder. That cannot call `rebalanced`, so it assumes that
    /// a running display which has ever been dimmed is at the least current.
    pub const fn start_at_brightness(&mut self, brightness: u8) {
        let current_may_rise = self.is_running() && self.rebalance.is_some();
        if current_may_rise {
            self.pending.insert(Item::MasterCurrent);
        }
        self.store_brightness(brightness);
    }

    const fn store_brightness(&mut self, brightness: u8) {
        self.brightness = brightness;
        self.pending.insert(Item::Brightness);
        // Only RGB controllers, with one dot a cell, have a white to keep. `Controller::white` is
        // not `const`, so go by the format, which keeps `rebalance` out of gray firmware.
        if C::Format::CELL_DOTS == 1 {
            self.rebalance = Some(dimming::rebalance);
        }
    }

    /// The share of the contrasts that goes with the least master current, if the brightness needs it.
    pub(super) fn rebalanced(&self) -> Option<Brightness> {
        let white = self.screen.panel.chip.white()?;
        self.rebalance?(Brightness(self.brightness), white)
    }

    /// The master current that goes with the brightness, on an RGB controller.
    pub(super) fn master_current(&self) -> Option<u8> {
        let own = self.screen.panel.chip.white()?.current;
        Some(self.rebalanced().map_or(own, |_| LEAST_CURRENT))
    }

    pub fn set_chip(&mut self, chip: C) -> Result<(), Error> {
        self.screen.panel.chip.require_same_wiring(&chip)?;
        // Settings that are too long to send would make every later call fail. So try out the round
        // of `Item::Configure`, which ends with a master current. Only its length matters here.
        let mut trial = Script::new();
        chip.configure(&mut trial);
        if chip.white().is_some() {
            trial.push(&[SET_MASTER_CURRENT, LEAST_CURRENT]);
        }
        trial.transfers()?;

        let old_current = self.master_current();
        self.screen.panel.chip = chip;
        // On a gray chip both are `None`.
        if self.master_current() > old_current {
            self.pending.insert(Item::MasterCurrent);
        }
        self.pending.insert(Item::Configure);
        self.pending.insert(Item::Brightness);
        Ok(())
    }

    pub const fn set_inverted(&mut self, inverted: bool) {
        self.inverted = inverted;
        self.reset_display_mode();
        self.pending.insert(Item::Mode);
    }

    /// Forgets any display mode that was sent as a command.
    pub(super) const fn reset_display_mode(&mut self) {
        self.mode = if self.inverted { C::INVERSE } else { C::NORMAL };
    }

    pub(super) const fn set_display_on(&mut self, on: bool) {
        self.display_on = on;
        self.hold_for_picture(Pending::SWITCH);
    }

    /// Notes that a command has arrived.
    pub const fn apply(&mut self, effect: Effect) {
        self.lifecycle.apply(effect);
        match effect {
            Effect::Geometry | Effect::StopScroll => self.note_new_geometry(),
            Effect::Mode(opcode) => self.mode = opcode,
            Effect::DeepSleep => self.display_on = false,
            Effect::None
            | Effect::Data
            | Effect::Lock
            | Effect::Unlock
            | Effect::ScrollSetup
            | Effect::StartScroll => {}
        }
    }
}
