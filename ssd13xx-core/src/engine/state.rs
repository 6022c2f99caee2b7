//! What the driver knows about the controller, and what it still owes it.

use crate::{
    Error, Orientation, Panel, Rotation,
    command::Effect,
    controller::Controller,
    format::Format,
    link::{COMMAND_TRANSFER, Chips},
};

use super::Screen;

/// Linux's spidev takes no more in one message.
const DEFAULT_MAX_TRANSFER: usize = 4096;

/// Things to send, one bit each, in the order in which they go.
pub mod pending {
    /// One more write of data, so that D/C stays high until a dropped write has left the wire.
    pub const DRAIN: u32 = 1 << 0;
    /// Fillers that complete a command which was cut short.
    pub const RESYNC: u32 = 1 << 1;
    pub const ROUSE: u32 = 1 << 2;
    /// Registers that may hold a filler, or a chip that may hold half a pixel.
    pub const REPAIR_LEFT: u32 = 1 << 3;
    pub const REPAIR_RIGHT: u32 = 1 << 4;
    pub const REPAIR_START_LINE: u32 = 1 << 5;
    pub const CONFIGURE: u32 = 1 << 6;
    pub const ADDRESS_LEFT: u32 = 1 << 7;
    pub const ADDRESS_RIGHT: u32 = 1 << 8;
    pub const BRIGHTNESS: u32 = 1 << 9;
    pub const MODE: u32 = 1 << 10;
    pub const BLANK: u32 = 1 << 11;
    /// The call's own job, which those below follow so that they never show stale RAM.
    pub const JOB: u32 = 1 << 12;
    pub const END_PIXELS: u32 = 1 << 13;
    pub const START_LINE: u32 = 1 << 14;
    pub const POWER: u32 = 1 << 15;

    pub const GEOMETRY: u32 = ADDRESS_LEFT | ADDRESS_RIGHT | START_LINE;
    pub const HALF_PIXEL: u32 = REPAIR_LEFT | REPAIR_RIGHT;
    pub const RECOVERY: u32 = DRAIN | RESYNC | HALF_PIXEL | REPAIR_START_LINE;
    /// What can be sent at any time, without the frame.
    pub const SETTINGS: u32 = RECOVERY | BRIGHTNESS | MODE | POWER;
    pub const ALL: u32 = (POWER << 1) - 1;
    pub const START_UP: u32 = ALL & !RECOVERY & !END_PIXELS;
}

/// What kind of call is being made.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    /// Sends pending settings, and no job.
    Settings,
    /// Sends a command. If cut short, only `init` recovers.
    Command(Effect),
    /// Writes to RAM.
    Draw,
    /// Has the controller write to RAM. If cut short, only `init` recovers.
    Accelerate,
    /// Makes the controller ready. If cut short, only `init` recovers.
    Start,
}

impl Scope {
    const fn is_fragile(self) -> bool {
        !matches!(self, Self::Settings | Self::Draw)
    }
}

/// What is wrong with a configuration. Cloning an [`Error`] in its place would link `memcpy`.
#[derive(Clone, Copy)]
pub enum Fault {
    Invalid(&'static str),
    BufferTooSmall { needed: usize, given: usize },
}

pub struct State<C, F> {
    pub screen: Screen<C, F>,
    pub pending: u32,
    /// The chips that the last transfer of data was for.
    pub drain: Chips,
    pub brightness: u8,
    pub inverted: bool,
    /// The display-mode opcode in force. Repeating it is harmless, so it serves as a filler.
    pub mode: u8,
    pub display_on: bool,
    pub max_transfer: usize,
    /// Why this configuration cannot work.
    fault: Option<Fault>,
    /// Whether every register is as we left it.
    pub ready: bool,
    just_reset: bool,
    locked: bool,
    deep_sleep: bool,
    scrolling: bool,
}

impl<C: Controller, F: Format> State<C, F> {
    /// Whether the reset pin is high, and for how many microseconds.
    pub const RESET_PULSE: [(bool, u32); 3] = [
        (true, C::BEFORE_RESET_US),
        (false, C::RESET_US),
        (true, C::RESET_US),
    ];

    #[inline]
    pub const fn new(panel: Panel<C, F>) -> Self {
        // Nothing is drawn on a panel that cannot exist, so no sum needs to allow for one.
        let (panel, fault) = match panel.broken_rule() {
            None => (panel, None),
            Some(rule) => (panel.with_size(0, 0), Some(Fault::Invalid(rule))),
        };
        Self {
            screen: Screen::new(panel, Orientation::new(Rotation::Deg0)),
            pending: 0,
            drain: Chips::All,
            brightness: u8::MAX,
            inverted: false,
            mode: C::NORMAL,
            display_on: false,
            max_transfer: DEFAULT_MAX_TRANSFER,
            fault,
            ready: false,
            just_reset: false,
            locked: false,
            deep_sleep: false,
            scrolling: false,
        }
    }

    /// Records the first thing that is wrong with the configuration.
    #[inline]
    pub fn refuse(&mut self, fault: Fault) {
        self.fault.get_or_insert(fault);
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

    /// Refuses a call that the controller would not obey. `bus_chips` is how many the bus reaches.
    pub fn admit(&self, scope: Scope, bus_chips: usize) -> Result<(), Error> {
        match self.fault {
            Some(Fault::Invalid(rule)) => return Err(Error::Invalid(rule)),
            Some(Fault::BufferTooSmall { needed, given }) => {
                return Err(Error::BufferTooSmall { needed, given });
            }
            None => {}
        }
        Err(match scope {
            _ if bus_chips != F::CHIPS => {
                Error::Invalid("a two-chip panel needs a `Pair` of buses, and no other takes one")
            }
            Scope::Start => return Ok(()),
            _ if !self.ready => Error::NeedsInit,
            _ if self.deep_sleep => Error::DeepSleep,
            _ if self.locked && scope != Scope::Command(Effect::Unlock) => Error::Locked,
            Scope::Draw
            | Scope::Accelerate
            | Scope::Command(Effect::ScrollSetup | Effect::Data)
                if self.scrolling =>
            {
                Error::Scrolling
            }
            _ => return Ok(()),
        })
    }

    /// The pending things that a call of `scope` sends.
    pub const fn sendable(&self, scope: Scope) -> u32 {
        match scope {
            Scope::Settings => pending::SETTINGS,
            Scope::Command(_) if self.locked => pending::JOB,
            // The job may lock the controller, so nothing can follow it.
            Scope::Command(_) => pending::SETTINGS & !pending::POWER | pending::JOB,
            Scope::Accelerate => pending::ALL & !pending::START_LINE,
            Scope::Draw | Scope::Start => pending::ALL,
        }
    }

    /// Assumes the worst until [`finish`](Self::finish): that the coming bytes are cut short.
    pub const fn start_sending(&mut self, scope: Scope) {
        self.pending |= pending::RESYNC;
        self.ready &= !scope.is_fragile();
        self.just_reset = false;
    }

    /// Notes that the bus has been handed data for `chips`, or with `None` that it has returned.
    #[cfg(feature = "async")]
    pub const fn note_data_in_flight(&mut self, chips: Option<Chips>) {
        self.pending &= !pending::DRAIN;
        if let Some(chips) = chips {
            self.pending |= pending::DRAIN;
            self.drain = chips;
        }
    }

    /// Notes that every byte of a call has arrived.
    pub const fn finish(&mut self) {
        self.pending &= !pending::RESYNC;
        self.ready = true;
    }

    /// Notes that the reset pin is about to be pulsed, or with `done`, that it has been.
    pub const fn note_reset(&mut self, done: bool) {
        (self.ready, self.just_reset) = (false, done);
    }

    /// Makes all of start-up pending, and returns the microseconds to wait before it.
    pub const fn plan_init(&mut self, display_on: bool) -> u32 {
        // A parallel bus that was cut short can latch one more byte, even after a reset.
        let is_clean = self.just_reset && self.pending & pending::RESYNC == 0;
        self.assume_running();
        self.set_inverted(self.inverted);
        (self.ready, self.display_on) = (false, display_on);
        if is_clean {
            self.pending = pending::START_UP;
            return C::BEFORE_COMMANDS_US.saturating_sub(C::BEFORE_RESET_US);
        }
        self.pending = self.pending & pending::DRAIN | pending::START_UP | pending::RESYNC;
        if F::CELL_BYTES > 1 {
            self.pending |= pending::HALF_PIXEL;
        }
        C::BEFORE_COMMANDS_US
    }

    /// Takes the controller to be started and showing a picture.
    pub const fn assume_running(&mut self) {
        (self.locked, self.deep_sleep, self.scrolling) = (false, false, false);
        (self.ready, self.display_on) = (true, true);
        let kept = pending::RECOVERY | pending::BRIGHTNESS | pending::MODE;
        self.pending = self.pending & kept | pending::GEOMETRY;
    }

    pub const fn note_new_geometry(&mut self) {
        self.pending |= pending::GEOMETRY;
    }

    /// Notes that RAM holds a picture that must not be seen.
    pub const fn note_stale_ram(&mut self) {
        self.pending |= pending::BLANK;
    }

    pub const fn scroll_to(&mut self, start_line: usize) {
        self.screen.scroll = start_line;
        self.pending |= pending::START_LINE;
    }

    pub const fn set_brightness(&mut self, brightness: u8) {
        self.brightness = brightness;
        self.pending |= pending::BRIGHTNESS;
    }

    pub const fn set_inverted(&mut self, inverted: bool) {
        self.inverted = inverted;
        self.mode = if inverted { C::INVERSE } else { C::NORMAL };
        self.pending |= pending::MODE;
    }

    pub const fn set_display_on(&mut self, on: bool) {
        self.display_on = on;
        self.pending |= pending::POWER;
    }

    pub const fn is_deep_asleep(&self) -> bool {
        self.ready && self.deep_sleep
    }

    /// Makes waking pending, and returns the scope of the call that does it. That is `Start` after
    /// a deep sleep.
    pub const fn plan_wake(&mut self) -> Scope {
        self.set_display_on(true);
        if !self.is_deep_asleep() {
            return Scope::Settings;
        }
        (self.ready, self.deep_sleep) = (false, false);
        self.pending |= pending::ROUSE;
        Scope::Start
    }

    /// Makes switching off pending, and returns the scope of the call that does it. That is `Start`
    /// if the controller must first be made to obey, and none if it is off already.
    pub const fn plan_power_off(&mut self) -> Option<Scope> {
        if self.is_deep_asleep() {
            return None;
        }
        self.set_display_on(false);
        if self.ready && !self.locked {
            return Some(Scope::Settings);
        }
        self.pending = self.pending & pending::DRAIN | pending::RESYNC | pending::ROUSE;
        Some(Scope::Start)
    }

    /// Notes that a command has arrived.
    pub const fn apply(&mut self, effect: Effect) {
        match effect {
            Effect::None | Effect::ScrollSetup | Effect::Data => {}
            Effect::Geometry => self.pending |= pending::GEOMETRY,
            Effect::Mode(opcode) => self.mode = opcode,
            Effect::Lock => self.locked = true,
            Effect::Unlock => self.locked = false,
            Effect::DeepSleep => (self.deep_sleep, self.display_on) = (true, false),
            Effect::StartScroll => self.scrolling = true,
            Effect::StopScroll => {
                self.scrolling = false;
                self.pending |= pending::GEOMETRY;
            }
        }
    }
}
