//! What the wire does after a future is dropped, as embassy-rp's and embassy-nrf's source has it.

use std::{ops::RangeInclusive, time::Duration};

use embedded_hal::digital::OutputPin;
use embedded_hal_async::{i2c::I2c, spi::SpiDevice};
use ssd13xx_sim::{Chip, Error, HalLimits, Pin, Refusal, Rule, Simulator, Spi, Yielding};

use crate::support::*;

/// A byte of I²C at 400 kHz.
const I2C_BYTE: Duration = Duration::from_nanos(22_500);

fn nrf() -> HalLimits {
    HalLimits::nrf52840().finishing_dropped_transfers()
}

fn board(limits: HalLimits) -> Simulator {
    let sim = bare(Chip::Ssd1362);
    sim.set_hal_limits(limits);
    sim.set_yielding(Yielding::PerByte);
    sim.start_trace();
    sim
}

/// Drops a write of the data bytes 1 to 30 at 1 MHz, `7 * steps` bits in.
fn cut_spi(limits: HalLimits, keeps_selected: bool, steps: usize) -> (Simulator, Spi, Pin) {
    let sim = board(limits);
    sim.set_bus_clock(1_000_000);
    sim.set_cancel_keeps_selected(keeps_selected);
    let (mut spi, mut dc) = sim.spi4();
    dc.set_high().unwrap();
    let bytes = Vec::from_iter(1..=30);
    assert_eq!(poll_times(2 + steps, spi.write(&bytes)), None);
    (sim, spi, dc)
}

/// Drops a message of the data bytes 1 to `length`, after its address and control byte.
fn cut_i2c(limits: HalLimits, length: u8) -> Simulator {
    let sim = board(limits);
    let message = Vec::from_iter([0x40].into_iter().chain(1..=length));
    assert_eq!(poll_times(4, sim.i2c(0x3C).write(0x3C, &message)), None);
    sim
}

/// The transfers that the chip has decoded.
fn heard(sim: &Simulator) -> Vec<String> {
    let trace = sim.take_trace();
    let transfers = trace.lines().filter(|line| !line.starts_with('W'));
    transfers.map(str::to_owned).collect()
}

fn line(kind: &str, bytes: RangeInclusive<u8>) -> String {
    bytes.fold(kind.to_owned(), |line, byte| format!("{line} {byte:02x}"))
}

#[test]
fn nine_bytes_leave_an_rp2040_as_time_passes() {
    let (sim, ..) = cut_spi(HalLimits::rp2040(), true, 8);
    assert_eq!(
        (heard(&sim), sim.bytes_in_flight()),
        (vec![line("D", 1..=7)], 9)
    );
    sim.advance(us(15));
    assert_eq!(heard(&sim), ["D 08"]);
    sim.advance(us(1));
    assert_eq!(heard(&sim), ["D 09"]);
    sim.advance(ms(1));
    assert_eq!(
        (heard(&sim), sim.bytes_in_flight()),
        (vec![line("D", 10..=16)], 0)
    );
    assert_eq!(sim.now(), ms(51) + us(56 + 16));
}

#[test]
fn moving_dc_at_once_turns_pixels_in_flight_into_commands() {
    let (sim, mut spi, mut dc) = cut_spi(HalLimits::rp2040(), true, 2);
    dc.set_low().unwrap();
    block_on(spi.write(&[0xA4])).unwrap();
    assert_eq!(heard(&sim), ["D 01".to_owned(), line("C", 2..=10) + " a4"]);
}

#[test]
fn any_further_write_leaves_an_rp2040_idle() {
    for further in [&[][..], &[11]] {
        let (sim, mut spi, _) = cut_spi(HalLimits::rp2040(), true, 2);
        block_on(spi.write(further)).unwrap();
        assert_eq!(heard(&sim)[1], line("D", 2..=10 + further.len() as u8));
        assert_eq!(sim.bytes_in_flight(), 0);
    }
}

#[test]
fn an_rp2040_write_is_pending_only_while_it_does_not_fit_the_fifo() {
    // The first poll is the device's own yield.
    let finishes = |spi: &mut Spi, length| poll_times(2, spi.write(&vec![0xA4; length])).is_some();
    let mut spi = board(HalLimits::rp2040()).spi4().0;
    assert_eq!(
        [9, 10, 1].map(|length| finishes(&mut spi, length)),
        [true, false, false]
    );
    assert!(!finishes(&mut board(nrf()).spi4().0, 1));
}

#[test]
fn a_released_chip_misses_the_bytes_in_flight() {
    for limits in [HalLimits::rp2040(), nrf()] {
        let (sim, mut spi, _) = cut_spi(limits, false, 4);
        sim.advance(ms(1));
        block_on(spi.write(&[0xEE])).unwrap();
        assert_eq!(heard(&sim), ["D 01 02 03", "D ee"]);
    }
}

#[test]
fn a_chip_selected_again_inside_a_byte_is_out_of_step_until_it_is_released() {
    // 28 bits are out, so the chip starts counting at the low nibble of 04.
    let (sim, mut spi, _) = cut_spi(HalLimits::rp2040(), false, 4);
    block_on(spi.write(&[0xEE])).unwrap();
    block_on(spi.write(&[0x12])).unwrap();
    assert_eq!(
        heard(&sim),
        ["D 01 02 03", "D 40 50 60 70 80 90 a0 b0 ce", "D 12"]
    );
}

#[test]
fn an_nrf_finishes_the_whole_transfer() {
    let (on_spi, ..) = cut_spi(nrf(), true, 0);
    for sim in [on_spi, cut_i2c(nrf(), 30)] {
        assert_eq!(sim.bytes_in_flight(), 30);
        sim.advance(ms(1));
        assert_eq!(
            (heard(&sim), broken(&sim)),
            (vec![line("D", 1..=30)], vec![])
        );
    }
}

#[test]
fn an_nrf_write_that_does_not_wait_returns_with_its_own_bytes_unsent() {
    let (sim, mut spi, _) = cut_spi(nrf(), true, 0);
    block_on(spi.write(&[0xEE, 0xEE])).unwrap();
    assert_eq!(
        (heard(&sim), sim.bytes_in_flight()),
        (vec![line("D", 1..=30)], 2)
    );
    assert_eq!(broken(&sim), [Rule::TransferStillRunning]);

    let sim = cut_i2c(nrf(), 3);
    block_on(sim.i2c(0x3C).write(0x3C, &[0, 0xA7])).unwrap();
    assert_eq!(heard(&sim), ["D 01 02 03"]);
    assert_eq!(broken(&sim), [Rule::TransferStillRunning]);
    sim.advance(3 * I2C_BYTE);
    assert_eq!(heard(&sim), ["C a7"]);
}

#[test]
fn an_rp2040_continues_an_i2c_message_whose_end_never_went_out() {
    for (length, wait, expected) in [
        (30, ms(1), vec![line("D", 1..=17), "D 00 a7".into()]),
        (17, ms(1), vec![line("D", 1..=17), "C a7".into()]),
        (17, ms(0), vec!["D 01 00 a7".into()]),
        (1, ms(0), vec!["D 01".into(), "C a7".into()]),
    ] {
        let sim = cut_i2c(HalLimits::rp2040(), length);
        sim.advance(wait);
        block_on(sim.i2c(0x3C).write(0x3C, &[0, 0xA7])).unwrap();
        assert_eq!(heard(&sim), expected);
        block_on(sim.i2c(0x3C).write(0x3C, &[0, 0xA4])).unwrap();
        assert_eq!(heard(&sim), ["C a4"]);
    }
    let empty = block_on(board(HalLimits::rp2040()).i2c(0x3C).write(0x3C, &[]));
    assert_eq!(empty, Err(Error::Refused(Refusal::Empty)));
}

#[test]
fn writes_that_are_not_dropped_are_the_same_under_every_hal() {
    let run = |limits, yielding| {
        let sim = board(limits);
        sim.set_yielding(yielding);
        sim.set_bus_clock(333_333);
        block_on(sim.spi4().0.write(&[0xA4; 20])).unwrap();
        block_on(sim.spi3().write(&[0xFF; 20])).unwrap();
        block_on(sim.i2c(0x3C).write(0x3C, &[0x40; 40])).unwrap();
        sim.fail_after_bytes(12);
        assert_eq!(
            block_on(sim.spi4().0.write(&[0xA7; 20])),
            Err(Error::Injected)
        );
        (sim.take_trace(), sim.stats(), sim.bytes_in_flight())
    };
    let plain = run(HalLimits::default(), Yielding::Never);
    for yielding in [Yielding::Never, Yielding::PerTransfer, Yielding::PerByte] {
        assert_eq!(run(HalLimits::rp2040(), yielding), plain);
        assert_eq!(run(nrf(), yielding), plain);
    }
}
