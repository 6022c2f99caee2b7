//! `I2cBus` against the datasheets' format: address `011110 SA0`, control byte `Co D/C 000000`.

use display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};
use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, Operation};
use embedded_hal_mock::eh1::i2c::{Mock, Transaction};
use ssd13xx_core::bus::{I2cAddress, I2cBus, ReadStatus};

const ADDRESSES: [(I2cAddress, u8); 2] = [
    (I2cAddress::Sa0Low, 0b011_1100),
    (I2cAddress::Sa0High, 0b011_1101),
];
/// D6 of the SSD0332's status byte.
const DISPLAY_OFF: u8 = 0b0100_0000;

/// A command, five bytes of data through a five-byte buffer, and a status read.
fn conversation(address: u8) -> Mock {
    Mock::new(&[
        Transaction::write(address, vec![0x00, 0x81, 0x7F]),
        Transaction::write(address, vec![0x40, 1, 2, 3, 4]),
        Transaction::write(address, vec![0x40, 5]),
        Transaction::read(address, vec![DISPLAY_OFF]),
    ])
}

/// A write that fails, then a read that fails.
fn failures() -> Mock {
    Mock::new(&[
        Transaction::write(0x3C, vec![0x40, 1, 2]).with_error(ErrorKind::Bus),
        Transaction::read(0x3C, vec![0]).with_error(ErrorKind::Bus),
    ])
}

#[derive(Default)]
struct Recorder {
    writes: Vec<Vec<u8>>,
}

impl ErrorType for Recorder {
    type Error = ErrorKind;
}

impl I2c for Recorder {
    fn transaction(&mut self, _: u8, operations: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        let [Operation::Write(bytes)] = operations else {
            panic!("expected a single write, but got {operations:?}");
        };
        self.writes.push(bytes.to_vec());
        Ok(())
    }
}

fn writes_of(data: DataFormat<'_>) -> Vec<Vec<u8>> {
    let mut bus = I2cBus::new(Recorder::default(), I2cAddress::Sa0Low).with_buffer::<6>();
    bus.send_data(data).unwrap();
    bus.release().writes
}

#[test]
fn writes_and_reads_at_either_address() {
    for (address, on_the_wire) in ADDRESSES {
        let mut bus = I2cBus::new(conversation(on_the_wire), address).with_buffer::<5>();
        bus.send_commands(DataFormat::U8(&[0x81, 0x7F])).unwrap();
        bus.send_data(DataFormat::U8(&[])).unwrap();
        bus.send_data(DataFormat::U8(&[1, 2, 3, 4, 5])).unwrap();
        assert_eq!(bus.read_status().unwrap(), DISPLAY_OFF);
        bus.release().done();
    }
}

#[test]
fn a_failure_ends_the_call() {
    let mut bus = I2cBus::new(failures(), I2cAddress::Sa0Low).with_buffer::<3>();
    let write = bus.send_data(DataFormat::U8(&[1, 2, 3, 4]));
    assert!(matches!(write, Err(DisplayError::BusWriteError)));
    let read = bus.read_status();
    assert!(matches!(read, Err(DisplayError::BusWriteError)));
    bus.release().done();
}

#[test]
fn a_frame_costs_under_two_percent_in_even_payloads_that_fit_the_nrf52832() {
    for frame_len in [2560, 8192, 12_288, 12_800] {
        let frame: Vec<u8> = (0..frame_len).map(|i| (i % 251) as u8).collect();
        let mut bus = I2cBus::new(Recorder::default(), I2cAddress::Sa0Low);
        for slice in frame.chunks(4096) {
            bus.send_data(DataFormat::U8(slice)).unwrap();
        }

        let writes = bus.release().writes;
        let payloads: Vec<_> = writes.iter().map(|write| &write[1..]).collect();
        assert_eq!(payloads.concat(), frame);
        assert!(payloads.iter().all(|payload| payload.len() % 2 == 0));
        assert_eq!(writes.iter().map(Vec::len).max(), Some(255));
        let with_addresses: usize = writes.iter().map(|write| 1 + write.len()).sum();
        assert!(with_addresses * 100 <= frame_len * 102);
    }
}

#[test]
fn every_format_gives_its_byte_order_and_is_left_unchanged() {
    let bytes = [1, 2, 3, 4, 5, 6];
    let mut big = [0x0102, 0x0304, 0x0506];
    let mut little = [0x0201, 0x0403, 0x0605];
    let native = big.map(u16::to_be);
    let formats = [
        DataFormat::U8(&bytes),
        DataFormat::U8Iter(&mut bytes.into_iter()),
        DataFormat::U16(&native),
        DataFormat::U16BEIter(&mut big.into_iter()),
        DataFormat::U16LEIter(&mut little.into_iter()),
        DataFormat::U16BE(&mut big),
        DataFormat::U16LE(&mut little),
    ];
    for format in formats {
        let expected = [vec![0x40, 1, 2, 3, 4], vec![0x40, 5, 6]];
        assert_eq!(writes_of(format), expected);
    }
    assert_eq!((big[0], little[0]), (0x0102, 0x0201));
}

#[test]
fn an_iterator_ends_at_its_first_none() {
    let mut items = [Some(1), None, Some(2)].into_iter();
    let mut resuming = std::iter::from_fn(|| items.next().flatten());
    assert_eq!(writes_of(DataFormat::U8Iter(&mut resuming)), [[0x40, 1]]);
}

#[test]
fn debug_needs_nothing_of_the_bus() {
    let bus = I2cBus::new(Recorder::default(), I2cAddress::Sa0High);
    let expected = "I2cBus { address: Sa0High, buffer_len: 255, .. }";
    assert_eq!(format!("{bus:?}"), expected);
}

#[cfg(feature = "async")]
mod asynchronous {
    use display_interface::{AsyncWriteOnlyDataCommand, DataFormat, DisplayError};
    use embassy_futures::block_on;
    use ssd13xx_core::bus::{AsyncReadStatus, I2cAddress, I2cBus};

    use super::{ADDRESSES, DISPLAY_OFF, conversation, failures};

    #[test]
    fn writes_and_reads_at_either_address() {
        for (address, on_the_wire) in ADDRESSES {
            let mut bus = I2cBus::new(conversation(on_the_wire), address).with_buffer::<5>();
            block_on(bus.send_commands(DataFormat::U8(&[0x81, 0x7F]))).unwrap();
            block_on(bus.send_data(DataFormat::U8(&[]))).unwrap();
            block_on(bus.send_data(DataFormat::U8(&[1, 2, 3, 4, 5]))).unwrap();
            assert_eq!(block_on(bus.read_status()).unwrap(), DISPLAY_OFF);
            bus.release().done();
        }
    }

    #[test]
    fn a_failure_ends_the_call() {
        let mut bus = I2cBus::new(failures(), I2cAddress::Sa0Low).with_buffer::<3>();
        let write = block_on(bus.send_data(DataFormat::U8(&[1, 2, 3, 4])));
        assert!(matches!(write, Err(DisplayError::BusWriteError)));
        let read = block_on(bus.read_status());
        assert!(matches!(read, Err(DisplayError::BusWriteError)));
        bus.release().done();
    }
}
