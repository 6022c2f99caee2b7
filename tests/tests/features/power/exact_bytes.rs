//! Reset and start-up on embedded-hal-mock, byte for byte.

use display_interface::{
    AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
};
use display_interface_spi::SPIInterface;
use embedded_hal::{digital::OutputPin, spi::SpiBus};
use embedded_hal_mock::eh1::{
    delay::{self, CheckedDelay},
    digital::{
        self,
        State::{High, Low},
    },
    spi,
};
use ssd13xx_core::{Display, Panel, controller::Controller, format::Format};

use crate::support::*;

/// Hands the mocks one byte at a time, so that it does not matter where transfers are split.
#[derive(Clone)]
struct Bytewise {
    spi: spi::Mock<u8>,
    dc: digital::Mock,
}

impl Bytewise {
    fn expecting(bytes: impl Iterator<Item = (digital::State, u8)>) -> Self {
        let (levels, writes): (Vec<_>, Vec<_>) = bytes
            .map(|(dc, byte)| (digital::Transaction::set(dc), spi::Transaction::write(byte)))
            .unzip();
        Self {
            spi: spi::Mock::new(&writes),
            dc: digital::Mock::new(&levels),
        }
    }

    fn send(&mut self, is_data: bool, bytes: DataFormat<'_>) -> Result<(), DisplayError> {
        let DataFormat::U8(bytes) = bytes else {
            return Err(DisplayError::DataFormatNotImplemented);
        };
        for &byte in bytes {
            self.dc.set_state(is_data.into()).unwrap();
            self.spi.write(&[byte]).unwrap();
        }
        Ok(())
    }
}

impl WriteOnlyDataCommand for Bytewise {
    fn send_commands(&mut self, bytes: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send(false, bytes)
    }

    fn send_data(&mut self, bytes: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send(true, bytes)
    }
}

impl AsyncWriteOnlyDataCommand for Bytewise {
    async fn send_commands(&mut self, bytes: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send(false, bytes)
    }

    async fn send_data(&mut self, bytes: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send(true, bytes)
    }
}

struct StartUp {
    /// Microseconds with the reset pin high, low and high again, then those of `init`.
    waits: &'static [u32],
    set_up: &'static str,
    ram_bytes: usize,
    switch_on: &'static str,
}

impl StartUp {
    fn assert_sent_for<C: Controller, F: Format>(self, panel: Panel<C, F>) {
        let commands = |text| hex(text).into_iter().map(|byte| (Low, byte));
        both_ways!(|Io| {
            let mut bus = Bytewise::expecting(
                commands(self.set_up)
                    .chain(std::iter::repeat_n((High, 0), self.ram_bytes))
                    .chain(commands(self.switch_on)),
            );
            let mut reset = digital::Mock::new(&[High, Low, High].map(digital::Transaction::set));
            let waits = self.waits.iter().copied().map(delay::Transaction::delay_us);
            let mut delay = CheckedDelay::new(&waits.collect::<Vec<_>>());

            let mut frame = vec![0xA5; panel.frame_len()];
            let mut display =
                Display::<_, _, _, _, Io>::new(bus.clone(), panel).buffered(&mut frame);
            display
                .reset(&mut reset, &mut delay)
                .finish()
                .await
                .unwrap();
            display.init(&mut delay).finish().await.unwrap();
            // The frame is as black as RAM, so the mocks expect nothing of this.
            display.flush().finish().await.unwrap();

            bus.spi.done();
            bus.dc.done();
            reset.done();
            delay.done();
        });
    }
}

/// The module's own start-up code, with `FD` for its misprinted `F0` and its rated contrast. It
/// leaves `23`, `A3` and `B5` at their reset values, which are sent here.
#[test]
fn ssd1362_starts_with_the_values_of_trulys_datasheet() {
    StartUp {
        waits: &[1_000, 100, 100, 49_000, 1_000, 200_000],
        set_up:
            "FD 12  AB 01  AE  23 00  AD 8E  B1 22  B3 A0  B5 0A  B6 04  B9  BC 10  BD 01  BE 07
                 A0 C1  A8 3F  A2 00  A1 00  A3 00 40  81 DF  A4  15 00 7F  75 00 3F",
        ram_bytes: 256 * 64 / 2,
        switch_on: "A1 00  AF",
    }
    .assert_sent_for(ssd1362::panel::TRULY_OEL9M1020);
}

#[test]
fn ssd1320_starts_with_its_reset_values() {
    StartUp {
        waits: &[20_000, 1_000, 1_000, 100_000],
        set_up: "FD 12  AE  A4  AD 00  BC 1E  BF  D5 41  D8 F5  D9 72  DB 20
                 20 00  25 00  A0  C8  DA 12  A8 9F  D3 00  81 7F  A6  21 00 4F  22 00 9F",
        ram_bytes: 160 * 160 / 2,
        switch_on: "A2 00  AF",
    }
    .assert_sent_for(ssd1320::panel::GENERIC_160X160);
}

#[test]
fn ssd1331_starts_with_the_usual_modules_values() {
    StartUp {
        waits: &[20_000, 1_000, 1_000, 6_000, 100_000],
        set_up: "FD 12  2E  AE  AD 8E  B0 0B  B1 31  B3 F0  8A 64 8B 78 8C 64  B9  BB 3A  BE 3E
                 87 06  A0 72  A8 3F  A2 00  81 91 82 50 83 7D  A4  15 00 5F  75 00 3F",
        ram_bytes: 96 * 64 * 2,
        switch_on: "A1 00  AF",
    }
    .assert_sent_for(ssd1331::panel::GENERIC_96X64);
}

#[test]
fn ssd0332_starts_with_only_its_own_commands() {
    StartUp {
        waits: &[20_000, 1_000, 1_000, 6_000, 100_000],
        set_up: "AE  AD 8F  B0 00  B1 74  B3 D0  B9  BB 1F BC 1F BD 1F  BE 3F  87 07
                 A0 60  A8 3F  A2 00  81 A0 82 60 83 B0  A4  15 00 5F  75 00 3F",
        ram_bytes: 96 * 64 * 2,
        // The NOP makes the chip store the last byte.
        switch_on: "E3  A1 00  AF",
    }
    .assert_sent_for(ssd0332::panel::GENERIC_96X64);
}

#[test]
fn parameters_go_with_dc_low_and_release_gives_back_the_bus() {
    both_ways!(|Io| {
        let spi = spi::Mock::new(&[
            spi::Transaction::transaction_start(),
            spi::Transaction::write_vec(vec![0x81, 0x9F]),
            spi::Transaction::transaction_end(),
        ]);
        let dc = digital::Mock::new(&[digital::Transaction::set(Low)]);
        let mut display = Display::<_, _, _, _, Io>::new(
            SPIInterface::new(spi, dc),
            ssd1362::panel::WINSTAR_WEA025664A,
        );
        display.attach();
        display.set_brightness(255).finish().await.unwrap();

        let (mut spi, mut dc) = display.release().release();
        spi.done();
        dc.done();
    });
}
