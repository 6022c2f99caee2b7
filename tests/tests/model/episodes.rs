//! The manual's recipes of several calls, in the midst of a run. Their calls are cut too.

use std::{mem, time::Duration};

use ssd13xx_kit::rig::*;
use ssd13xx_sim::Chip;

use crate::run::Run;

/// The least time that any of the datasheets gives for the glass to light.
const LIGHT_TIME: Duration = Duration::from_millis(100);

impl Run {
    /// Now and then runs an episode, and says whether it did.
    pub fn maybe_an_episode(&mut self) -> bool {
        match self.dice.rng.u8(..60) {
            _ if self.may_need_init => return false,
            0 | 1 if self.way().has_frame() => self.flush_in_parts(),
            9 if self.way().has_frame() => self.heal_in_passing(),
            _ if !self.is_current => return false,
            2 | 3 => self.heal(None),
            4 => self.heal(Some(Upset::Reset)),
            5 => self.heal(Some(Upset::PowerCycle)),
            6 | 7 => self.hand_over(),
            8 => self.time_a_wake(),
            _ => return false,
        }
        true
    }

    /// Budgeted flushes must come to an end: each that follows an uncut one sends a row at least.
    fn flush_in_parts(&mut self) {
        // The tallest glass, and a few calls for what is pending.
        const MOST_ROWS: usize = 160 + 10;
        let (call, mut calls_left) = (Call::FlushAtMost(self.dice.budget()), MOST_ROWS);
        loop {
            match self.make(&call) {
                Some(Reply::Done) => return,
                Some(_) => calls_left -= 1,
                None => calls_left += 2,
            }
            assert!(calls_left > 0, "{:x?} {:?}", self.place, self.rig.setup);
        }
    }

    /// Every register and the picture come back, and RAM that was never written is never shown.
    fn heal(&mut self, upset: Option<Upset>) {
        let registers = lasting_registers(&self.rig.sim);
        if let Some(upset) = upset {
            self.finish_healing();
            self.surely(Call::Upset(upset));
        }
        self.make(&Call::Heal);
        match self.way().has_frame() {
            true => self.flush_in_parts(),
            false => self.draw_everything(),
        }
        assert!(self.is_current);
        let healed = lasting_registers(&self.rig.sim);
        assert_eq!(healed, registers, "{:x?} {:?}", self.place, self.rig.setup);
    }

    /// Power is lost at any point of a budgeted flush, and any calls may follow the heal.
    fn heal_in_passing(&mut self) {
        self.finish_healing();
        if self.dice.rng.bool() {
            self.make(&Call::Invalidate);
            if Way::FRAMED.contains(&self.way()) && self.dice.rng.bool() {
                self.make(&Call::Scroll(3));
            }
            let part = Call::FlushAtMost(self.dice.budget());
            for _ in 0..self.dice.rng.u8(1..12) {
                self.make(&part);
            }
        }
        self.surely(Call::Upset(Upset::PowerCycle));
        self.make(&Call::Heal);
        if self.dice.rng.bool() {
            self.flush_in_parts();
        }
    }

    /// The manual allows noise if power is lost between a `heal` and the end of its picture.
    fn finish_healing(&mut self) {
        if mem::take(&mut self.is_healing) {
            self.surely(Call::Flush);
        }
    }

    fn draw_everything(&mut self) {
        let call = match self.way().has_strips() {
            true => Call::Strips(self.dice.scene(), self.dice.strip_buffer()),
            false => Call::Write(self.rig.noise(self.place.1)),
        };
        while self.make(&call).is_none() {}
    }

    /// New firmware takes over a controller that was left on, asleep or in deep sleep.
    fn hand_over(&mut self) {
        let old = self.rig.model.clone();
        let has_deep_sleep = self.rig.setup.module.glass.chip() == Chip::Ssd1362;
        match self.dice.rng.u8(..3) {
            0 => {}
            1 if has_deep_sleep => self.surely(Call::send(ssd1362::command::DeepSleep)),
            _ => self.surely(Call::Sleep),
        }
        let offs = self.rig.sim.stats().display_offs;
        self.surely(Call::NewDriver(old.orientation));
        if self.way().has_frame() {
            self.surely(Call::Draw(old.image()));
        }
        self.surely(Call::Attach);
        if self.has_scrolled {
            self.surely(Call::Invalidate);
        }
        if self.make(&Call::Wake).is_none() {
            self.may_need_init = true;
            return;
        }
        self.make(&Call::Brightness(old.brightness));
        self.make(&Call::Invert(old.is_inverted));
        self.make(&Call::Flush);
        let blinks = self.rig.sim.stats().display_offs - offs;
        assert_eq!(blinks, 0, "{:x?} {:?}", self.place, self.rig.setup);
    }

    fn time_a_wake(&mut self) {
        // After a heal, `wake` would send the picture too, which on I²C takes longer than the wait.
        self.surely(Call::Flush);
        self.surely(Call::Sleep);
        let start = self.rig.sim.now();
        self.surely(Call::Wake);
        let has_waited = self.rig.sim.now() - start >= LIGHT_TIME;
        let setup = &self.rig.setup;
        assert_eq!(has_waited, setup.waits_for_light, "{setup:?}");
    }
}
