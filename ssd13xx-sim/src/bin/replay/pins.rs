//! Which channel of a capture is which pin, and so which bus it holds.

use std::str::FromStr;

use ssd13xx_sim::Bus;

use crate::{Result, capture::Channel};

/// In `--pins`, this makes a number a name.
const BY_NAME: &str = "name:";

/// A pin, numbered as its bit in the decoders' `Levels`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pin {
    Clock,
    Data,
    Select,
    SecondSelect,
    Dc,
    Reset,
}

impl Pin {
    pub const ALL: [Self; 6] = [
        Self::Clock,
        Self::Data,
        Self::Select,
        Self::SecondSelect,
        Self::Dc,
        Self::Reset,
    ];

    /// Its usual names, without punctuation. The first is its key in `--pins`.
    fn names(self) -> &'static [&'static str] {
        match self {
            Self::Clock => &["sck", "sclk", "clk", "clock", "scl"],
            Self::Data => &["mosi", "din", "sdin", "sdi", "copi", "pico", "data", "sda"],
            Self::Select => &["cs", "ss", "ce", "enable", "cs0", "cs1", "ce0", "csleft"],
            Self::SecondSelect => &["cs2", "csright"],
            Self::Dc => &["dc", "a0", "rs", "cd"],
            Self::Reset => &["res", "rst", "reset"],
        }
    }

    pub fn key(self) -> &'static str {
        self.names()[0]
    }

    pub fn key_on(self, bus: Bus) -> &'static str {
        match (self, bus) {
            (Self::Clock, Bus::I2c) => "scl",
            (Self::Data, Bus::I2c) => "sda",
            _ => self.key(),
        }
    }

    /// As messages call it.
    pub fn label_on(self, bus: Bus) -> String {
        match self {
            Self::Select | Self::Reset => self.key().to_uppercase() + "#",
            Self::Dc => "D/C".to_owned(),
            _ => self.key_on(bus).to_uppercase(),
        }
    }

    /// Whether `name` is one of its names, with or without a mark for active low.
    fn is_called(self, name: &str) -> bool {
        let marked = [name.strip_prefix('n'), name.strip_suffix(['n', 'b', 'x'])];
        (marked.into_iter().flatten().chain([name])).any(|name| self.names().contains(&name))
    }
}

/// What `--pins` says.
#[derive(Clone, Debug, Default)]
pub struct PinChoices {
    channels: [Option<String>; Pin::ALL.len()],
    /// The clock was given as `scl`.
    clock_is_scl: bool,
}

impl PinChoices {
    /// A warning, if the positions that were given are all the names of channels too, and the two
    /// disagree.
    pub fn doubt(&self, channels: &[Channel]) -> Option<String> {
        let (mut flags, mut example) = (Vec::new(), None);
        for (pin, choice) in Pin::ALL.into_iter().zip(&self.channels) {
            let Some(choice) = choice else { continue };
            let mut mark = "";
            if let Ok(position) = choice.parse::<usize>() {
                if numbered(channels, choice)? != position {
                    example.get_or_insert((position, &channels.get(position)?.name));
                }
                mark = BY_NAME;
            }
            let key = pin.key_on(if self.clock_is_scl {
                Bus::I2c
            } else {
                Bus::Spi4
            });
            flags.push(format!("{key}={mark}{choice}"));
        }
        let (position, name) = example?;
        Some(format!(
            "the channels' names and positions disagree: --pins counts from 0, so {position} is the \
             channel named {name:?}. To choose by name, give --pins {}",
            flags.join(",")
        ))
    }
}

impl FromStr for PinChoices {
    type Err = String;

    fn from_str(list: &str) -> std::result::Result<Self, String> {
        let mut choices = Self::default();
        for item in list.split(',').filter(|item| !item.trim().is_empty()) {
            let (key, channel) = (item.split_once('='))
                .ok_or_else(|| format!("expected PIN=CHANNEL, as in sck=0, found {item:?}"))?;
            let name = words(key).concat();
            let pin = Pin::ALL.into_iter().find(|pin| pin.is_called(&name));
            let pin = pin.ok_or_else(|| {
                format!("no pin is called {key:?}; there are sck, mosi, cs, cs2, dc, res, scl, sda")
            })?;
            choices.clock_is_scl |= name == "scl";
            let channel = channel.trim().to_owned();
            if choices.channels[pin as usize].replace(channel).is_some() {
                return Err(format!("{} is given twice", pin.key()));
            }
        }
        Ok(choices)
    }
}

/// The bus of a capture, and the position of each pin's channel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wiring {
    pub bus: Bus,
    pub channels: [Option<usize>; Pin::ALL.len()],
}

impl Wiring {
    pub fn channel(&self, pin: Pin) -> Option<usize> {
        self.channels[pin as usize]
    }

    pub fn has(&self, pin: Pin) -> bool {
        self.channel(pin).is_some()
    }

    /// Without the pins that `bus` lacks.
    pub fn on(self, bus: Bus) -> Self {
        let is_used = |pin| match pin {
            Pin::Dc => bus == Bus::Spi4,
            Pin::Select | Pin::SecondSelect => bus != Bus::I2c,
            _ => true,
        };
        let channels = Pin::ALL.map(|pin| self.channel(pin).filter(|_| is_used(pin)));
        Self { bus, channels }
    }

    /// Follows `choices` and `bus`, and finds the rest by name.
    pub fn find(channels: &[Channel], choices: &PinChoices, bus: Option<Bus>) -> Result<Self> {
        let mut found = [None; Pin::ALL.len()];
        for pin in Pin::ALL {
            if let Some(choice) = &choices.channels[pin as usize] {
                let position = chosen(channels, choice)?;
                if position.is_some() && found.contains(&position) {
                    return Err(format!("--pins gives channel {choice} to two pins").into());
                }
                found[pin as usize] = position;
            }
        }
        let is_open = |pin: Pin| choices.channels[pin as usize].is_none();
        let only_scl = choices.clock_is_scl && is_open(Pin::Dc) && is_open(Pin::Select);
        let bus = bus.or(only_scl.then_some(Bus::I2c));
        let numbered = numbered_selects(channels).filter(|_| is_open(Pin::Select));
        for pin in Pin::ALL.into_iter().filter(|&pin| is_open(pin)) {
            found[pin as usize] = match (pin, numbered) {
                (Pin::Select, Some([left, _])) if !found.contains(&Some(left)) => Some(left),
                (Pin::SecondSelect, Some([_, right])) if !found.contains(&Some(right)) => {
                    right.into()
                }
                _ => by_name(channels, pin, &found, bus)?,
            };
        }

        let has = |pin: Pin| found[pin as usize].is_some();
        if !has(Pin::Clock) || !has(Pin::Data) {
            return Err("can't tell which channels are the clock and the data".into());
        }
        let clock_is_scl = found[Pin::Clock as usize].is_some_and(|at| is_i2c_name(&channels[at]));
        let bus = match bus {
            Some(Bus::Spi4) | None if has(Pin::Dc) => Bus::Spi4,
            None if clock_is_scl && !has(Pin::Select) => Bus::I2c,
            Some(Bus::Spi4) | None => {
                return Err("can't tell which channel is D/C; 3-wire SPI needs --bus spi3".into());
            }
            Some(bus) => bus,
        };
        let channels = found;
        Ok(Self { bus, channels }.on(bus))
    }
}

/// The channel that `--pins` names, or none. A bare number is a position.
fn chosen(channels: &[Channel], choice: &str) -> Result<Option<usize>> {
    if choice.eq_ignore_ascii_case("none") {
        return Ok(None);
    }
    let position = match choice.parse::<usize>() {
        Ok(position) => Some(position).filter(|&position| position < channels.len()),
        Err(_) => named(channels, choice).or_else(|| {
            let name = choice.strip_prefix(BY_NAME)?;
            named(channels, name).or_else(|| numbered(channels, name))
        }),
    };
    position.map(Some).ok_or_else(|| {
        let hint = numbered(channels, choice)
            .map(|_| format!(", as positions count from 0; {BY_NAME}{choice} chooses by name"));
        format!("there is no channel {choice:?}{}", hint.unwrap_or_default()).into()
    })
}

fn named(channels: &[Channel], choice: &str) -> Option<usize> {
    (0..channels.len())
        .filter(|&position| {
            let Channel { name, scope } = &channels[position];
            let is_choice = |name: &str| name.to_lowercase() == choice.to_lowercase();
            is_choice(name) || is_choice(&format!("{scope}{name}"))
        })
        .min_by_key(|&position| depth(&channels[position]))
}

/// The channel whose name is a number, as in `3`, `D3` or `Channel 3`.
fn numbered(channels: &[Channel], number: &str) -> Option<usize> {
    let number = number.parse::<usize>().ok()?;
    channels.iter().position(|channel| {
        let digits = channel
            .name
            .trim_start_matches(|letter: char| !letter.is_ascii_digit());
        digits.parse() == Ok(number)
    })
}

/// The free channel whose name suits `pin` best.
fn by_name(
    channels: &[Channel],
    pin: Pin,
    taken: &[Option<usize>],
    bus: Option<Bus>,
) -> Result<Option<usize>> {
    let rank = |position: usize| {
        let channel = &channels[position];
        let words = words(&channel.name);
        // A name may have words in front, as in `OLED_CS`, but one without them is the likelier.
        let in_front = (0..words.len()).find(|&skip| pin.is_called(&words[skip..].concat()))?;
        // Modules print SCL and SDA on SPI pins too, and a design's own clock is often `clk`.
        let other_bus = is_i2c_name(channel) != (bus == Some(Bus::I2c));
        let is_vague = matches!(words.concat().as_str(), "clk" | "clock" | "data" | "enable");
        Some((other_bus, is_vague, in_front > 0, depth(channel)))
    };
    let mut ranked: Vec<_> = (0..channels.len())
        .filter(|&position| !taken.contains(&Some(position)))
        .filter_map(|position| Some((rank(position)?, position)))
        .collect();
    ranked.sort();
    match ranked[..] {
        [(best, one), (next, other), ..] if best == next => {
            let key = pin.key();
            Err(format!("can't tell whether {key} is channel {one} or {other}").into())
        }
        _ => Ok(ranked.first().map(|&(_, position)| position)),
    }
}

/// Two selects that are numbered from 0 or from 1.
fn numbered_selects(channels: &[Channel]) -> Option<[usize; 2]> {
    let find = |name: &str| {
        let mut names = channels.iter().map(|channel| words(&channel.name).concat());
        names.position(|found| found == name)
    };
    [["cs0", "cs1"], ["cs1", "cs2"]]
        .into_iter()
        .find_map(|[left, right]| Some([find(left)?, find(right)?]))
}

fn is_i2c_name(channel: &Channel) -> bool {
    (words(&channel.name).last()).is_some_and(|word| word == "scl" || word == "sda")
}

fn depth(channel: &Channel) -> usize {
    channel.scope.matches('.').count()
}

fn words(name: &str) -> Vec<String> {
    let words = name.split(|letter: char| !letter.is_alphanumeric());
    (words.filter(|word| !word.is_empty()))
        .map(str::to_lowercase)
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The bus, then the channels of sck, mosi, cs, cs2, dc and res.
    fn wiring(names: &str, pins: &str, bus: Option<Bus>) -> String {
        let channels: Vec<_> = names.split(',').map(Channel::named).collect();
        match Wiring::find(&channels, &pins.parse().unwrap(), bus) {
            Ok(Wiring { bus, channels }) => {
                let positions = channels.map(|found| found.map_or("-".into(), |at| at.to_string()));
                format!("{bus} {}", positions.concat())
            }
            Err(error) => error.to_string(),
        }
    }

    #[test]
    fn the_usual_names_are_known_in_any_case() {
        for (names, expected) in [
            ("SCK,MOSI,CS,DC,RES", "spi4 012-34"),
            ("rst,a0,cs#,din,sclk", "spi4 432-10"),
            ("Clk,SDIN,D/C#", "spi4 01--2-"),
            ("SPI1_SCK,SPI1_MOSI,OLED CS_N,OLED D/C,nRST", "spi4 012-34"),
            ("SDA,SCL", "i2c 10----"),
            ("SCL,SDA,RES", "i2c 01---2"),
            ("SCL,SDA,RES,DC,CS", "spi4 014-32"),
            ("SCL,SDA,SCK,MOSI,DC", "spi4 23--4-"),
            ("clk,sck,mosi,dc", "spi4 12--3-"),
            ("SCK,MOSI,DC,CS1,CS2", "spi4 01342-"),
            ("SCK,MOSI,DC,CS1,CS0", "spi4 01432-"),
            ("SCK,MOSI,DC,CS,CS2", "spi4 01342-"),
            ("SCK,MOSI,DC,CS1", "spi4 013-2-"),
        ] {
            assert_eq!(wiring(names, "", None), expected, "{names}");
        }
    }

    #[test]
    fn flags_outrank_names() {
        for (names, pins, bus, expected) in [
            ("a,b,c", "sck=2,mosi=B,D/C=0", None, "spi4 21--0-"),
            ("a,b", "scl=1,sda=0", None, "i2c 10----"),
            ("SCK,MOSI,DC,CS", "cs=none", None, "spi4 01--2-"),
            ("SCK,MOSI,DC,CS", "", Some(Bus::Spi3), "spi3 013---"),
            ("SCL,SDA,SCK,MOSI,DC,CS", "", Some(Bus::I2c), "i2c 01----"),
            ("SCL,SDA,SCK,MOSI,DC", "scl=0,sda=1", None, "i2c 01----"),
        ] {
            assert_eq!(wiring(names, pins, bus), expected, "{names} {pins}");
        }
    }

    #[test]
    fn doubt_is_an_error() {
        for (names, pins, cause) in [
            ("D0,D1,D2", "", "which channels are the clock and the data"),
            ("SCK,MOSI,CS", "", "3-wire SPI needs --bus spi3"),
            ("SCL,SDA,CS", "", "which channel is D/C"),
            ("SCK,MOSI,DC,SD_CS,OLED_CS", "", "cs is channel 3 or 4"),
            ("a,b,c", "sck=3", "no channel \"3\""),
            ("a,b,c", "sck=0,mosi=a", "to two pins"),
        ] {
            let error = wiring(names, pins, None);
            assert!(error.contains(cause), "{names}: {error}");
        }
    }
}
