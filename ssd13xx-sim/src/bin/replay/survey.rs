//! Helping the user to write `--pins`, from how the channels move.

use std::{
    fmt::{Display, Write},
    ops::ControlFlow,
};

use ssd13xx_sim::Bus;

use crate::{
    capture::{Capture, Levels, MAX_SELECTED},
    pins::Pin,
};

/// Enough for a start-up and some pixels.
const MAX_CHANGES: usize = 200_000;

/// Adds to `problem` the channels, and the flag that would probably fit. An error in the file comes
/// first, since it may be why the channels make no sense.
pub fn explain(problem: impl Display, capture: &mut dyn Capture, bus: Option<Bus>) -> String {
    let count = capture.header().channels.len().min(MAX_SELECTED);
    let mut changes = Vec::new();
    let read = capture.read(&Vec::from_iter((0..count).map(Some)), &mut |_, levels| {
        changes.push(levels);
        match changes.len() {
            MAX_CHANGES => ControlFlow::Break(()),
            _ => ControlFlow::Continue(()),
        }
    });
    let mut text = match read {
        Ok(_) => format!("{problem}. The channels are:\n"),
        Err(error) if changes.len() < 2 => return error.to_string(),
        Err(error) => format!("{error}\nAlso, {problem}. Up to that error, the channels are:\n"),
    };
    let edges: Vec<_> = (0..count).map(|bit| edges(&changes, bit).count()).collect();

    let channels = &capture.header().channels;
    let has_scopes = channels.iter().any(|one| one.scope != channels[0].scope);
    for (position, (channel, edges)) in channels.iter().zip(&edges).enumerate() {
        let scope = if has_scopes { &channel.scope[..] } else { "" };
        let name: String = (scope.chars().chain(channel.name.chars()))
            .filter(|letter| !letter.is_control())
            .collect();
        let _ = writeln!(text, "  {position:>2}  {name:<12} {edges:>6} edges");
    }
    if channels.len() > count {
        let _ = writeln!(text, "  and {} more", channels.len() - count);
    }
    text + &match guess(&changes, &edges, bus) {
        Some(flags) => format!("From how they move, try: {flags}"),
        None => "Name them, as in --pins sck=0,mosi=1,cs=2,dc=3,res=4 or --pins scl=0,sda=1".into(),
    }
}

/// The levels after each edge of a channel.
fn edges(changes: &[Levels], bit: usize) -> impl Iterator<Item = Levels> {
    (changes.windows(2))
        .filter(move |pair| pair[0].is_high(bit) != pair[1].is_high(bit))
        .map(|pair| pair[1])
}

/// The clock is the busiest channel. At its rising edges CS is low, RES is high, and the data
/// changes more often than D/C.
fn guess(changes: &[Levels], edge_counts: &[usize], bus: Option<Bus>) -> Option<String> {
    let mut moving: Vec<_> = (0..edge_counts.len())
        .filter(|&bit| edge_counts[bit] > 0)
        .collect();
    moving.sort_by_key(|&bit| std::cmp::Reverse(edge_counts[bit]));
    let (&clock, others) = moving.split_first()?;
    let rises: Vec<_> = (edges(changes, clock).filter(|levels| levels.is_high(clock))).collect();
    // The clock's first edge may be its pin being set up.
    let rises = rises.get(1..).filter(|rises| !rises.is_empty())?;
    let always = |high: bool| {
        let is_steady = move |bit: usize| rises.iter().all(|levels| levels.is_high(bit) == high);
        others.iter().copied().find(|&bit| is_steady(bit))
    };
    let mut varying: Vec<_> = (others.iter())
        .map(|&bit| (edges(rises, bit).count(), bit))
        .filter(|&(edges, _)| edges > 0)
        .collect();
    varying.sort();
    let data = varying.pop()?.1;
    let dc = varying.pop().map(|(_, bit)| bit);
    let (select, reset) = (always(false), always(true));

    let likely = match (dc, select) {
        (Some(_), _) => Bus::Spi4,
        (None, Some(_)) => Bus::Spi3,
        (None, None) => Bus::I2c,
    };
    let bus = bus.unwrap_or(likely);
    let mut flags = match bus {
        Bus::I2c => format!("--pins scl={clock},sda={data}"),
        Bus::Spi3 => format!("--bus spi3 --pins sck={clock},mosi={data}"),
        _ => format!("--pins sck={clock},mosi={data}"),
    };
    for (pin, channel) in [
        (Pin::Select, select.filter(|_| bus != Bus::I2c)),
        (Pin::Dc, dc.filter(|_| bus == Bus::Spi4)),
        (Pin::Reset, reset),
    ] {
        if let Some(channel) = channel {
            let _ = write!(flags, ",{}={channel}", pin.key());
        }
    }
    (bus != Bus::Spi4 || dc.is_some()).then_some(flags)
}
