//! Faults that show on the wires themselves: dead lines, the clock's edge, framing and addresses.

use std::collections::BTreeSet;

use ssd13xx_sim::{Bus, Panel, Rule};

use super::{
    Case,
    Cause::{self, Proved, Suspected},
    Trial, state,
};
use crate::{
    decode::{ADDRESSES, Findings, I2cTraffic, SET_UP_EDGES, SpiTraffic, Traffic},
    evidence::Wires,
    pins::Pin,
};

/// Fewer changes of a line prove nothing about their timing.
const LEAST_EDGES: u64 = 16;
/// More addresses than this are a scan of the bus, and not worth listing.
const MAX_LISTED: usize = 8;

pub fn cause(case: &Case, wires: &Wires) -> Option<Cause> {
    let (bus, findings) = (wires.wiring.bus, &wires.findings);
    if let Some(rule) = missing_bus(&case.sim.panel(), bus) {
        let buses = Vec::from_iter(case.sim.panel().buses().iter().map(|bus| bus.id()));
        let buses = buses.join(", ");
        return Some(Proved(format!(
            "{rule}, so a real one would stay dark. It has {buses}"
        )));
    }
    let lines = dead_line(case, bus, findings).or_else(|| held_in_reset(case, findings));
    if let Some(cause) = lines {
        return Some(Proved(cause));
    }
    let cause = if findings.edges(Pin::Data) > findings.edges(Pin::Clock) + LEAST_EDGES {
        "the data line moves more often than the clock, so the two may have traded places, in the \
         wiring or in --pins"
            .to_owned()
    } else {
        match &findings.traffic {
            Traffic::Spi(spi) => spi_fault(case, spi, findings)?.to_owned(),
            Traffic::I2c(i2c) => i2c_fault(i2c)?,
        }
    };
    Some(Suspected(cause))
}

pub fn missing_bus(panel: &Panel, bus: Bus) -> Option<Rule> {
    let rule = match panel.chip().buses().contains(&bus) {
        true => Rule::BusNotOnModule(bus),
        false => Rule::UnsupportedBus(bus),
    };
    (!panel.buses().contains(&bus)).then_some(rule)
}

fn dead_line(case: &Case, bus: Bus, findings: &Findings) -> Option<String> {
    let is_busy = findings.edges(Pin::Clock) > 4 * LEAST_EDGES;
    let finding = match (findings.moves(Pin::Clock), findings.moves(Pin::Data)) {
        (false, false) => {
            "neither the clock nor the data moves. Either the capture missed the traffic, or none \
             reaches these pins"
        }
        (false, true) => "the clock never moves",
        (true, false) if !is_busy => return None,
        (true, false) if bus != Bus::I2c && case.trial.commands == 0 && case.trial.has_pixels => {
            "the data line never moves. Either it is dead, or the capture holds only pixels that \
             are all black or all white"
        }
        (true, false) => "the data line never moves",
        (true, true) => return None,
    };
    let likely = match bus {
        Bus::I2c => "the pull-ups",
        _ => "that the SPI peripheral has its pins, with MOSI and not MISO",
    };
    Some(format!(
        "{finding}. Check the probes, that no wires have traded places, and {likely}"
    ))
}

fn held_in_reset(case: &Case, findings: &Findings) -> Option<String> {
    let lost = Trial::of(case.chip, case.input.heard.lost.iter().copied());
    let cause = if findings.clock_edges_in_reset + SET_UP_EDGES >= findings.edges(Pin::Clock) {
        "RES# is low whenever the clock runs, so the chip hears nothing. It must be high after the \
         reset pulse. If that channel is not connected, add --pins res=none"
    } else if !lost.settings.is_subset(&case.trial.settings) {
        "RES# is low while commands are sent, so they are lost. Wait until it has risen, which \
         takes a while if a capacitor holds it"
    } else {
        return None;
    };
    Some(cause.to_owned())
}

fn spi_fault(case: &Case, spi: &SpiTraffic, findings: &Findings) -> Option<&'static str> {
    let late = spi.changes_with_rise + spi.changes_after_rise;
    // At a low sample rate, a change near the falling edge can look late too.
    let is_late = late >= LEAST_EDGES
        && late * 2 > spi.data_changes
        && (!findings.is_undersampled || case.trial.faults > 0);
    // A byte that is lost or misread, such as AF, may leave all the others legal.
    let is_dark = || !state::causes(case.sim, case.evidence).is_empty();
    let is_harmed = || case.trial.faults > 0 || spi.cut.count > 0 || is_dark();
    Some(if spi.words == 0 && spi.transfers == 0 && spi.has_select {
        match findings.moves(Pin::Select) {
            false => "CS# is never low, so the chip hears nothing. Check its wire and its probe",
            true => {
                "CS# is high whenever the clock runs, so the chip hears nothing. Either it is \
                 inverted, or it rises before the bytes go out, or the probe is on another \
                 device's: see whether it is high or low between transfers"
            }
        }
    } else if is_late && spi.changes_after_rise == 0 && case.trial.faults == 0 {
        "the data changes in the same sample as the clock rises. Use SPI mode 0 or 3. If you do, \
         the data is only set just before the edge, which a faster sample rate would show"
    } else if is_late {
        "the data changes on the clock's rising edge, where the chip samples it. Use SPI mode 0 or 3"
    } else if spi.overruns * 2 > spi.transfers && is_harmed() {
        "CS# rises while the clock still runs. Flush the SPI bus before raising CS#"
    } else if spi.cut.count * 2 > spi.transfers || spi.cut.count > 0 && case.trial.faults > 0 {
        "transfers end inside a byte. Either the word size is wrong, or the clock has false edges, \
         as from ringing on long wires. False edges show as very short pulses"
    } else if spi.dc_changes.count * 4 > findings.edges(Pin::Dc) && is_harmed() {
        match spi.transfers {
            0 => {
                "D/C changes inside bytes. Either it moves before the SPI bus is flushed, or a \
                 stray clock edge has put the bits out of step, which lasts while CS# stays low. \
                 See whether the clock is running when D/C moves"
            }
            _ => "D/C changes while bytes are still going out. Flush the SPI bus before moving D/C",
        }
    } else {
        return None;
    })
}

fn i2c_fault(i2c: &I2cTraffic) -> Option<String> {
    let [first, later] = i2c.illegal_controls;
    if first > 1 || first > 0 && i2c.delivered == 0 {
        let cause = "the control byte is missing. After its address, every message must start with \
                     00 for commands or 40 for pixels, also each part of a long write";
        return Some(cause.to_owned());
    }
    if later > 1 {
        let cause = "a control byte of 80 or C0 is followed by several bytes, but covers only one. \
                     Use 00 for commands and 40 for pixels";
        return Some(cause.to_owned());
    }
    if i2c.delivered > 0 {
        return None;
    }
    if let Some(address) = i2c.other_display {
        return Some(format!(
            "the messages go to {address:#04X}, which is not the one that --address gives"
        ));
    }
    let [silent, answered] = &i2c.called;
    let ours = |called: &BTreeSet<u8>| ADDRESSES.into_iter().find(|one| called.contains(one));
    Some(match (ours(answered), ours(silent)) {
        (Some(address), _) => format!(
            "the display answers at {address:#04X}, but nothing is written to it. Check the \
             driver's address, and the R/W bit"
        ),
        (None, Some(address)) => format!(
            "nothing acknowledges address {address:#04X}. Check SA0, which chooses 0x3C or 0x3D, \
             that D1 is joined to D2, that RES# is high, and that the BS pins select I²C"
        ),
        (None, None) if silent.is_empty() && answered.is_empty() => {
            "the capture holds no start of an I²C message. Either it begins too late, or the \
             analyser samples too slowly, or these are not SCL and SDA"
                .to_owned()
        }
        (None, None) => {
            let listed = silent.union(answered).take(MAX_LISTED);
            format!(
                "no message goes to 0x3C or 0x3D, only to {}. The address has 7 bits: a module \
                 marked 0x78 is at 0x3C",
                Vec::from_iter(listed.map(|address| format!("{address:#04X}"))).join(", ")
            )
        }
    })
}
