//! Whether the bytes would make more sense read in another way: D/C, the order of bits, the chip.

use ssd13xx_sim::{Bus, Rule};

use super::{
    Case,
    Cause::{self, Proved, Suspected},
    Trial,
    trial::LEAST_FAULTS,
};
use crate::{decode::Traffic, evidence::Word, options::CHIPS};

pub const MID_RUN: &str = "the stream starts after the start-up. Play that first, as in `replay … \
                           start-up.trace capture.sr`; --write-trace saves it from a capture of it";

/// In a word of nine bits.
const DC: u16 = 1 << 8;
const LOWEST_FIRST: &str = "each byte goes lowest bit first. Set SPI to send the highest first";
const INVERTED: &str = "the data line is inverted. Check its level shifter";
/// What undoes a fault in a word of nine bits, and that fault.
type Repair = (fn(u16) -> u16, &'static str);
const BYTE_REPAIRS: [Repair; 2] = [
    (|word| word & DC | word.reverse_bits() >> 8, LOWEST_FIRST),
    (|word| word ^ 0xFF, INVERTED),
];
const THREE_WIRE_REPAIRS: [Repair; 3] = [
    (|word| word.reverse_bits() >> 7, LOWEST_FIRST),
    (|word| !word, INVERTED),
    (
        |word| word >> 1 | word << 8,
        "each word ends with its D/C bit, which must come first",
    ),
];

pub fn cause(case: &Case) -> Option<Cause> {
    let undone = || wrong_dc(case).or_else(|| wrong_bits(case));
    let proved = (!case.trial.makes_sense()).then(undone).flatten();
    match proved.or_else(|| other_chip(case)) {
        Some(cause) => Some(Proved(cause)),
        None => unexplained(case),
    }
}

fn repaired(case: &Case, repair: fn(u16) -> u16) -> Trial {
    let words = case.words().iter().map(|&(is_data, byte)| {
        let word = repair(u16::from(is_data) << 8 | u16::from(byte));
        (word & DC != 0, word as u8)
    });
    Trial::of(case.chip, words)
}

fn dc_advice(case: &Case) -> &'static str {
    match case.bus() {
        Some(Bus::I2c) => "On I²C it is in the control byte: 00 for commands, and 40 for pixels",
        Some(Bus::Spi3) => "On 3-wire SPI it is a word's first bit: 0 for commands, 1 for pixels",
        _ => "It must be low for commands, and high for pixels. Check its wire and its pin",
    }
}

fn wrong_dc(case: &Case) -> Option<String> {
    let inverted = repaired(case, |word| word ^ DC);
    let finding = match case.words().iter().all(|&(is_data, _)| is_data) {
        false if inverted.makes_sense() => "D/C is inverted",
        true if inverted.opens_well() && inverted.faults >= LEAST_FAULTS => {
            "D/C is stuck high: the commands arrive as pixels"
        }
        true if inverted.opens_well() => {
            "the commands arrive as pixels. Either D/C is stuck high, or it is inverted, and then \
             it falls for the first pixels"
        }
        _ => return None,
    };
    Some(format!("{finding}. {}", dc_advice(case)))
}

fn wrong_bits(case: &Case) -> Option<String> {
    let is_three_wire = case.bus() == Some(Bus::Spi3);
    let mut repairs =
        (BYTE_REPAIRS.iter()).chain(THREE_WIRE_REPAIRS.iter().filter(|_| is_three_wire));
    if let Some((_, cause)) = repairs.find(|(repair, _)| repaired(case, *repair).makes_sense()) {
        return Some((*cause).to_owned());
    }
    let every_other = |first| case.words().iter().copied().skip(first).step_by(2);
    let is_padded = |first: usize| {
        every_other(1 - first).all(|(_, byte)| byte == 0)
            && Trial::of(case.chip, every_other(first)).makes_sense()
    };
    (0..2).any(is_padded).then(|| {
        "every other byte is 00, as when each is sent in a word of 16 bits. Set SPI to 8".to_owned()
    })
}

fn other_chip(case: &Case) -> Option<String> {
    let (chip, as_sent) = (case.chip, &case.trial);
    let is_faulty = as_sent.faults >= LEAST_FAULTS;
    if let Some(family) = foreign_family(case.words()).filter(|_| is_faulty) {
        return Some(format!(
            "these are another chip's commands, probably {family}. The {chip} needs its own driver"
        ));
    }
    let fed = Trial::with_data_as_parameters(chip, case.words());
    if fed.fed_with_data.len() > 1 && fed.faults * 2 < as_sent.faults && !fed.is_garbled() {
        let doubt = match fed.faults {
            ..LEAST_FAULTS => "",
            _ => ". Some commands would still be wrong, so the driver may be another chip's",
        };
        return Some(format!(
            "parameters are sent with D/C high, as other chips take them. The {chip} takes them \
             with D/C low, like their command{doubt}"
        ));
    }
    let trials = CHIPS.into_iter().filter(|_| is_faulty).filter_map(|other| {
        let trial = Trial::of(other, case.words().iter().copied());
        let is_better = trial.makes_sense() && trial.has_far_fewer_faults_than(as_sent);
        is_better.then(|| (trial.faults, other.to_string()))
    });
    let mut suited = Vec::from_iter(trials);
    let fewest = suited.iter().map(|&(faults, _)| faults).min()?;
    suited.retain(|&(faults, _)| faults == fewest);
    Some(format!(
        "these are another chip's commands: they suit the {}, not the {chip}. Check which chip the \
         module has, and --panel",
        Vec::from_iter(suited.into_iter().map(|(_, name)| name)).join(" or the ")
    ))
}

/// What is left when nothing mends the stream.
fn unexplained(case: &Case) -> Option<Cause> {
    let (chip, trial) = (case.chip, &case.trial);
    if case.sim.stats().command_bytes == 0 && trial.has_pixels {
        let cause = format!("there are only pixels. Either D/C is stuck high, or {MID_RUN}");
        return Some(Suspected(cause));
    }
    if !trial.is_garbled() {
        let is_interruption = |rule: &Rule| matches!(rule, Rule::DataInsideCommand { .. });
        let Some((Rule::DataInsideCommand { opcode }, _)) = case.evidence.broken(is_interruption)
        else {
            return None;
        };
        return Some(Suspected(format!(
            "data comes while command {opcode:02X} awaits a parameter. Either one is missing, or \
             it is sent with D/C high: compare the bytes with the datasheet"
        )));
    }
    let is_dc_low = case.words().iter().all(|&(is_data, _)| !is_data);
    if is_dc_low && trial.opens_well() {
        return Some(Suspected(format!(
            "D/C is stuck low: the pixels arrive as commands. {}",
            dc_advice(case)
        )));
    }
    let traffic = case
        .input
        .wires
        .as_ref()
        .map(|wires| &wires.findings.traffic);
    let other = match traffic {
        Some(Traffic::Spi(spi)) if spi.transfers == 0 => {
            "the bits are out of step, which lasts while CS# stays low"
        }
        _ if is_dc_low || trial.opens_well() => "pixels arrive with D/C low",
        Some(Traffic::Spi(_)) => "the SPI mode, the word size or a probe is wrong",
        Some(Traffic::I2c(_)) => "a control byte is wrong or missing",
        None => "bytes are lost or changed on the way",
    };
    Some(Suspected(format!(
        "many of the commands are not the {chip}'s. Either they are another chip's, or {other}. \
         See whether --write-trace gives the bytes that the firmware sends"
    )))
}

/// Knows common controllers by their start-up, or by the commands that come before their pixels.
fn foreign_family(words: &[Word]) -> Option<&'static str> {
    const C: bool = false;
    const D: bool = true;
    const CHARGE_PUMP_ON: [Word; 2] = [(C, 0x8D), (C, 0x14)];
    /// More than an SSD1306's start-up has.
    const START_UP_BYTES: usize = 64;
    const SSD1306: &str = "an SSD1306's or SH1106's";

    if (words.windows(2).take(START_UP_BYTES)).any(|two| two == CHARGE_PUMP_ON) {
        return Some(SSD1306);
    }
    #[rustfmt::skip]
    let family = |start: usize| match words[start..] {
        // The columns, and then the rows.
        [(C, 0x2A), (D, _), (D, _), (D, _), (D, _), (C, 0x2B), ..] => {
            Some("an ST7735's, ST7789's or ILI9341's")
        }
        // A range, and the command that writes RAM.
        [(C, 0x15 | 0x75), (D, _), (D, _), (C, 0x5C), ..] => Some("an SSD1322's or SSD1351's"),
        // A page, and the two halves of a column.
        [(D, _), (C, 0xB0..=0xB7), (C, 0x00..=0x0F), (C, 0x10..=0x18), (D, _), ..]
        | [(D, _), (C, 0x10..=0x18), (C, 0x00..=0x0F), (C, 0xB0..=0xB7), (D, _), ..] => Some(SSD1306),
        _ => None,
    };
    (0..words.len()).find_map(family)
}
