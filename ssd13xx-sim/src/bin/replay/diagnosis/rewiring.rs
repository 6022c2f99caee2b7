//! Whether a capture makes sense with its channels in another order, or as another bus.

use ssd13xx_sim::Bus;

use super::{Case, Cause, Trial};
use crate::{
    decode::{SET_UP_EDGES, Traffic, decode},
    evidence::{Heard, Wires},
    options::SERIAL_BUSES,
    pins::{Pin, Wiring},
};

pub fn cause(case: &Case, wires: &Wires) -> Option<Cause> {
    // With CS# and D/C swapped, the commands still arrive.
    let lacks_pixels = !case.trial.has_pixels && wires.findings.moves(Pin::Dc);
    if case.trial.makes_sense() && !lacks_pixels {
        return None;
    }
    let mended = |wiring: &Wiring| {
        let (mut heard, mut opening) = (Heard::default(), &wires.findings.opening);
        let mut take = |signal| heard.take(signal);
        let findings = decode(&mut opening, wiring, wires.module, &mut take).ok()?;
        heard.words.iter().find(|(is_data, _)| !is_data)?;
        let trial = Trial::of(case.chip, heard.words);
        // A wrong reading can find commands by dropping the bits that don't suit it.
        let drops_bits = matches!(&findings.traffic, Traffic::Spi(spi) if spi.cut.count > 1
            || !trial.has_pixels && spi.unheard_bits > SET_UP_EDGES);
        let is_better = trial.has_pixels || !case.trial.makes_sense();
        (trial.makes_sense() && is_better && !drops_bits).then_some(trial)
    };
    let as_probed = Wiring {
        channels: Pin::ALL.map(|pin| wires.wiring.has(pin).then_some(pin as usize)),
        ..wires.wiring
    };
    let moved = |wiring: &Wiring| {
        let is_moved = |&pin: &Pin| wiring.channel(pin) != as_probed.channel(pin);
        Vec::from_iter(Pin::ALL.into_iter().filter(is_moved))
    };
    let busiest = Pin::ALL
        .into_iter()
        .max_by_key(|&pin| wires.findings.edges(pin))?;
    let best = (orders(as_probed).into_iter().skip(1))
        .filter(|wiring| wiring.channel(Pin::Clock) == Some(busiest as usize))
        .filter_map(|wiring| Some((!mended(&wiring)?.has_pixels, moved(&wiring), wiring)))
        .min_by_key(|(lacks_pixels, moved, _)| (*lacks_pixels, moved.len()));
    if let Some((_, moved, wiring)) = best {
        return Some(Cause::Proved(mixed_up(&moved, &wiring, &wires.wiring)));
    }

    let mut others = SERIAL_BUSES.into_iter().filter(|&bus| bus != as_probed.bus);
    let bus = others.find(|&bus| mended(&as_probed.on(bus)).is_some())?;
    let (kind, remedy) = match bus {
        Bus::Spi3 => ("3-wire SPI's, with 9 bits to a word", "add"),
        Bus::I2c => ("I²C's", "add"),
        _ => (
            "4-wire SPI's, with 8 bits to a word",
            "capture D/C and give",
        ),
    };
    Some(Cause::Proved(format!(
        "the signals are {kind}. If the module's BS pins select that bus, {remedy} --bus {bus}. If \
         not, the firmware uses the wrong one"
    )))
}

/// Every order of the first chip's channels, starting with the given one.
fn orders(wiring: Wiring) -> Vec<Wiring> {
    let is_probed = |&pin: &Pin| pin != Pin::SecondSelect && wiring.has(pin);
    let pins = Vec::from_iter(Pin::ALL.into_iter().filter(is_probed));
    let mut orders = vec![wiring];
    for (count, &pin) in pins.iter().enumerate() {
        for order in orders.clone() {
            orders.extend(pins[..count].iter().map(|&earlier| {
                let mut swapped = order;
                swapped.channels.swap(pin as usize, earlier as usize);
                swapped
            }));
        }
    }
    orders
}

/// `order` gives each pin the channel that `probed` has for another.
fn mixed_up(moved: &[Pin], order: &Wiring, probed: &Wiring) -> String {
    let flags = Pin::ALL.into_iter().filter_map(|pin| {
        let channel = probed.channels[order.channel(pin)?]?;
        Some(format!("{}={channel}", pin.key_on(probed.bus)))
    });
    let names = Vec::from_iter(moved.iter().map(|pin| pin.label_on(probed.bus)));
    let finding = match &names[..] {
        [one, other] => format!("{one} and {other} are swapped"),
        _ => format!("these pins are mixed up: {}", names.join(", ")),
    };
    format!(
        "{finding}. The bytes make sense with --pins {}. If the probes are on the module's pins of \
         those names, the fault is in the wiring or the firmware, and if not, only in the capture",
        Vec::from_iter(flags).join(",")
    )
}
