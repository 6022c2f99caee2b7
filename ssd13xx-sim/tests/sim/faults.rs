//! Injected faults and dropped futures on the serial buses.

use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal_async::{delay::DelayNs, i2c::I2c, spi::SpiDevice};
use ssd13xx_sim::{Bus, Chip, Error, Simulator, Yielding};

use crate::support::*;

const SERIAL_BUSES: [Bus; 3] = [Bus::Spi4, Bus::Spi3, Bus::I2c];

/// Sends the data bytes 01, 02 and 03 in one transfer.
async fn send_three(sim: &Simulator, bus: Bus) -> Result<(), Error> {
    sim.start_trace();
    match bus {
        Bus::Spi3 => sim.spi3().write(&[0x80, 0xC0, 0xA0, 0x60]).await,
        Bus::I2c => sim.i2c(0x3C).write(0x3C, &[0x40, 1, 2, 3]).await,
        _ => {
            let (mut spi, mut dc) = sim.spi4();
            dc.set_high()?;
            spi.write(&[1, 2, 3]).await
        }
    }
}

#[test]
fn a_transfer_fails_part_way_and_only_once() {
    for bus in SERIAL_BUSES {
        for (count, arrived) in ["", "D 01\n", "D 01 02\n"].into_iter().enumerate() {
            let sim = bare(Chip::Ssd1362);
            sim.fail_after_bytes(count);
            assert_eq!(block_on(send_three(&sim, bus)), Err(Error::Injected));
            assert_eq!(sim.take_trace(), arrived);
            assert_eq!(block_on(send_three(&sim, bus)), Ok(()));
        }
    }
}

#[test]
fn a_fault_that_was_not_reached_stays_pending_until_cleared() {
    let sim = bare(Chip::Ssd1362);
    sim.fail_after_bytes(3);
    assert_eq!(block_on(send_three(&sim, Bus::Spi4)), Ok(()));
    assert!(sim.fault_pending());
    sim.clear_faults();
    assert_eq!(block_on(send_three(&sim, Bus::Spi4)), Ok(()));
}

#[test]
fn a_data_byte_is_lost_in_silence() {
    for bus in SERIAL_BUSES {
        let sim = bare(Chip::Ssd1362);
        sim.lose_data_byte_after(1);
        assert_eq!(block_on(send_three(&sim, bus)), Ok(()));
        assert_eq!(sim.take_trace(), "D 01 03\n");
    }
}

#[test]
fn a_failed_pin_keeps_its_level() {
    let sim = bare(Chip::Ssd1362);
    let (_, mut dc) = sim.spi4();
    sim.fail_after_pin_writes(1);
    assert_eq!(
        [dc.set_high(), dc.set_low()],
        [Ok(()), Err(Error::Injected)]
    );
    assert_eq!(dc.is_high(), Ok(true));
    assert_eq!(dc.set_low(), Ok(()));
}

#[test]
fn futures_yield_as_asked() {
    for bus in SERIAL_BUSES {
        let wire_bytes = if bus == Bus::Spi4 { 3 } else { 4 };
        for (yielding, polls) in [
            (Yielding::Never, 1),
            (Yielding::PerTransfer, 2),
            (Yielding::PerByte, 2 + wire_bytes),
        ] {
            let sim = bare(Chip::Ssd1362);
            sim.set_yielding(yielding);
            assert_eq!(poll_times(polls - 1, send_three(&sim, bus)), None);
            assert_eq!(poll_times(polls, send_three(&sim, bus)), Some(Ok(())));
            assert_eq!(sim.take_trace(), "D 01 02 03\n");
        }
    }
}

#[test]
fn a_dropped_future_stops_where_it_was() {
    let sim = bare(Chip::Ssd1362);
    sim.set_yielding(Yielding::PerByte);
    assert_eq!(poll_times(1, sim.delay().delay_ms(5)), None);
    block_on(sim.delay().delay_us(7));
    assert_eq!(sim.now(), ms(50) + us(7));
    assert_eq!(poll_times(3, send_three(&sim, Bus::Spi4)), None);
    assert_eq!(sim.take_trace(), "D 01 02\n");
}

#[test]
fn a_chip_left_selected_keeps_part_of_a_three_wire_word() {
    for (keeps_selected, decoded) in [(false, "D 01\n"), (true, "D ff\nC 03\n")] {
        let sim = bare(Chip::Ssd1362);
        sim.start_trace();
        sim.set_yielding(Yielding::PerByte);
        sim.set_cancel_keeps_selected(keeps_selected);
        let mut spi = sim.spi3();
        assert_eq!(poll_times(2, spi.write(&[0xFF, 0x80])), None);
        block_on(spi.write(&[0x80, 0xC0])).unwrap();
        assert_eq!(sim.take_trace(), decoded);
    }
}
