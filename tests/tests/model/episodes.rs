//! The manual's recipes of several calls, in the midst of a run. Their calls are cut too.

use std::{mem, time::Duration};

use ssd13xx_kit::rig::*;
use ssd13xx_sim::Chip;

use crate::run::{PASSING_WAYS, Run};

/// The least time that any of the datasheets gives for the glass to light.
const LIGHT_TIME: Duration = Duration::from_millis(100);

impl Run {
    /// Now and then runs an episode, and says whether it did.
    pub fn maybe_an_episode(&mut self) -> bool {
        match self.dice.rng.u8(..60) {
            _ if self.may_need_init => return false,
            0 | 1 if self.way().has_frame() => self.flush_in_parts(),
            9 if self.way().has_frame() => self.heal_in_passing(),
            10 | 11 if !self.is_spoilt => self.keep_drawing(),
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

    /// Now and then gives the display another mode, whatever state it is in.
    pub fn maybe_change_mode(&mut self) {
        let is_home = self.way() == self.home;
        let rng = &mut self.dice.rng;
        if !self.rig.setup.can_change_mode() || rng.u8(..if is_home { 30 } else { 4 }) > 0 {
            return;
        }
        let (way, owns_memory) = match is_home || rng.u8(..4) == 0 {
            true => (rng.choice(PASSING_WAYS).unwrap(), true),
            false => (self.home, rng.bool()),
        };
        let (had_frame, was_current) = (self.way().has_frame(), self.is_current);
        self.surely(Call::ChangeMode(way, owns_memory));
        self.dice = Dice::new(&self.rig.setup, self.dice.screen, self.dice.rng.u64(..));
        self.dice.orientation = self.rig.model.orientation;
        if way.has_frame() {
            (self.is_spoilt, self.may_owe_blanking) = (false, false);
        } else if had_frame && !was_current {
            // What was still dirty is never sent.
            self.is_spoilt = true;
            if !self.may_need_init {
                self.draw_everything();
            }
        }
    }

    /// The rule of progress: whatever is owed arrives in time, though the drawing never stops.
    fn keep_drawing(&mut self) {
        if self.way().has_frame() && self.dice.rng.bool() {
            self.finish_healing();
            self.surely(Call::Upset(Upset::PowerCycle));
            self.make(&Call::Heal);
        }
        let (screen, budget) = (self.rig.model.bounds(), self.dice.budget());
        let rng = &mut self.dice.rng;
        let [x, y] = [screen.size.width, screen.size.height].map(|len| rng.i32(0..len as i32));
        let busy = match rng.bool() {
            true => area(x, y, 16, 16),
            false => area(0, y, screen.size.width, rng.u32(1..40)),
        };
        self.note(&Call::FlushAtMost(budget), ("while drawing in", busy));
        let most = self.rig.promised_calls();
        let calls = self.rig.calls_to_arrive(busy, budget, most);
        assert!(calls.is_some(), "{:x?} {:?}", self.place, self.rig.setup);
        self.is_current = false;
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
        self.is_spoilt = false;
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
            for call in old.redrawing() {
                self.surely(call);
            }
        }
        self.surely(Call::Attach);
        if self.has_scrolled {
            self.surely(Call::Invalidate);
            // With no frame to send first, the picture moves back before it is drawn again.
            self.is_spoilt = !self.way().has_frame();
            self.may_show_noise |= self.is_spoilt && self.has_lost_ram;
        }
        if self.make(&Call::Wake).is_none() {
            self.may_need_init = true;
            return;
        }
        if old.chip != self.rig.model.chip {
            self.make(&Call::SetChip(old.chip));
        }
        self.make(&Call::Brightness(old.brightness));
        self.make(&Call::Invert(old.is_inverted));
        if self.is_spoilt {
            self.draw_everything();
        }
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
