//! SPI and I²C, and the limits of real HALs.

use embedded_hal::{
    digital::OutputPin,
    i2c::{self, I2c},
    spi::{self, SpiDevice},
};
use ssd13xx_sim::{Bus, Chip, Error, HalLimits, Note, Panel, Refusal, Rule, Simulator};

use crate::support::*;

fn traced(chip: Chip) -> Simulator {
    let sim = bare(chip);
    sim.start_trace();
    sim
}

#[test]
fn four_wire_spi_follows_the_dc_pin() {
    let sim = traced(Chip::Ssd1362);
    let (mut bus, mut dc) = sim.spi4();
    bus.transaction(&mut [
        spi::Operation::Write(&[0x81]),
        spi::Operation::Write(&[0x20]),
    ])
    .unwrap();
    dc.set_high().unwrap();
    block_on(embedded_hal_async::spi::SpiDevice::write(
        &mut bus,
        &[1, 2, 3],
    ))
    .unwrap();
    assert_eq!(sim.take_trace(), "C 81 20\nD 01 02 03\n");
    let stats = sim.stats();
    assert_eq!(
        (stats.command_bytes, stats.data_bytes, stats.cost()),
        (2, 3, 21)
    );
    // Five bytes at 10 MHz.
    assert_eq!(sim.now(), ms(50) + us(4));

    bus.read(&mut [0]).unwrap();
    assert_eq!(broken(&sim), [Rule::UnsupportedRead(Bus::Spi4)]);
}

#[test]
fn three_wire_spi_drops_a_partial_word() {
    let sim = traced(Chip::Ssd1320);
    // 0 10100111, 1 00010010, and six spare bits.
    sim.spi3()
        .write(&[0b0101_0011, 0b1100_0100, 0b1011_1111])
        .unwrap();
    // Eight words fill nine bytes exactly.
    sim.spi3().write(&[0xFF; 9]).unwrap();
    assert_eq!(sim.take_trace(), "C a7\nD 12\nD ff ff ff ff ff ff ff ff\n");
    assert_eq!((sim.stats().bytes(), sim.stats().wire_bytes()), (10, 12));
}

#[test]
fn a_clock_over_the_limit_is_reported_once() {
    for (chip, legal, too_fast) in [
        (Chip::Ssd1362, 10_000_000, 10_000_001),
        (Chip::Ssd1320, 15_000_000, 16_000_000),
        (Chip::Ssd0332, 4_000_000, 4_000_001),
        (Chip::Ssd1331, 6_600_000, 6_700_000),
    ] {
        let sim = bare(chip);
        for clock in [legal, too_fast] {
            sim.set_bus_clock(clock);
            sim.command(&[0xAE]);
            sim.command(&[0xAE]);
        }
        assert!(
            matches!(broken(&sim)[..], [Rule::ClockTooFast { clock, .. }] if clock == too_fast)
        );
    }
    let sim = bare(Chip::Ssd1362);
    sim.set_bus_clock(1_000_000);
    sim.i2c(0x3C).write(0x3C, &[0, 0xAE]).unwrap();
    assert_eq!(
        broken(&sim),
        [Rule::ClockTooFast {
            clock: 1_000_000,
            limit: 400_000
        }]
    );
    assert_eq!(sim.now(), ms(50) + us(27));
}

#[test]
fn i2c_decodes_control_bytes_at_either_address() {
    for (address, other) in [(0x3C, 0x3D), (0x3D, 0x3C)] {
        let sim = traced(Chip::Ssd1362);
        let mut bus = sim.i2c(address);
        bus.write(address, &[0x80, 0xA7, 0xC0, 0x11, 0x00, 0x81, 0x40])
            .unwrap();
        block_on(embedded_hal_async::i2c::I2c::write(
            &mut bus,
            address,
            &[0x40, 0x80, 0x00],
        ))
        .unwrap();
        assert_eq!(
            bus.write(other, &[0, 0xAF]),
            Err(Error::NoAcknowledge(other))
        );
        assert_eq!(sim.take_trace(), "C a7\nD 11\nC 81 40\nD 80 00\n");
        assert_eq!((sim.stats().wire_bytes(), sim.stats().transfers), (12, 2));
        assert_eq!(broken(&sim), []);
    }
}

#[test]
fn only_the_ssd0332_gives_its_status_over_i2c() {
    let sim = bare(Chip::Ssd0332);
    let mut status = [0];
    sim.i2c(0x3C).read(0x3C, &mut status).unwrap();
    assert_eq!(status, [0x40]);
    sim.i2c(0x3C)
        .write_read(0x3C, &[0, 0xA6, 0xAF], &mut status)
        .unwrap();
    assert_eq!((status, broken(&sim)), ([0x00], vec![]));

    let sim = bare(Chip::Ssd1320);
    sim.i2c(0x3C).read(0x3C, &mut status).unwrap();
    assert_eq!(broken(&sim), [Rule::UnsupportedRead(Bus::I2c)]);
}

#[test]
fn a_missing_bus_is_reported_and_carries_nothing() {
    let sim = bare(Chip::Ssd1331);
    sim.spi3().write(&[0; 9]).unwrap();
    assert_eq!(
        sim.i2c(0x3C).write(0x3C, &[0, 0xAF]),
        Err(Error::NoAcknowledge(0x3C))
    );
    assert_eq!(
        broken(&sim),
        [
            Rule::UnsupportedBus(Bus::Spi3),
            Rule::UnsupportedBus(Bus::I2c)
        ]
    );
    assert_eq!(sim.stats().bytes(), 0);
}

#[test]
fn a_bus_that_the_module_lacks_carries_nothing() {
    for (id, bus) in [
        ("ssd1362-truly", Bus::Spi3),
        ("ssd1320-160x32", Bus::Spi4),
        ("ssd1320-160x32", Bus::I2c),
        ("ssd1320-320x132", Bus::I2c),
    ] {
        let sim = settled(Panel::from_id(id).unwrap());
        match bus {
            Bus::Spi3 => sim.spi3().write(&[0xFF; 2]).unwrap(),
            Bus::Spi4 => sim.spi4().0.write(&[0xA7]).unwrap(),
            _ => assert_eq!(
                sim.i2c(0x3C).write(0x3C, &[0, 0xA7]),
                Err(Error::NoAcknowledge(0x3C))
            ),
        }
        assert_eq!(
            (broken(&sim), sim.stats().bytes()),
            (vec![Rule::BusNotOnModule(bus)], 0)
        );
        assert_eq!(sim.notes(), [Note::BusNotOnModule(bus)]);

        sim.replay("C a7".as_bytes()).unwrap();
        assert_eq!((sim.registers().inverse, broken(&sim)), (true, vec![]));
    }
}

#[test]
fn linux_loses_a_control_byte_in_a_write_of_its_own() {
    let sim = traced(Chip::Ssd1362);
    let split = || {
        [
            i2c::Operation::Write(&[0x40]),
            i2c::Operation::Write(&[0x41, 0x42]),
        ]
    };
    sim.i2c(0x3C).transaction(0x3C, &mut split()).unwrap();
    sim.set_hal_limits(HalLimits::linux());
    sim.i2c(0x3C).transaction(0x3C, &mut split()).unwrap();
    assert_eq!(sim.take_trace(), "D 41 42\nD 42\n");
    assert_eq!(broken(&sim), [Rule::IllegalControlByte(0x41)]);
}

#[test]
fn hals_refuse_one_byte_over_their_limit() {
    static FLASH: [u8; 1000] = [0x40; 1000];
    let ram = vec![0x40; 9000];
    let too_long = |limit| Refusal::TooLong {
        length: limit + 1,
        limit,
    };
    let from_flash = |limit| Refusal::FromFlash {
        length: limit + 1,
        limit,
    };
    for (limits, bus, source, limit, refusal) in [
        (
            HalLimits::linux(),
            Bus::Spi4,
            &ram[..],
            4096,
            too_long(4096),
        ),
        (HalLimits::linux(), Bus::I2c, &ram, 8192, too_long(8192)),
        (HalLimits::nrf52832(), Bus::I2c, &ram, 255, too_long(255)),
        (
            HalLimits::nrf52832(),
            Bus::Spi4,
            &FLASH,
            255,
            from_flash(255),
        ),
        (
            HalLimits::nrf52840(),
            Bus::Spi4,
            &FLASH,
            512,
            from_flash(512),
        ),
        (
            HalLimits::nrf52840(),
            Bus::I2c,
            &FLASH[7..],
            512,
            from_flash(512),
        ),
    ] {
        let sim = bare(Chip::Ssd1320);
        sim.set_hal_limits(limits.with_flash(&FLASH));
        let write = |length| match bus {
            Bus::I2c => sim.i2c(0x3C).write(0x3C, &source[..length]),
            _ => sim.spi4().0.write(&source[..length]),
        };
        assert_eq!(write(limit + 1), Err(Error::Refused(refusal)));
        assert_eq!(
            (broken(&sim), sim.stats().bytes()),
            (vec![Rule::Refused(refusal)], 0)
        );
        assert_eq!(write(limit), Ok(()));
    }
}

#[test]
fn spidev_sums_a_transaction_and_empty_writes_can_be_refused() {
    let sim = bare(Chip::Ssd1320);
    sim.set_hal_limits(HalLimits::linux().refusing_empty_writes());
    let (mut bus, half) = (sim.spi4().0, [0; 2049]);
    assert_eq!(
        bus.transaction(&mut [spi::Operation::Write(&half), spi::Operation::Write(&half)]),
        Err(Error::Refused(Refusal::TooLong {
            length: 4098,
            limit: 4096
        }))
    );
    assert_eq!(bus.write(&[]), Err(Error::Refused(Refusal::Empty)));
    assert_eq!(
        sim.i2c(0x3C).write(0x3C, &[]),
        Err(Error::Refused(Refusal::Empty))
    );
}
