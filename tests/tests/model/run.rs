//! One display's sequence of calls, some of them cut short, with what the manual says to do then.

use std::{fmt::Debug, mem, thread};

use fastrand::Rng;
use ssd13xx_core::Error;
use ssd13xx_kit::rig::*;
use ssd13xx_sim::{Rule, Yielding};

use crate::boards;

/// How many of the last calls are printed when a check fails.
const CALLS_SHOWN: usize = 14;
/// The ways that a display can leave again, if it owns its memory.
pub const PASSING_WAYS: [Way; 4] = [Way::Buffered, Way::Shadowed, Way::Strips, Way::Direct];

pub struct Run {
    pub rig: Rig,
    pub dice: Dice,
    /// The seed of the run, and its step.
    pub place: (u64, u64),
    /// The way to draw that is under test. The display may pass through others.
    pub home: Way,
    /// One call in this many is given a fault.
    calls_a_fault: u8,
    /// Whether a call that cannot be resumed has been cut since the last `init`.
    pub may_need_init: bool,
    was_refused: bool,
    /// Whether fillers may have completed a command since the last check.
    was_cut: bool,
    /// Whether a write was cut and not made good, so that only strips can mend the picture.
    pub is_spoilt: bool,
    /// Whether the glass has been checked, and no call since then should have changed it.
    pub is_current: bool,
    /// Whether a display with no frame has been turned, and may not have blanked RAM yet.
    pub may_owe_blanking: bool,
    /// Whether the start line may have moved.
    pub has_scrolled: bool,
    /// Whether a `heal` may still be waiting for its picture.
    pub is_healing: bool,
    /// Whether the chip has lost its RAM since `init` blanked all of it.
    pub has_lost_ram: bool,
    /// Whether the picture has moved in such RAM, and has not been sent whole since.
    pub may_show_noise: bool,
    /// The registers for the chip and the brightness that were last checked.
    levels: Option<((AnyChip, u8), Vec<Levels>)>,
    history: Vec<String>,
}

impl Run {
    pub fn new(setup: &Setup, seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let mut first = boards::vary(setup, &mut rng);
        if rng.u8(..4) == 0 {
            first.choose(rng.choice(PASSING_WAYS).unwrap());
            first.owns_memory = true;
        }
        let mut rig = first.rig();
        rig.forgets_futures = first.hal == Hal::Ideal && rng.u8(..4) == 0;
        Self {
            home: setup.way,
            // On a bus that fails half of the time, `init` is often cut several times in a row.
            calls_a_fault: rng.choice([2, 6, 6, 6]).unwrap(),
            dice: Dice::new(&rig.setup, rig.model.bounds().size, rng.u64(..)),
            rig,
            place: (seed, 0),
            may_need_init: true,
            was_refused: true,
            was_cut: false,
            is_spoilt: false,
            is_current: false,
            may_owe_blanking: false,
            has_scrolled: false,
            is_healing: false,
            has_lost_ram: false,
            may_show_noise: false,
            levels: None,
            history: Vec::new(),
        }
    }

    pub fn go(mut self, steps: u64) {
        (0..steps).for_each(|_| self.step());
        self.end();
    }

    pub fn way(&self) -> Way {
        self.rig.setup.way
    }

    fn step(&mut self) {
        self.dice.screen = self.rig.model.bounds().size;
        self.dice.orientation = self.rig.model.orientation;
        self.maybe_change_mode();
        // Without a frame, nobody knows the picture until then.
        let must_init = self.may_need_init && !self.way().has_frame();
        if must_init || self.was_refused && self.dice.rng.bool() {
            self.make(&Call::Init);
        } else if !self.maybe_an_episode() {
            let call = self.dice.call();
            self.make(&call);
            if matches!(call, Call::Draw(_) | Call::DrawAccelerated(..)) && !self.way().has_frame()
            {
                self.make(&Call::Flush);
            }
        }
        if self.way().has_frame() {
            let (at, rng) = (self.dice.point(), &mut self.dice.rng);
            let patch = area(at.x, at.y, rng.u32(1..12), rng.u32(1..4));
            self.rig.check_frame(patch, self.place);
        }
        self.place.1 += 1;
    }

    /// Makes `call`, and does what the manual says if it is cut. Returns its reply if it succeeds.
    pub fn make(&mut self, call: &Call) -> Option<Reply> {
        let remedy = call.remedy(self.way());
        let (was_current, offs) = (self.is_current, self.rig.sim.stats().display_offs);
        let result = self.persevere(call, remedy);
        match &result {
            None => self.may_need_init |= matches!(remedy, Remedy::Init | Remedy::InitIfAsked),
            Some(Ok(_)) => {}
            Some(Err(Error::NeedsInit)) if self.may_need_init => self.was_refused = true,
            Some(Err(Error::Invalid(_))) if self.is_too_little_to_blank(call) => {
                assert!(self.rig.transfers().is_empty(), "{:x?}", self.place);
            }
            // An earlier mode has left the picture across the ends of RAM.
            Some(Err(Error::Invalid(rule))) if rule.contains("scrolled") => {
                assert!(
                    self.has_scrolled && !self.way().has_frame(),
                    "{:x?}",
                    self.place
                );
            }
            Some(Err(error)) => panic!("{error}: {call:?} {:x?} {:?}", self.place, self.rig.setup),
        }
        self.has_scrolled |= matches!(call, Call::Scroll(_));
        self.is_healing |= matches!(call, Call::Heal);
        let moves = matches!(
            call,
            Call::Orient(_) | Call::FlipTo(_) | Call::Scroll(_) | Call::ScrollArea(_)
        );
        self.may_show_noise |= moves && self.has_lost_ram;
        self.may_owe_blanking |= matches!(call, Call::Orient(_)) && !self.way().has_frame();
        self.is_current = false;
        let Some(Ok(reply)) = result else {
            // A setting is kept even if it is refused.
            if remedy == Remedy::Flush || result.is_none() {
                self.rig.model.apply(call);
            }
            return None;
        };
        self.rig.model.follow(call, &reply);
        match (call, &reply) {
            (Call::Init, _) => {
                (self.may_need_init, self.was_refused, self.is_spoilt) = (false, false, false);
                self.has_lost_ram = false;
            }
            (Call::Strips(..) | Call::TryStrips(..), Reply::Done) => self.is_spoilt = false,
            (Call::Flush | Call::FlushAtMost(_), Reply::Done) => self.is_healing = false,
            _ => {}
        }
        // With nothing wrong, a heal is not seen, and neither is any part of the flush after it.
        // New settings change no dot.
        let is_unseen =
            was_current && matches!(call, Call::Heal | Call::FlushAtMost(_) | Call::SetChip(_));
        if is_unseen {
            let blinks = self.rig.sim.stats().display_offs - offs;
            assert_eq!(blinks, 0, "{:x?} {:?}", self.place, self.rig.setup);
        }
        let is_known = self.way().has_frame() || !(self.may_need_init || self.is_spoilt);
        if is_unseen || is_known && call.updates_glass(&reply) {
            self.check(call);
        }
        Some(reply)
    }

    /// RAM is blanked in one piece. No module has more of it than two SSD1320s.
    fn is_too_little_to_blank(&self, call: &Call) -> bool {
        const ENOUGH: usize = 2 * 160 * 160 / 2 + 256;
        self.may_owe_blanking && matches!(call, Call::FlushAtMost(..ENOUGH))
    }

    /// `None` if `call` was cut, and not made again.
    fn persevere(&mut self, call: &Call, remedy: Remedy) -> Option<Result<Reply, Error>> {
        loop {
            match self.attempt(call) {
                None | Some(Err(Error::Bus(_))) => self.was_cut = true,
                result => return result,
            }
            if remedy != Remedy::Repeat {
                return None;
            }
            self.cover_what_gets_no_color(call);
            if self.way().has_strips() && !matches!(call, Call::Heal) {
                // Such firmware would as soon go on to its next picture. And a cut may spoil the
                // first pixel of a strip that a failing closure never draws.
                let goes_on = self.dice.rng.bool();
                self.is_spoilt |= goes_on || matches!(call, Call::TryStrips(..));
                if goes_on {
                    return None;
                }
            }
        }
    }

    /// A cancelled write whose colours run out may black out a pixel that it gives no colour.
    fn cover_what_gets_no_color(&mut self, call: &Call) {
        let Call::Write(Shape::Image(area, colors)) = call else {
            return;
        };
        let pixels = (area.size.width * area.size.height) as usize;
        if self.rig.setup.io == Io::Async && colors.clone().take(pixels).count() < pixels {
            self.surely(Call::Write(Shape::noise(*area, self.place.1)));
        }
    }

    /// Makes `call`, and now and then cuts it short.
    fn attempt(&mut self, call: &Call) -> Option<Result<Reply, Error>> {
        let rng = &mut self.dice.rng;
        let reach = rng.choice([8, 40, 200, 600, 15_000]).unwrap();
        let faults = [
            Fault::Byte,
            Fault::Byte,
            Fault::Drop,
            Fault::Drop,
            Fault::Pin,
        ];
        let fault = faults.get(rng.usize(..faults.len() * self.calls_a_fault as usize));
        let cut = fault.map(|&fault| match fault {
            Fault::Pin => Cut::after(fault, rng.usize(..reach / 8)),
            _ => Cut::after(fault, rng.usize(..reach)),
        });
        self.rig.sim.set_yielding(match fault {
            Some(Fault::Drop) => Yielding::PerByte,
            _ => Yielding::Never,
        });
        let Ending {
            result, was_cut, ..
        } = self.rig.attempt(call, cut);
        self.rig.sim.set_yielding(Yielding::Never);
        self.note(call, (cut.filter(|_| was_cut), &result));
        result
    }

    /// Makes `call` with no fault. It must succeed.
    pub fn surely(&mut self, call: Call) {
        self.note(&call, "uncut");
        self.has_lost_ram |= matches!(call, Call::Upset(_));
        self.is_current = false;
        self.rig.call(call);
    }

    /// Shapes are left out, since they can be very long.
    pub fn note(&mut self, call: &Call, outcome: impl Debug) {
        let call = match call {
            Call::Draw(_) | Call::DrawAccelerated(..) => "Draw".to_owned(),
            Call::DrawBehind(_) => "DrawBehind".to_owned(),
            Call::Write(_) => "Write".to_owned(),
            Call::Strips(_, bytes) | Call::TryStrips(_, bytes, _) => format!("Strips {bytes:?}"),
            other => format!("{other:?}"),
        };
        self.history.push(format!("{call} {outcome:?}"));
    }

    pub fn check(&mut self, call: &Call) {
        let (rig, place) = (&mut self.rig, self.place);
        let (was_cut, may_show_noise) = (
            mem::take(&mut self.was_cut),
            mem::take(&mut self.may_show_noise),
        );
        // Fillers can break many rules, but they never switch the display on.
        let mut broken = rig.sim.take_violations();
        broken.retain(|it| match it.rule {
            Rule::UnwrittenRamShown => !may_show_noise,
            _ => !was_cut,
        });
        assert_eq!(broken, [], "{place:x?} {:?}", rig.setup);
        rig.check(format_args!("{place:x?}"));
        let wanted = Reply::Settings {
            size: rig.model.bounds().size,
            brightness: rig.model.brightness,
            is_inverted: rig.model.is_inverted,
            is_on: rig.model.is_on,
            chip: rig.model.chip.clone(),
        };
        let case = (place, call, &rig.setup.clone());
        assert_eq!(rig.call(Call::Settings), wanted, "{case:x?}");
        assert_eq!(rig.sim.registers().display_on, rig.model.is_on, "{case:x?}");
        (self.is_current, self.may_owe_blanking) = (true, false);
        // A new driver whose first call was cut has not yet sent its own.
        if !self.may_need_init {
            self.check_levels();
        }
    }

    fn check_levels(&mut self) {
        let rig = &self.rig;
        let asked = (rig.model.chip.clone(), rig.model.brightness);
        self.levels.take_if(|(old, _)| *old != asked);
        let (_, wanted) = (self.levels).get_or_insert_with(|| (asked, rig.wanted_levels()));
        let case = (self.place, &rig.setup);
        assert_eq!(Levels::of(&rig.sim), *wanted, "{case:x?}");
    }

    /// Whatever was left undone, a flush or `init` now gives the picture and the settings.
    fn end(&mut self) {
        let last = match self.may_need_init || self.is_spoilt {
            true => Call::Init,
            false => Call::Flush,
        };
        self.surely(last.clone());
        self.check(&last);
        if self.way().has_frame() {
            self.rig.check_frame(self.rig.model.bounds(), self.place);
        }
        self.check_levels();
    }
}

impl Drop for Run {
    fn drop(&mut self) {
        if thread::panicking() {
            let first = self.history.len().saturating_sub(CALLS_SHOWN);
            println!("after:\n    {}", self.history[first..].join("\n    "));
        }
    }
}
