//! What a name says that a call does. The words here are in lower case, with spaces between.

const COMMAND_NOUNS: &str = "command commands cmd cmds comm com instruction register reg writec";
const DATA_NOUNS: &str = "data dat writed";
/// What may stand before those. Anything else, as in `scroll_command`, may be one particular command.
const LEAD_INS: &str = "write wr send tx put out spi i2c iic oled lcd disp display";
const DELAY_VERBS: &str = "delay dly sleep wait";
const PIN_WORDS: &str = "cs dc rs res rst digitalwrite pinmode writepin print println printf";
const DRAWING: &str = "clear clean cls fill show flush";
const DEVICES: &str = "this dev device handle spi oled lcd disp display";
const START_UP: &str = "init begin setup startup powerup";

#[derive(Clone, Copy, PartialEq)]
pub enum Call {
    Command,
    Data,
    /// With the microseconds in its unit.
    Delay(f64),
    /// It moves a pin, prints or draws, and so changes no setting.
    Harmless,
}

pub fn call(name: &str) -> Option<Call> {
    let (whole, own) = (name.to_lowercase(), letters(member(name)));
    let is_harmless = whole.starts_with("gpio")
        || whole.starts_with("u8x8_") && (own.ends_with("transfer") || own.ends_with("end"))
        || whole
            .split(['_', '.', '-', '>', ':'])
            .any(|word| PIN_WORDS.split(' ').any(|pin| pin == word))
        || DRAWING.split(' ').any(|word| own.contains(word));
    match whole.strip_prefix("u8x8_") {
        Some("c" | "a" | "ca" | "caa" | "caaa") => Some(Call::Command),
        _ => transfer(&own)
            .or(delay(&own))
            .or(is_harmless.then_some(Call::Harmless)),
    }
}

fn transfer(name: &str) -> Option<Call> {
    // Each value of `write_data16` is two bytes, in an unknown order.
    let is_wide = name.ends_with("16") || name.ends_with("32");
    let name = name.trim_end_matches(|c: char| c.is_ascii_digit() && !is_wide);
    let name = ["byte", "write"]
        .iter()
        .find_map(|end| name.strip_suffix(end))
        .unwrap_or(name);
    // A digit ends a chip's name.
    let is_lead_in = |start: &str| {
        !start.ends_with(char::is_alphabetic) || LEAD_INS.split(' ').any(|end| start.ends_with(end))
    };
    let has = |nouns: &str| {
        nouns
            .split(' ')
            .filter_map(|noun| name.strip_suffix(noun))
            .any(is_lead_in)
    };
    (has(COMMAND_NOUNS).then_some(Call::Command)).or(has(DATA_NOUNS).then_some(Call::Data))
}

fn delay(name: &str) -> Option<Call> {
    let (verb, (before, after)) = DELAY_VERBS
        .split(' ')
        .find_map(|verb| Some((verb, name.split_once(verb)?)))?;
    Some(Call::Delay(match (before, verb, after) {
        (_, _, "us" | "microseconds") | ("u", _, "") => 1.0,
        ("", "sleep", "") => 1e6,
        ("m", _, "") | (_, "delay" | "dly", "") | (_, _, "ms" | "1ms" | "xms" | "milliseconds") => {
            1e3
        }
        _ => return None,
    }))
}

pub fn is_start_up(name: &str) -> bool {
    let name = letters(member(name));
    START_UP.split(' ').any(|word| name.contains(word))
}

pub fn is_device(argument: &str) -> bool {
    DEVICES.split(' ').any(|device| device == argument)
}

/// The name without its object or class.
pub fn member(name: &str) -> &str {
    name.rsplit(['.', '>', ':']).next().unwrap_or(name)
}

fn letters(name: &str) -> String {
    name.to_lowercase().replace('_', "")
}
