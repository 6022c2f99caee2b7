//! What `replay` needs of the simulator's insides. None of it is public API.

use std::{io, ops::RangeInclusive};

use crate::{
    Bus, Chip, Panel, Simulator, TraceError,
    board::Link,
    bus::Dc,
    recorder::Recorder,
    timing::{MICROSECOND, SECOND},
};
pub use crate::{
    controller::parameter_count,
    trace::{Event, Lines, words},
};

/// A shorter rest inside a transfer is the MCU fetching the next byte.
const LEAST_PAUSE: u64 = 20 * MICROSECOND;

/// As [`Simulator::replay_with`], but also passes on each event, and its line's text.
pub fn play_trace(
    sim: &Simulator,
    trace: impl io::Read,
    after_event: impl FnMut(u64, Event<'_>, &str),
) -> Result<(), TraceError> {
    sim.play(trace, after_event)
}

/// Whether `line` is an event of a trace, or `None` if a trace could hold it as a blank.
pub fn is_trace_event(line: &str) -> Option<bool> {
    let mut bytes = Vec::new();
    let event = Event::parse(line, &mut bytes).transpose();
    event.map(|event| event.is_ok())
}

/// The start of the recording, which [`Simulator::take_trace`] completes.
pub fn drain_trace(sim: &Simulator) -> String {
    let recorder = &mut sim.board().recorder;
    recorder.as_mut().map(Recorder::drain).unwrap_or_default()
}

/// In hertz.
pub fn max_clock(chip: Chip, bus: Bus) -> u32 {
    chip.max_clock(bus)
}

/// The nanoseconds that must pass from power-on to the first byte.
pub fn power_up_time(chip: Chip) -> u64 {
    chip.power_timing().power_to_command
}

/// The COM outputs that each chip's glass is on.
pub fn commons(panel: &Panel) -> Vec<RangeInclusive<u32>> {
    let ends = (panel.glasses()).map(|glass| [0, glass.height - 1].map(|y| glass.com_at(y)));
    ends.map(|[top, bottom]| top.min(bottom)..=top.max(bottom))
        .collect()
}

/// A bus whose bytes come at times that the caller gives, in nanoseconds of virtual time.
pub struct TimedBus {
    sim: Simulator,
    bus: Bus,
    last_dc: Option<Dc>,
}

impl TimedBus {
    /// It reaches the chips even if the module lacks `bus`.
    pub fn new(sim: &Simulator, bus: Bus) -> Self {
        Self {
            sim: sim.clone(),
            bus,
            last_dc: None,
        }
    }

    /// Starts a transfer to `chip`.
    pub fn open(&mut self, chip: usize) {
        self.sim.board().open_at_chip(chip, self.bus);
        self.last_dc = None;
    }

    /// A byte that is on the wire `during` these times.
    pub fn byte(&mut self, chip: usize, is_data: bool, byte: u8, during: RangeInclusive<u64>) {
        let dc = if is_data { Dc::Data } else { Dc::Command };
        let mut board = self.sim.board();
        let (now, (start, end)) = (board.monitor.now, during.into_inner());
        let pauses = start.saturating_sub(now) >= LEAST_PAUSE.max(2 * (end - start).min(SECOND));
        let starts_line = self.last_dc.replace(dc) != Some(dc) || pauses;
        // A trace has no clock, so its waits make up for the shorter time that it gives this byte.
        let time_in_trace = 8 * SECOND / u64::from(board.panel.chip().max_clock(Bus::Spi4));
        if let (true, Some(recorder)) = (starts_line, &mut board.recorder) {
            recorder.wait(end.saturating_sub(now).saturating_sub(time_in_trace));
        }
        board.monitor.now = now.max(end);
        board.receive(Link { chip, byte_time: 0 }, dc, &[byte]);
    }

    /// Moves RES#.
    pub fn set_reset(&mut self, at: u64, high: bool) {
        self.wait_until(at);
        self.sim.board().set_reset(high);
    }

    /// Lets time pass.
    pub fn wait_until(&mut self, at: u64) {
        let mut board = self.sim.board();
        let rest = at.saturating_sub(board.monitor.now);
        board.wait(rest);
    }
}
