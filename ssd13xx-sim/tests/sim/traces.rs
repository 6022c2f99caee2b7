//! Reading and recording traces.

use std::io::{self, Read};

use embedded_hal::delay::DelayNs;
use ssd13xx_sim::Simulator;

use crate::support::*;

const PLAIN: &str = "R\nW 50\nC a0 72\nD 0f f0\n";

/// What the controller gets from a trace, in the recorder's spelling.
fn decoded(trace: impl Read) -> Result<String, String> {
    let sim = Simulator::new("ssd1331-96x64").unwrap();
    sim.start_trace();
    sim.replay(trace).map_err(|error| error.to_string())?;
    Ok(sim.take_trace())
}

/// Hands over its bytes one at a time, as a pipe may.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = buffer.len().min(1);
        self.0.read(&mut buffer[..length])
    }
}

#[test]
fn traces_are_read_as_people_save_them() {
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let marked = format!("\u{FEFF}{}", PLAIN.replace('\n', "\r\n"));
    let files: [Vec<u8>; 14] = [
        PLAIN.into(),
        PLAIN.trim_end().into(),
        PLAIN.replace('\n', "\r").into(),
        PLAIN.to_uppercase().into(),
        PLAIN.to_lowercase().into(),
        PLAIN.replace(' ', "\u{A0}").into(),
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(PLAIN, u16::to_le_bytes),
        utf16(PLAIN, u16::to_be_bytes),
        "\n R,,\n\tW\t0x32 \nC 0xA0, 0X72,\n\n\u{FEFF}D;f;f0".into(),
        "// C ff\nR/**/\nW 50 # /*\nC a0/* # // */72 // */ ff\nD 0f f0".into(),
        b"# 50 \xB5s\nR#\nW 50 # C ff\nC a0 72\nD 0f f0\n".into(),
    ];
    for file in files {
        assert_eq!(decoded(&file[..]).as_deref(), Ok(PLAIN), "{file:02X?}");
        assert_eq!(decoded(Trickle(&file)).as_deref(), Ok(PLAIN), "{file:02X?}");
    }
    assert_eq!(decoded(io::empty()).as_deref(), Ok(""));
}

#[test]
fn what_cannot_be_read_is_named_with_its_line() {
    for (line, message) in [
        ("X 00", r#"expected an event (R, W, C, D or S), found "X""#),
        ("C ae zz", r#"expected a byte in hex, found "zz""#),
        ("C aea0", r#"expected a byte in hex, found "aea0""#),
        ("D +f", r#"expected a byte in hex, found "+f""#),
        ("D 0x", r#"expected a byte in hex, found "0x""#),
        (
            "W",
            "expected a wait in whole microseconds, found the end of the line",
        ),
        (
            "W 1.5",
            r#"expected a wait in whole microseconds, found "1.5""#,
        ),
        ("W 50,000", r#"expected the end of the line, found "000""#),
        ("R 1", r#"expected the end of the line, found "1""#),
        ("S 1", "the panel has no chip 1"),
    ] {
        let trace = format!("# comment\r\n\r\n{line}\r\n");
        assert_eq!(decoded(trace.as_bytes()), Err(format!("line 3: {message}")));
    }
}

#[test]
fn an_endless_line_is_refused() {
    let error = decoded(b"R\nD ".chain(io::repeat(b'0'))).unwrap_err();
    assert!(
        error.starts_with("line 2: longer than 1048576 bytes"),
        "{error}"
    );
}

#[test]
fn a_longer_trace_takes_no_more_memory() {
    let peak = |repeats| {
        let trace = "C 15 00 5f ff\nD 12 34 56 78\nW 10\nC 25 00 00 03 03\n".repeat(repeats);
        let sim = Simulator::new("ssd1331-96x64").unwrap();
        allocation_counter::measure(|| sim.replay(trace.as_bytes()).unwrap()).bytes_max
    };
    assert_eq!(peak(10_000), peak(1_000));
}

#[test]
fn a_recording_of_two_chips_replays_to_the_same_state() {
    let sim = Simulator::new("ssd1320-320x132").unwrap();
    sim.command(&[]);
    assert_eq!(sim.take_trace(), "");
    sim.start_trace();
    sim.delay().delay_ms(20);
    sim.delay().delay_ns(1500);
    sim.reset();
    sim.chip(1).data(&[0x12]);
    sim.chip(1).command(&[0xAF]);
    sim.command(&[0xA7]);
    sim.advance(us(5));
    let trace = sim.take_trace();
    assert_eq!(trace, "W 20002\nR\nS 1\nD 12\nC af\nS 0\nC a7\nW 5\n");

    let copy = Simulator::with_panel(sim.panel());
    copy.replay(trace.as_bytes()).unwrap();
    assert_eq!(
        (copy.picture(), copy.registers()),
        (sim.picture(), sim.registers())
    );
}

#[test]
fn a_huge_transfer_is_recorded_in_lines_that_can_be_read() {
    let sim = Simulator::new("ssd1331-96x64").unwrap();
    sim.start_trace();
    sim.data(&vec![0x11; 400_000]);
    let trace = sim.take_trace();
    assert_eq!(decoded(trace.as_bytes()), Ok(trace));
}
