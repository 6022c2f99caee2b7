//! `Spi3Wire` against the datasheets' 3-wire format: D/C, then D7 to D0.

use display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};
use embedded_hal::spi::{ErrorKind, ErrorType, Operation, SpiDevice};
use embedded_hal_mock::eh1::spi::{Mock, Transaction};
use ssd13xx_core::bus::Spi3Wire;

/// `81 7F` as `0_10000001 0_01111111` and six bits of padding.
const CONTRAST_PACKED: [u8; 3] = [0b0100_0000, 0b1001_1111, 0b1100_0000];
/// Eight data words `1_00000000`, which need no padding.
const ZEROS_PACKED: [u8; 9] = [0x80, 0x40, 0x20, 0x10, 0x08, 0x04, 0x02, 0x01, 0x00];

fn expecting(writes: &[&[u8]]) -> Mock<u8> {
    let transactions = writes.iter().flat_map(|write| {
        [
            Transaction::transaction_start(),
            Transaction::write_vec(write.to_vec()),
            Transaction::transaction_end(),
        ]
    });
    Mock::new(&transactions.collect::<Vec<_>>())
}

/// Records the writes of each transaction, and can break one.
#[derive(Default)]
struct Recorder {
    transactions: Vec<Vec<Vec<u8>>>,
    breaks_at: Vec<usize>,
}

impl Recorder {
    fn breaking_at(transactions: &[usize]) -> Self {
        Self {
            breaks_at: transactions.to_vec(),
            ..Self::default()
        }
    }

    /// What a controller receives if it drops an unfinished word when CS rises.
    fn words(&self) -> Vec<u16> {
        let mut words = Vec::new();
        for transaction in &self.transactions {
            let bits: Vec<u16> = (transaction.concat().into_iter())
                .flat_map(|byte| (0..8).rev().map(move |bit| u16::from(byte >> bit & 1)))
                .collect();
            let whole = bits.chunks_exact(9);
            words.extend(whole.map(|bits| bits.iter().fold(0, |word, bit| word << 1 | bit)));
        }
        words
    }

    fn write_lengths(&self) -> Vec<usize> {
        self.transactions.iter().flatten().map(Vec::len).collect()
    }
}

impl ErrorType for Recorder {
    type Error = ErrorKind;
}

impl SpiDevice for Recorder {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), ErrorKind> {
        let broken = self.breaks_at.contains(&self.transactions.len());
        let writes = operations.iter().map(|operation| match operation {
            Operation::Write(bytes) => bytes.to_vec(),
            other => panic!("3-wire SPI only writes, but got {other:?}"),
        });
        self.transactions.push(writes.collect());
        if broken {
            Err(ErrorKind::Other)
        } else {
            Ok(())
        }
    }
}

#[test]
fn each_byte_follows_its_dc_bit() {
    let mut bus = Spi3Wire::new(expecting(&[&CONTRAST_PACKED, &ZEROS_PACKED]));
    bus.send_commands(DataFormat::U8(&[0x81, 0x7F])).unwrap();
    bus.send_data(DataFormat::U8(&[0; 8])).unwrap();
    bus.release().done();
}

#[test]
fn no_length_or_buffer_size_makes_a_stray_word() {
    fn check<const N: usize>() {
        for len in 0..500 {
            let bytes: Vec<u8> = (0..len).map(|i| (i * 37 + len) as u8).collect();
            let mut bus = Spi3Wire::new(Recorder::default()).with_buffer::<N>();
            bus.send_data(DataFormat::U8(&bytes)).unwrap();
            bus.send_commands(DataFormat::U8(&bytes)).unwrap();

            let spi = bus.release();
            let commands = bytes.iter().map(|&byte| u16::from(byte));
            let data = commands.clone().map(|word| word | 0x100);
            assert_eq!(spi.words(), data.chain(commands).collect::<Vec<_>>());
            assert!(spi.write_lengths().iter().all(|len| (1..=N).contains(len)));
        }
    }
    check::<9>();
    check::<17>();
    check::<64>();
    check::<252>();
}

#[test]
fn default_writes_fit_the_nrf52832() {
    let mut bus = Spi3Wire::new(Recorder::default());
    bus.send_data(DataFormat::U8(&[0; 449])).unwrap();
    assert_eq!(bus.release().write_lengths(), [252, 252, 2]);
}

#[test]
fn a_failure_is_followed_by_an_empty_transaction_until_one_succeeds() {
    let mut bus = Spi3Wire::new(Recorder::breaking_at(&[0, 1]));
    let failure = bus.send_data(DataFormat::U8(&[0; 8]));
    assert!(matches!(failure, Err(DisplayError::BusWriteError)));

    let mut bus = bus.with_buffer::<9>();
    assert!(bus.send_data(DataFormat::U8(&[0; 8])).is_err());
    bus.send_data(DataFormat::U8(&[0; 8])).unwrap();
    bus.send_data(DataFormat::U8(&[0; 8])).unwrap();

    let spi = bus.release();
    let operations: Vec<_> = spi.transactions.iter().map(Vec::len).collect();
    assert_eq!(operations, [1, 0, 0, 1, 1]);
}

#[test]
fn debug_needs_nothing_of_the_device() {
    let bus = Spi3Wire::new(Recorder::default());
    assert_eq!(format!("{bus:?}"), "Spi3Wire { buffer_len: 252, .. }");
}

#[cfg(feature = "async")]
mod asynchronous {
    use display_interface::{AsyncWriteOnlyDataCommand, DataFormat};
    use embassy_futures::{block_on, poll_once};
    use embedded_hal::spi::{ErrorKind, Operation, SpiDevice};
    use ssd13xx_core::bus::Spi3Wire;

    use super::{CONTRAST_PACKED, Recorder, ZEROS_PACKED, expecting};

    /// Here a broken transaction never ends.
    impl embedded_hal_async::spi::SpiDevice for Recorder {
        async fn transaction(&mut self, ops: &mut [Operation<'_, u8>]) -> Result<(), ErrorKind> {
            match SpiDevice::transaction(self, ops) {
                Ok(()) => Ok(()),
                Err(_) => std::future::pending().await,
            }
        }
    }

    #[test]
    fn each_byte_follows_its_dc_bit() {
        let spi = expecting(&[&CONTRAST_PACKED, &ZEROS_PACKED, &ZEROS_PACKED]);
        let mut bus = Spi3Wire::new(spi).with_buffer::<9>();
        block_on(bus.send_commands(DataFormat::U8(&[0x81, 0x7F]))).unwrap();
        block_on(bus.send_data(DataFormat::U8(&[]))).unwrap();
        block_on(bus.send_data(DataFormat::U8(&[0; 16]))).unwrap();
        bus.release().done();
    }

    #[test]
    fn a_dropped_future_is_followed_by_an_empty_transaction_until_one_ends() {
        let mut bus = Spi3Wire::new(Recorder::breaking_at(&[0, 1]));
        assert!(poll_once(bus.send_data(DataFormat::U8(&[1]))).is_pending());
        assert!(poll_once(bus.send_data(DataFormat::U8(&[2]))).is_pending());
        block_on(bus.send_data(DataFormat::U8(&[3]))).unwrap();
        block_on(bus.send_data(DataFormat::U8(&[4]))).unwrap();

        let spi = bus.release();
        let operations: Vec<_> = spi.transactions.iter().map(Vec::len).collect();
        assert_eq!(operations, [1, 0, 0, 1, 1]);
        assert_eq!(spi.words(), [0x101, 0x103, 0x104]);
    }
}
