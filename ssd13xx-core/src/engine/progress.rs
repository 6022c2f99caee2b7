//! The long steps of start-up, which a retry takes in pieces so that it can pick up where it was.

use crate::{
    area::{Area, Ram},
    controller::Controller,
    screen::all_ram,
};

/// The most of a wait that a dropped retry loses.
const WAIT_SLICE_US: u32 = 10_000;
/// The most rows of blanking that a cut retry loses.
const BLANK_SLICE_ROWS: usize = 2;

#[derive(Clone, Copy)]
pub struct Progress {
    /// What is left of the wait for the supply, or of that for light.
    pub wait_us: u32,
    pub blanked_rows: usize,
}

impl Progress {
    pub const NONE: Self = Self {
        wait_us: 0,
        blanked_rows: 0,
    };

    /// If start-up `follows_reset`, the wait before the pulse counts towards the wait for the supply.
    pub const fn at_start_up<C: Controller>(follows_reset: bool) -> Self {
        let waited_us = if follows_reset { C::BEFORE_RESET_US } else { 0 };
        Self {
            wait_us: C::BEFORE_COMMANDS_US.saturating_sub(waited_us),
            blanked_rows: 0,
        }
    }

    /// Takes the next piece of the wait.
    pub fn take_wait(&mut self, in_slices: bool) -> u32 {
        let slice = wait_slice(self.wait_us, in_slices);
        self.wait_us -= slice;
        slice
    }

    /// The next piece of RAM to blank.
    pub fn next_blank<C: Controller>(&self, in_slices: bool) -> Area<Ram> {
        let (ram, top) = (all_ram::<C>(), self.blanked_rows);
        let rows = if in_slices {
            BLANK_SLICE_ROWS
        } else {
            ram.bottom
        };
        ram.with_rows(top..ram.bottom.min(top + rows))
    }
}

/// The first piece of a wait.
pub fn wait_slice(wait_us: u32, in_slices: bool) -> u32 {
    wait_us.min(if in_slices { WAIT_SLICE_US } else { u32::MAX })
}

#[cfg(test)]
mod tests;
