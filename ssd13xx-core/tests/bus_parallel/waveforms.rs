//! Calls that run to their end.

use display_interface::DataFormat::{U8, U8Iter, U16BE};
use display_interface::{DisplayError, WriteOnlyDataCommand};
use ssd13xx_core::bus::{
    NoPin, Parallel, Parallel6800, Parallel8080, Pins6800, Pins8080, ReadData, ReadStatus,
};

use crate::controller::Controller;
use crate::controller::Cycle::{self, Command, Data, DataRead, StatusRead};
use crate::probe::Event::{High, Low, Put};
use crate::probe::Pin::{Cs, Dc, E, Rd, Rw, Wr};
use crate::probe::{Probe, Style, on_each_style};

/// Full C, full B, full A, and C = 10110, B = 011010, A = 01101.
const PIXELS: [u8; 8] = [0xF8, 0x00, 0x07, 0xE0, 0x00, 0x1F, 0xB3, 0x4D];
const PIXELS_16BIT: [u16; 4] = [0xF800, 0x07E0, 0x001F, 0xB34D];
/// SSD1331, Table 9: `C4–C0 x B5–B3`, then `B2–B0 A4–A0 x`.
#[allow(clippy::unusual_byte_groupings)]
const PIXELS_9BIT: [[u16; 2]; 4] = [
    [0b11111_0_000, 0b000_00000_0],
    [0b00000_0_111, 0b111_00000_0],
    [0b00000_0_000, 0b000_11111_0],
    [0b10110_0_011, 0b010_01101_0],
];

fn cycles(style: Style, probe: &Probe) -> Vec<Cycle> {
    let controller = Controller::new(style, true).replay(&probe.take_log());
    assert!(controller.is_idle());
    controller.cycles
}

#[test]
fn the_6800_bus_latches_on_e_falling_and_does_not_wait_unasked() {
    let probe = Probe::default();
    let [cs, dc, e, rw] = [Cs, Dc, E, Rw].map(|pin| probe.pin(pin));
    let mut bus = Parallel6800::new(probe.lines(), Pins6800 { cs, dc, e, rw });
    assert_eq!(probe.take_log(), []);

    bus.send_commands(U8(&[0xAF])).unwrap();
    bus.send_data(U8(&[])).unwrap();
    bus.send_data(U8(&[0x12, 0x34])).unwrap();
    let expected: [&[_]; 8] = [
        &[High(Cs), Low(E)],
        &[Low(Rw), Low(Dc), Low(Cs)],
        &[Put(0xAF), High(E), Low(E)],
        &[High(Cs)],
        &[Low(Rw), High(Dc), Low(Cs)],
        &[Put(0x12), High(E), Low(E)],
        &[Put(0x34), High(E), Low(E)],
        &[High(Cs)],
    ];
    assert_eq!(probe.take_log(), expected.concat());
}

#[test]
fn the_8080_bus_latches_on_wr_rising_and_does_not_wait_unasked() {
    let probe = Probe::default();
    let [cs, dc, wr, rd] = [Cs, Dc, Wr, Rd].map(|pin| probe.pin(pin));
    let mut bus = Parallel8080::new(probe.lines(), Pins8080 { cs, dc, wr, rd });
    assert_eq!(probe.take_log(), []);

    bus.send_commands(U8(&[0xAF])).unwrap();
    bus.send_data(U8(&[])).unwrap();
    bus.send_data(U8(&[0x12, 0x34])).unwrap();
    let expected: [&[_]; 8] = [
        &[High(Cs), High(Wr), High(Rd)],
        &[Low(Dc), Low(Cs)],
        &[Put(0xAF), Low(Wr), High(Wr)],
        &[High(Cs)],
        &[High(Dc), Low(Cs)],
        &[Put(0x12), Low(Wr), High(Wr)],
        &[Put(0x34), Low(Wr), High(Wr)],
        &[High(Cs)],
    ];
    assert_eq!(probe.take_log(), expected.concat());
}

#[test]
fn writes_and_reads_keep_the_datasheets_times() {
    on_each_style!(|style, probe, pins| {
        let mut bus = Parallel::new(probe.lines(), pins).with_delay(probe.clone());
        probe.reply_with(&[0x40, 0xAB, 0xCD]);
        let mut ram = [0; 2];

        bus.send_commands(U8(&[0xAF])).unwrap();
        assert_eq!(bus.read_status().unwrap(), 0x40);
        bus.send_data(U8(&[1, 2])).unwrap();
        bus.read_data(&mut []).unwrap();
        bus.read_data(&mut ram).unwrap();
        bus.send_data(U8(&[2])).unwrap();

        assert_eq!(ram, [0xAB, 0xCD]);
        let expected: [&[_]; 3] = [
            &[Command(0xAF), StatusRead, Data(1), Data(2)],
            &[DataRead; 3],
            &[Data(2)],
        ];
        assert_eq!(cycles(style, &probe), expected.concat());
    });
}

#[test]
fn the_9_bit_bus_takes_two_cycles_a_pixel() {
    on_each_style!(|style, probe, pins| {
        let mut bus = Parallel::new_9bit(probe.lines(), pins).with_delay(probe.clone());
        bus.send_commands(U8(&[0xAF])).unwrap();
        bus.send_data(U8(&PIXELS)).unwrap();

        let with_unused_bits_high = PIXELS_9BIT.map(|[a, b]| [a | 0xFE08, b | 0xFE01]);
        probe.reply_with(with_unused_bits_high.as_flattened());
        let mut ram = [0; 8];
        bus.read_data(&mut ram).unwrap();
        assert_eq!(ram, PIXELS);

        let pixels = PIXELS_9BIT.map(|words| words.map(Data));
        let expected = [&[Command(0xAF)], pixels.as_flattened(), &[DataRead; 9]];
        assert_eq!(cycles(style, &probe), expected.concat());
    });
}

#[test]
fn the_16_bit_bus_takes_one_cycle_a_pixel_or_command_byte() {
    on_each_style!(|style, probe, pins| {
        let mut bus = Parallel::new_16bit(probe.lines(), pins).with_delay(probe.clone());
        bus.send_commands(U8(&[0x81, 0x7F, 0xAF])).unwrap();
        bus.send_data(U8(&PIXELS)).unwrap();
        bus.send_data(U16BE(&mut [0x1234])).unwrap();

        probe.reply_with(&[0xFF40]);
        assert_eq!(bus.read_status().unwrap(), 0x40);
        probe.reply_with(&PIXELS_16BIT);
        let mut ram = [0; 8];
        bus.read_data(&mut ram).unwrap();
        assert_eq!(ram, PIXELS);

        let expected: [&[_]; 4] = [
            &[0x81, 0x7F, 0xAF].map(Command),
            &PIXELS_16BIT.map(Data),
            &[Data(0x1234), StatusRead],
            &[DataRead; 5],
        ];
        assert_eq!(cycles(style, &probe), expected.concat());
    });
}

#[test]
fn half_a_pixel_is_refused_before_any_pin_moves() {
    for nine_bits in [true, false] {
        on_each_style!(|_, probe, pins| {
            let mut bus = match nine_bits {
                true => Parallel::new_9bit(probe.lines(), pins),
                false => Parallel::new_16bit(probe.lines(), pins),
            };
            for result in [
                bus.send_data(U8(&[1])),
                bus.send_data(U8(&[1, 2, 3])),
                bus.send_data(U8Iter(&mut (1..4))),
                bus.read_data(&mut [0; 3]),
            ] {
                assert!(matches!(result, Err(DisplayError::InvalidFormatError)));
            }
            assert_eq!(probe.take_log(), []);
        });
    }
}

#[test]
fn half_a_pixel_from_an_iterator_of_unknown_length_is_refused_at_the_end() {
    on_each_style!(|style, probe, pins| {
        let mut bus = Parallel::new_16bit(probe.lines(), pins).with_delay(probe.clone());
        let result = bus.send_data(U8Iter(&mut (1..).take_while(|&byte| byte <= 3)));
        assert!(matches!(result, Err(DisplayError::InvalidFormatError)));
        assert_eq!(cycles(style, &probe), [Data(0x0102)]);
    });
}

#[test]
fn debug_names_the_style_and_width() {
    let [cs, dc, wr, rd] = [NoPin; 4];
    let bus = Parallel8080::new_9bit(Probe::default().lines(), Pins8080 { cs, dc, wr, rd });
    assert_eq!(format!("{bus:?}"), "Parallel8080 { width: Bits9, .. }");
}

#[cfg(feature = "async")]
#[test]
fn async_calls_make_the_same_waveform() {
    use display_interface::AsyncWriteOnlyDataCommand as AsyncWrite;
    use embassy_futures::block_on;
    use ssd13xx_core::bus::{AsyncReadData, AsyncReadStatus};

    on_each_style!(|_, probe, pins| {
        let replies = [0x40, 0x1F0, 0x03E];
        let mut ram = [0; 2];

        let mut bus = Parallel::new_9bit(probe.lines(), pins).with_delay(probe.clone());
        probe.reply_with(&replies);
        WriteOnlyDataCommand::send_commands(&mut bus, U8(&[0xAF])).unwrap();
        WriteOnlyDataCommand::send_data(&mut bus, U8(&PIXELS)).unwrap();
        ReadStatus::read_status(&mut bus).unwrap();
        ReadData::read_data(&mut bus, &mut [0; 2]).unwrap();
        let blocking = probe.take_log();

        let (lines, pins, delay) = bus.release();
        let mut bus = Parallel::new_9bit(lines, pins).with_delay(delay);
        probe.reply_with(&replies);
        block_on(AsyncWrite::send_commands(&mut bus, U8(&[0xAF]))).unwrap();
        block_on(AsyncWrite::send_data(&mut bus, U8(&PIXELS))).unwrap();
        let status = block_on(AsyncReadStatus::read_status(&mut bus)).unwrap();
        block_on(AsyncReadData::read_data(&mut bus, &mut ram)).unwrap();

        assert_eq!(probe.take_log(), blocking);
        assert_eq!((status, ram), (0x40, [0xF8, 0x1F]));
    });
}
