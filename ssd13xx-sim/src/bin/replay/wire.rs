//! A capture's signals on the simulator's clock.

use std::{fmt, time::Duration};

use ssd13xx_sim::{Bus, Rule, Simulator, tooling::TimedBus};

use crate::decode::Byte;

/// A capture does not show when the power came on, how long RES# has been low, or what has passed
/// since the input before it. Each is taken to be this, which outlasts the datasheets' waits.
const UNSEEN_TIME: Duration = Duration::from_millis(50);

pub struct Wire {
    bus: TimedBus,
    /// The seconds in a tick of the capture.
    tick: f64,
    /// The simulator's time at the start of the capture.
    origin: Duration,
    pub first_byte: Option<u64>,
    /// The latest rule that the transfer broke.
    last_rule: Option<Rule>,
}

/// A time in a capture, as messages give it.
#[derive(Clone, Copy)]
pub struct Place(Duration);

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.6} s", self.0.as_secs_f64())
    }
}

impl Wire {
    pub fn new(sim: &Simulator, bus: Bus, tick: f64) -> Self {
        sim.advance(UNSEEN_TIME);
        let mut bus = TimedBus::new(sim, bus);
        // An earlier capture may have ended in a reset.
        bus.set_reset(0, true);
        Self {
            bus,
            tick,
            origin: sim.now() + UNSEEN_TIME,
            first_byte: None,
            last_rule: None,
        }
    }

    pub fn send(&mut self, byte: Byte) {
        if byte.starts_transfer {
            self.bus.open(byte.chip);
            self.last_rule = None;
        }
        self.first_byte.get_or_insert(byte.start);
        let during = self.nanoseconds(byte.start)..=self.nanoseconds(byte.end);
        self.bus.byte(byte.chip, byte.is_data, byte.value, during);
    }

    pub fn set_reset(&mut self, at: u64, high: bool) {
        let time = if at == 0 { 0 } else { self.nanoseconds(at) };
        self.bus.set_reset(time, high);
    }

    /// Whether `byte` broke `rule` anew. What holds for a whole transfer is said once.
    pub fn is_news(&mut self, byte: Byte, rule: Rule) -> bool {
        let is_repeat = self.last_rule.replace(rule) == Some(rule);
        !is_repeat || !byte.is_data && rule != Rule::AccessDuringReset
    }

    pub fn since_start(&self, ticks: u64) -> Duration {
        Duration::from_nanos((ticks as f64 * self.tick * 1e9).round() as u64)
    }

    pub fn place(&self, ticks: u64) -> Place {
        Place(self.since_start(ticks))
    }

    fn nanoseconds(&self, ticks: u64) -> u64 {
        let time = self.origin + self.since_start(ticks);
        time.as_nanos().try_into().unwrap_or(u64::MAX)
    }
}
