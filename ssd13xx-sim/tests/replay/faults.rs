//! Each fault that a user might make, put into a good stream of each chip and serial bus, and
//! captured at several sample rates. Its cause must be named, and no other.

use ssd13xx_sim::{Bus, Panel};

use crate::{
    analyser::{Analyser, CLOCK, DATA, DC, RESET, SELECT, bits},
    support::{Event, Folder, events},
};

/// A module, a start-up from its chip's command table, and a window of 8 by 8 addresses.
const MODULES: [(&str, &str, &str); 4] = [
    (
        "ssd1362-winstar",
        "fd 12,ae,81 9f,a0 c3,a1 00,a2 00,a4,a8 3f,ab 01,ad 8e,b1 22,b3 a0,b6 04,b9,bc 1f,be 07",
        "15 08 0f,75 10 17",
    ),
    (
        "ssd1320-160x160",
        "ae,d5 c2,a8 9f,a2 00,a0,c8,ad 10,bc 1e,bf,d9 72,db 30,d3 00,da 12,81 6b,20 00,a4,a6",
        "21 08 0f,22 10 17",
    ),
    (
        "ssd0332-96x64",
        "ae,a0 60,a1 00,a2 00,a4,a8 3f,ad 8e,b0 00,b1 74,87 07,81 a0,82 60,83 b0,bb 1f,bc 1f,bd 1f",
        "15 08 0f,75 10 17",
    ),
    (
        "ssd1331-96x64",
        "fd 12,ae,a0 72,a1 00,a4,a8 3f,ad 8e,b0 0b,b1 31,8a 64,8b 78,8c 64,bb 3a,be 3e,87 06,81 91",
        "15 08 0f,75 10 17",
    ),
];
const SSD1306: &str = "C ae d5 80 a8 3f d3 00 40 8d 14 20 02 a1 c8 da 12 81 cf d9 f1 db 40 af\n\
                       C b0 00 10\nD 7e 11 11 7e\nC b1 00 10\nD 7f 49 49 36";
const SSD1322: &str = "C fd\nD 12\nC ae b3\nD 91\nC ca\nD 3f\nC a2\nD 00\nC a1\nD 00\nC a0\n\
                       D 14 11\nC c1\nD 9f\nC af 15\nD 1c 5b\nC 75\nD 00 3f\nC 5c\nD 0f f0";
const ST7735: &str = "C 01 11 3a\nD 05\nC 29 2a\nD 00 00 00 7f\nC 2b\nD 00 00 00 7f\nC 2c\nD f8 00";

const ALL: &[Bus] = &[Bus::Spi4, Bus::Spi3, Bus::I2c];
const SPI: &[Bus] = &[Bus::Spi4, Bus::Spi3];
const SPI4: &[Bus] = &[Bus::Spi4];
const SPI3: &[Bus] = &[Bus::Spi3];
const I2C: &[Bus] = &[Bus::I2c];

/// Its name, the buses it can be made on, the words that name its cause, and how to make it. No
/// words mean that it is harmless.
type Fault = (
    &'static str,
    &'static [Bus],
    &'static str,
    fn(&Board) -> Analyser,
);

#[rustfmt::skip]
const FAULTS: &[Fault] = &[
    ("none", ALL, "", |b| b.good()),
    ("mode 3", SPI, "", |b| b.in_mode(3)),
    ("CS# tied low", SPI, "", |b| b.stuck(SELECT, 0)),
    ("RES# not probed", ALL, "", |b| b.good().without(RESET)),
    ("a late start of the capture", SPI, "", |b| b.good().after_edge(3)),
    ("the other address", I2C, "", |b| b.messages(0x7A, true, with_control)),
    ("a control byte for each byte", I2C, "", |b| b.messages(0x78, true, |dc, bytes| {
        vec![bytes.iter().flat_map(|&byte| [0x80 | dc, byte]).collect()]
    })),

    ("no traffic", ALL, "neither the clock nor the data", |b| b.send("R\nW 100")),
    ("clock low", ALL, "the clock never moves", |b| b.stuck(CLOCK, 0)),
    ("clock high", ALL, "the clock never moves", |b| b.stuck(CLOCK, 1)),
    ("data low", ALL, "the data line never moves", |b| b.stuck(DATA, 0)),
    ("data high", ALL, "the data line never moves", |b| b.stuck(DATA, 1)),
    ("no pull-ups", I2C, "the pull-ups", |b| b.good().rewired(|pins| pins & !0b11)),
    ("CS# high", SPI, "CS# is never low", |b| b.stuck(SELECT, 1)),
    ("CS# inverted", SPI, "Either it is inverted", |b| b.inverted(SELECT)),
    ("RES# low", ALL, "RES# is low whenever", |b| b.stuck(RESET, 0)),
    ("RES# inverted", ALL, "RES# is low whenever", |b| b.inverted(RESET)),
    ("RES# slow to rise", ALL, "RES# is low while commands", |b| {
        b.good().shifted(RESET, [0, 200_000 + 130 * b.period()])
    }),
    ("clock and data swapped", SPI, "SCK and MOSI are swapped", |b| b.swapped(CLOCK, DATA)),
    ("SCL and SDA swapped", I2C, "SCL and SDA are swapped", |b| b.swapped(CLOCK, DATA)),
    ("clock and CS# swapped", SPI, "SCK and CS# are swapped", |b| b.swapped(CLOCK, SELECT)),
    ("clock and D/C swapped", SPI4, "SCK and D/C are swapped", |b| b.swapped(CLOCK, DC)),
    ("clock and RES# swapped", ALL, "and RES# are swapped", |b| b.swapped(CLOCK, RESET)),
    ("data and CS# swapped", SPI, "MOSI and CS# are swapped", |b| b.swapped(DATA, SELECT)),
    ("data and D/C swapped", SPI4, "MOSI and D/C are swapped", |b| b.swapped(DATA, DC)),
    ("data and RES# swapped", ALL, "and RES# are swapped", |b| b.swapped(DATA, RESET)),
    ("CS# and D/C swapped", SPI4, "CS# and D/C are swapped", |b| b.swapped(SELECT, DC)),
    ("CS# and RES# swapped", SPI, "CS# and RES# are swapped", |b| b.swapped(SELECT, RESET)),
    ("D/C and RES# swapped", SPI4, "D/C and RES# are swapped", |b| b.swapped(DC, RESET)),
    ("a plug one pin along", SPI4, "--pins sck=1,mosi=2,cs=3,dc=4,res=0", |b| {
        b.good().rewired(|pins| pins << 1 | pins >> RESET & 1)
    }),
    ("mode 1", SPI, "Use SPI mode 0 or 3", |b| b.in_mode(1)),
    ("mode 2", SPI, "Use SPI mode 0 or 3", |b| b.in_mode(2)),
    ("clock inverted", SPI, "Use SPI mode 0 or 3", |b| b.inverted(CLOCK)),
    ("data inverted", SPI, "the data line is inverted", |b| b.inverted(DATA)),

    ("CS# raised in the last byte", SPI, "before raising CS#", |b| {
        b.good().shifted(SELECT, [0, -4 * b.period()])
    }),
    ("CS# raised a byte early", SPI4, "before raising CS#", |b| {
        b.good().shifted(SELECT, [0, -35 * b.period() / 4])
    }),
    ("D/C moved in the last byte", SPI4, "before moving D/C", |b| {
        b.good().shifted(DC, [-5 * b.period(); 2])
    }),
    ("ringing", SPI, "false edges", |b| b.framed(|dc, byte| {
        let mut word = b.word(dc, byte);
        word.extend(word.last().copied().filter(|_| byte % 3 == 0));
        word
    })),
    ("7-bit words", SPI4, "the word size", |b| b.framed(|_, byte| bits(byte.into(), 7).collect())),
    ("16-bit words", SPI4, "16 bits", |b| b.framed(|_, byte| bits(byte.into(), 16).collect())),
    ("a 16-bit write to an 8-bit FIFO", SPI4, "16 bits", |b| {
        b.framed(|_, byte| bits(u16::from(byte) << 8, 16).collect())
    }),
    ("a stray edge with CS# tied low", SPI, "out of step", |b| {
        let mut analyser = b.send("R\nW 100");
        analyser.spi_bits(0, bits(0, 1));
        analyser.play(&b.trace.replace("R\n", "")).rewired(|pins| pins & !(1 << SELECT))
    }),
    ("3-wire for 4-wire", SPI4, "add --bus spi3", |b| b.as_bus(Bus::Spi3)),
    ("4-wire for 3-wire", SPI3, "--bus spi4", |b| b.as_bus(Bus::Spi4)),
    ("I²C for SPI", SPI, "add --bus i2c", |b| b.as_bus(Bus::I2c)),
    ("3-wire for I²C", I2C, "add --bus spi3", |b| b.as_bus(Bus::Spi3)),
    ("no acknowledge", I2C, "nothing acknowledges address 0x3C", |b| {
        b.messages(0x78, false, |_, _| vec![vec![]])
    }),
    ("an 8-bit address", I2C, "0x78 is at 0x3C", |b| b.messages(0xF0, false, |_, _| vec![vec![]])),
    ("an unshifted address", I2C, "only to 0x1E", |b| b.messages(0x3C, false, with_control)),
    ("the read bit", I2C, "R/W bit", |b| b.messages(0x79, true, with_control)),
    ("no control byte", I2C, "the control byte is missing", |b| {
        b.messages(0x78, true, |_, bytes| vec![bytes.to_vec()])
    }),
    ("no control byte after a split", I2C, "the control byte is missing", |b| {
        b.messages(0x78, true, |dc, bytes| with_control(dc, bytes)[0].chunks(32).map(Vec::from).collect())
    }),
    ("Co set on a run of bytes", I2C, "covers only one", |b| {
        b.messages(0x78, true, |dc, bytes| with_control(0x80 | dc, bytes))
    }),

    ("D/C high", ALL, "D/C is stuck high:", |b| b.edited("C ", "D ")),
    ("D/C low", ALL, "D/C is stuck low", |b| b.edited("D ", "C ")),
    ("D/C inverted", ALL, "D/C is inverted", |b| {
        b.send(&b.trace.replace("C ", "X ").replace("D ", "C ").replace("X ", "D "))
    }),
    ("the D/C bit last", SPI3, "must come first", |b| {
        b.framed(|dc, byte| bits(byte.into(), 8).chain([dc]).collect())
    }),
    ("parameters as data", ALL, "parameters are sent with D/C high", |b| {
        let split = |line: &str| match line.split_at_checked(5).filter(|_| line.starts_with('C')) {
            Some((opcode, parameters)) => format!("{opcode}\nD {parameters}\n"),
            None => format!("{line}\n"),
        };
        b.send(&String::from_iter(b.trace.lines().map(split)))
    }),
    ("lowest bit first", SPI, "lowest bit first", |b| {
        b.framed(|dc, byte| b.word(dc, byte).into_iter().rev().collect())
    }),
    ("a window's parameter left out", ALL, "Either one is missing", |b| b.edited(" 10 17", " 10")),
    ("a parameter left out before AF", ALL, "AF is taken as a", |b| b.edited("C af", "C 81 af")),
    ("an SSD1306's driver", ALL, "an SSD1306's", |b| b.send(SSD1306)),
    ("an SSD1322's driver", ALL, "an SSD1322's", |b| b.send(SSD1322)),
    ("an ST7735's driver", ALL, "an ST7735's", |b| b.send(ST7735)),
    ("a relative's driver", ALL, "they suit the", |b| b.send(&trace_of((b.module + 2) % 4))),

    ("no AF", ALL, "never switched on. AF does that", |b| b.edited("C af", "")),
    ("AE at the end", ALL, "off again, by AE", |b| b.followed_by("C ae")),
    ("a reset after the start-up", ALL, "off again by a reset", |b| b.edited("C af", "C af\nR")),
    ("every pixel on", ALL, "A5 lights every pixel", |b| b.followed_by("C a5")),
    ("no contrast", ALL, "the contrast is at its least", |b| match b.module {
        0 | 1 => b.followed_by("C 81 01"),
        _ => b.followed_by("C 81 00 82 00 83 00"),
    }),
    ("too few rows", ALL, "the scanned rows miss", |b| b.followed_by("C a8 1f")),
    ("no flush", ALL, "no pixels were sent", |b| b.send(b.parts().0)),
    ("a capture that misses the start-up", ALL, "Play that first", |b| b.send(b.parts().1)),
    ("a capture that ends in the start-up", ALL, "the stream ends too soon", |b| {
        b.send(b.trace.split("C af").next().unwrap())
    }),
];

fn with_control(control: u8, bytes: &[u8]) -> Vec<Vec<u8>> {
    vec![[&[control], bytes].concat()]
}

fn trace_of(module: usize) -> String {
    let (_, start_up, window) = MODULES[module];
    let commands = |list: &str| format!("C {}\n", list.replace(',', "\nC "));
    let drawing = (1..4_u32).map(|frame| {
        let pixels = (0..64).map(|at| format!(" {:02x}", (frame * 59 + at * at * 7 + at) % 256));
        format!("{}D{}\n", commands(window), String::from_iter(pixels))
    });
    let drawing = String::from_iter(drawing);
    format!("R\n{}C af\nW 100\n{drawing}", commands(start_up))
}

/// Makes signals as they are on the wires, to the nanosecond.
struct Board {
    module: usize,
    bus: Bus,
    trace: String,
}

impl Board {
    /// In nanoseconds, and no multiple of an analyser's.
    fn period(&self) -> i64 {
        if self.bus == Bus::I2c { 2_660 } else { 1_064 }
    }

    fn idle(&self) -> Analyser {
        Analyser {
            sample_rate: 1_000_000_000,
            half_period: self.period() as u64 / 2,
            ..Analyser::on(self.bus)
        }
    }

    fn send(&self, trace: &str) -> Analyser {
        self.idle().play(trace)
    }

    fn good(&self) -> Analyser {
        self.send(&self.trace)
    }

    /// The start-up, and the drawing.
    fn parts(&self) -> (&str, &str) {
        self.trace.split_at(self.trace.find("W 100").unwrap())
    }

    fn edited(&self, old: &str, new: &str) -> Analyser {
        self.send(&self.trace.replace(old, new))
    }

    fn followed_by(&self, trace: &str) -> Analyser {
        self.good().play(trace)
    }

    fn in_mode(&self, mode: u8) -> Analyser {
        Analyser {
            mode,
            ..self.idle()
        }
        .play(&self.trace)
    }

    /// With the probes named as before.
    fn as_bus(&self, bus: Bus) -> Analyser {
        Analyser { bus, ..self.idle() }.play(&self.trace)
    }

    fn stuck(&self, pin: usize, level: u8) -> Analyser {
        (self.good()).rewired(|pins| pins & !(1 << pin) | level << pin)
    }

    fn inverted(&self, pin: usize) -> Analyser {
        self.good().rewired(|pins| pins ^ 1 << pin)
    }

    fn swapped(&self, one: usize, other: usize) -> Analyser {
        let differ = move |pins: u8| (pins >> one ^ pins >> other) & 1;
        (self.good()).rewired(|pins| pins ^ (differ(pins) << one | differ(pins) << other))
    }

    fn word(&self, dc: bool, byte: u8) -> Vec<bool> {
        let dc = (self.bus == Bus::Spi3).then_some(dc);
        dc.into_iter().chain(bits(byte.into(), 8)).collect()
    }

    fn transfers(&self, mut send: impl FnMut(&mut Analyser, bool, &[u8])) -> Analyser {
        let mut analyser = self.send("R");
        for event in events(&self.trace) {
            if let Event::Transfer(bytes) = event {
                let values = Vec::from_iter(bytes.iter().map(|&(_, _, byte)| byte));
                send(&mut analyser, bytes[0].1, &values);
            }
        }
        analyser
    }

    /// SPI, with these bits for each byte.
    fn framed(&self, word: impl Fn(bool, u8) -> Vec<bool>) -> Analyser {
        self.transfers(|analyser, dc, bytes| {
            analyser.step(DC, dc);
            analyser.spi_bits(0, bytes.iter().flat_map(|&byte| word(dc, byte)));
        })
    }

    /// I²C, with the messages that `split` makes of each transfer and its control byte.
    fn messages(
        &self,
        first: u8,
        acknowledged: bool,
        split: fn(u8, &[u8]) -> Vec<Vec<u8>>,
    ) -> Analyser {
        self.transfers(|analyser, dc, bytes| {
            for message in split(u8::from(dc) << 6, bytes) {
                analyser.i2c_message(&[&[first], &message[..]].concat(), acknowledged);
            }
        })
    }
}

/// Whether the report names `cause` and no other.
fn names_only(report: &str, cause: &str, is_too_slow: bool) -> bool {
    let lines = report.lines();
    let named = Vec::from_iter(lines.filter_map(|line| line.strip_prefix("likely cause: ")));
    let is_swap = cause.contains("swapped") || cause.contains("--pins");
    let is_true = |line: &&str| match line.contains("too slowly") {
        true => is_too_slow,
        // With the bytes lost, all that shows of a swap is a line that is dead.
        false if is_too_slow && is_swap && line.contains("traded places") => true,
        false => !cause.is_empty() && line.contains(cause),
    };
    named.iter().all(is_true) && (!named.is_empty() || cause.is_empty() || is_too_slow)
}

fn check(module: usize) {
    let (folder, id, mut wrong) = (Folder::new(), MODULES[module].0, Vec::new());
    let buses = Panel::from_id(id).unwrap().buses();
    for (row, &(name, on, cause, make)) in FAULTS.iter().enumerate() {
        for &bus in on.iter().filter(|bus| buses.contains(bus)) {
            let trace = trace_of(module);
            let board = Board { module, bus, trace };
            // An SPI peripheral's data follows its clock.
            let delay = if bus == Bus::I2c { 0 } else { 10 };
            let signals = make(&board).shifted(DATA, [delay; 2]);
            // The nanoseconds of a sample, for 4.3 to a period, and for 2.1, 1.3 or 0.7.
            let slow = if bus == Bus::I2c { 625 } else { 250 };
            let too_slow = slow * [10, 16, 32][(row + module) % 3] / 5;
            for sample in [2, slow, too_slow] {
                let capture = signals.clone().sampled(1_000_000_000 / sample);
                // Only a session gives its sample rate.
                let file = match sample > 2 && (row + module).is_multiple_of(2) {
                    true => capture.session(1),
                    false => capture.saleae_csv().into(),
                };
                let report = folder.report(file, &format!("--panel {id} --bus {bus}"));
                if !names_only(&report, cause, sample == too_slow) {
                    let last = report.lines().last().unwrap();
                    wrong.push(format!("{name}, on {bus}, {sample} ns a sample: {last}"));
                }
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn each_fault_of_an_ssd1362_is_named() {
    check(0);
}

#[test]
fn each_fault_of_an_ssd1320_is_named() {
    check(1);
}

#[test]
fn each_fault_of_an_ssd0332_is_named() {
    check(2);
}

#[test]
fn each_fault_of_an_ssd1331_is_named() {
    check(3);
}
