//! What the driver may owe the controller.

use crate::frame::lowest_bit;

/// Something to send. The order here is the order on the bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Item {
    /// The wait from power-on to the first command.
    SupplyWait,
    /// One more write of data, so that D/C stays high until a dropped write has left the wire.
    /// Its zeros land in the window that was cut, all of which is owed again.
    Drain,
    /// Fillers that complete a command which was cut short, and then a legal window: all of RAM. A
    /// call with `Needs::Nothing` sends only the fillers, since the controller may not obey until
    /// `Rouse`.
    ///
    /// Every round that sends bytes makes it pending, and it is struck off once the call's last
    /// byte has arrived. So between calls, it is pending if the last one was cut.
    Resync,
    /// Whatever makes the controller obey.
    Rouse,
    /// The legal window, after a `Resync` that has sent none.
    RepairWindow,
    /// The addressing again, since a cut may have left a filler in one of its registers, or half a
    /// pixel in the chip.
    RepairLeft,
    RepairRight,
    /// The start line again, which may hold a filler.
    RepairStartLine,
    Configure,
    /// The addressing of the only chip, or of the left one on a panel that has two.
    AddressLeft,
    AddressRight,
    /// The contrasts. On an RGB chip the light is the contrast times the master current, and a dim
    /// level trades one for the other: see `dimming`. A current that falls is sent here, first.
    Brightness,
    /// A master current that may rise. It is sent after the contrasts have been lowered, or the
    /// glass would flash between the two commands.
    MasterCurrent,
    Mode,
    /// Zeros for all of RAM.
    Blank,
    /// The call's own work. Those below follow it, so that they never show stale RAM.
    Job,
    /// The command that makes a controller store its last byte.
    EndPixels,
    StartLine,
    /// Switching the display on or off.
    Power,
    /// The wait from switching it on until the glass lights.
    LightWait,
}

use Item::*;

const ITEMS: [Item; LightWait as usize + 1] = [
    SupplyWait,
    Drain,
    Resync,
    Rouse,
    RepairWindow,
    RepairLeft,
    RepairRight,
    RepairStartLine,
    Configure,
    AddressLeft,
    AddressRight,
    Brightness,
    MasterCurrent,
    Mode,
    Blank,
    Job,
    EndPixels,
    StartLine,
    Power,
    LightWait,
];

/// A set of [`Item`]s.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pending(u32);

impl Pending {
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self::of(&ITEMS);
    pub const ADDRESSING: Self = Self::of(&[AddressLeft, AddressRight]);
    pub const GEOMETRY: Self = Self::ADDRESSING.with(StartLine);
    pub const READDRESS: Self = Self::of(&[RepairLeft, RepairRight]);
    /// What a cut can leave to do. The window is part of `Resync`.
    pub const RECOVERY: Self = Self::of(&[Drain, Resync, RepairStartLine]).plus(Self::READDRESS);
    pub const SWITCH: Self = Self::of(&[Power, LightWait]);
    /// What a flush holds back until the picture has arrived, so that it never shows stale RAM.
    pub const AFTER_PICTURE: Self = Self::SWITCH.with(StartLine);
    /// What can be sent without the frame. That includes `SWITCH`, for `sleep` and `wake`, except
    /// that `Call::new` does not let a healed display be switched on before its picture.
    pub const SETTINGS: Self = Self::of(&[Configure, Brightness, MasterCurrent, Mode])
        .plus(Self::SWITCH)
        .plus(Self::RECOVERY);
    /// What takes a controller from its reset to a picture: the wait for the supply, `Rouse`, the
    /// registers, `Blank`, the start line and the switch. The rest is left out because `Configure`
    /// brings the master current, `Blank` sets a legal window, and a call adds its own job and what
    /// ends the pixels.
    pub const START_UP: Self = Self::ALL.minus(Self::RECOVERY).minus(Self::of(&[
        RepairWindow,
        MasterCurrent,
        EndPixels,
        Job,
    ]));
    /// What a start-up that resumes does not do again.
    pub const LONG_STEPS: Self = Self::of(&[SupplyWait, Blank]);
    /// What restores every register, and changes nothing that is right already.
    /// The repairs in `RECOVERY` bring the addressing and the start line. A drain goes with it only
    /// if one is owed already.
    pub const HEALING: Self = Self::of(&[Rouse, RepairWindow, Configure, Brightness, Mode])
        .plus(Self::RECOVERY.without(Drain));

    pub const fn of(mut items: &[Item]) -> Self {
        let mut set = Self::NONE;
        while let [item, rest @ ..] = items {
            set = set.with(*item);
            items = rest;
        }
        set
    }

    pub const fn with(self, item: Item) -> Self {
        Self(self.0 | 1 << item as u32)
    }

    pub const fn without(self, item: Item) -> Self {
        Self(self.0 & !(1 << item as u32))
    }

    pub const fn plus(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub const fn minus(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    pub const fn within(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    /// Those that go before `item`.
    pub const fn before(self, item: Item) -> Self {
        Self(self.0 & ((1 << item as u32) - 1))
    }

    /// Those that go after `item`.
    pub const fn after(self, item: Item) -> Self {
        self.minus(self.before(item)).without(item)
    }

    pub const fn is_only(self, item: Item) -> bool {
        self.0 == 1 << item as u32
    }

    pub const fn has(self, item: Item) -> bool {
        self.0 & 1 << item as u32 != 0
    }

    pub const fn has_any(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub const fn insert(&mut self, item: Item) {
        *self = self.with(item);
    }

    pub const fn remove(&mut self, item: Item) {
        *self = self.without(item);
    }

    /// The item that goes first.
    pub fn first(self) -> Option<Item> {
        ITEMS.get(lowest_bit(self.0)).copied()
    }
}

impl Iterator for Pending {
    type Item = Item;

    fn next(&mut self) -> Option<Item> {
        self.first().inspect(|&item| self.remove(item))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn items_come_out_in_the_order_of_their_declaration() {
        assert!(Pending::ALL.map(|item| item as usize).eq(0..ITEMS.len()));
    }
}
