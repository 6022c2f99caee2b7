//! A made-up controller, added with nothing but the core's public items.

use display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};
use embedded_graphics::{pixelcolor::Gray4, prelude::*, primitives::Rectangle};
use embedded_hal_mock::eh1::{delay::NoopDelay, digital};
use ssd13xx_core::{
    Blocking, Display, Error, Pair, Panel, Rotation,
    command::{Command, Encode},
    controller::{Addressing, Brightness, Controller, Script},
};

/// 16x4 gray dots, with its own opcodes for windows, flipping and contrast.
#[derive(Clone, Copy)]
struct Fifth<const COLUMNS: u16 = 8> {
    contrast: u8,
    /// Wiring, which only `address` sends.
    is_split: bool,
}

impl<const COLUMNS: u16> Fifth<COLUMNS> {
    const RATED: Self = Self {
        contrast: 0xC0,
        is_split: false,
    };
}

impl<const COLUMNS: u16> Controller for Fifth<COLUMNS> {
    type Format = Gray4;

    const COLUMNS: u16 = COLUMNS;
    const ROWS: u16 = 4;
    const MIN_MULTIPLEX: u16 = 1;
    const MAX_PARAMETERS: u8 = 2;
    const SET_COLUMNS: u8 = 0x2A;
    const SET_ROWS: u8 = 0x2B;

    const BEFORE_RESET_US: u32 = 1_000;
    const RESET_US: u32 = 10;
    const BEFORE_COMMANDS_US: u32 = 5_000;
    const DISPLAY_ON_US: u32 = 20_000;
    const VCC_OFF_US: u32 = 0;

    fn rouse(&self, script: &mut Script) {
        script.push(&[0x11]);
    }

    fn configure(&self, script: &mut Script) {
        Sparkle(false).encode(script);
    }

    fn address(&self, addressing: Addressing, script: &mut Script) {
        let flips = u8::from(addressing.rows_reversed) << 4 | u8::from(addressing.columns_reversed);
        script.push(&[0x36, u8::from(self.is_split) << 7 | flips]);
    }

    fn brightness(&self, brightness: Brightness, script: &mut Script) {
        script.push(&[0x51, brightness.of(self.contrast)]);
    }
}

/// A command that only this chip has.
struct Sparkle(bool);

impl Encode for Sparkle {
    fn encode(&self, script: &mut Script) {
        script.push(&[0x5A, self.0.into()]);
    }
}

impl Command<Fifth> for Sparkle {}

/// A bus that writes down its bytes, with data in brackets.
struct Log(String);

impl Log {
    fn write(
        &mut self,
        bytes: DataFormat<'_>,
        [open, close]: [&str; 2],
    ) -> Result<(), DisplayError> {
        let DataFormat::U8(bytes) = bytes else {
            return Err(DisplayError::DataFormatNotImplemented);
        };
        self.0
            .extend(bytes.iter().map(|byte| format!("{open}{byte:02X}{close} ")));
        Ok(())
    }
}

impl WriteOnlyDataCommand for Log {
    fn send_commands(&mut self, bytes: DataFormat<'_>) -> Result<(), DisplayError> {
        self.write(bytes, ["", ""])
    }

    fn send_data(&mut self, bytes: DataFormat<'_>) -> Result<(), DisplayError> {
        self.write(bytes, ["[", "]"])
    }
}

#[test]
fn a_fifth_controller_starts_draws_and_takes_commands() -> Result<(), Error> {
    const PANEL: Panel<Fifth, Gray4> = Panel::new(Fifth::RATED, 16, 4);
    let mut frame = [0; PANEL.frame_len()];
    let mut display = Display::<_, _, _, _, Blocking>::new(Log(String::new()), PANEL)
        .with_orientation(Rotation::Deg180)
        .buffered(&mut frame);
    let levels = [
        digital::State::High,
        digital::State::Low,
        digital::State::High,
    ];
    let mut reset = digital::Mock::new(&levels.map(digital::Transaction::set));

    display.reset(&mut reset, &mut NoopDelay)?;
    display.init(&mut NoopDelay)?;
    let dots = Rectangle::new(Point::new(8, 3), Size::new(8, 1));
    display.fill_contiguous(&dots, (1..=8).map(Gray4::new))?;
    display.flush()?;
    display.set_brightness(128)?;
    display.send(Sparkle(true))?;
    reset.done();

    let expected = [
        "11 AE 5A 00 36 11 A8 03 A2 00 51 C0 A4 2A 00 07 2B 00 03 ",
        &"[00] ".repeat(32),
        "A1 00 AF ",
        "2A 04 07 2B 03 03 [12] [34] [56] [78] ",
        "51 60 5A 01 ",
    ];
    assert_eq!(display.release().0, expected.concat());
    Ok(())
}

#[test]
fn a_fifth_controller_takes_new_settings_and_refuses_new_wiring() -> Result<(), Error> {
    let rated: Fifth = Fifth::RATED;
    let mut display =
        Display::<_, _, _, _, Blocking>::new(Log(String::new()), Panel::new(rated, 16, 4));
    display.init(&mut NoopDelay)?;
    let (mut display, _) = display.replace_bus(Log(String::new()));

    let split = Fifth {
        contrast: 1,
        is_split: true,
    };
    crate::support::assert_refused(display.set_chip(split), "wiring");
    assert_eq!(display.chip().contrast, 0xC0);
    display.set_chip(Fifth {
        contrast: 0x30,
        ..rated
    })?;
    assert_eq!(display.release().0, "5A 00 51 30 ");
    Ok(())
}

#[test]
fn double_buffering_takes_a_pair_of_up_to_256_column_addresses() {
    fn start<const COLUMNS: u16>() -> Result<(), Error> {
        let panel = Panel::new(Fifth::<COLUMNS>::RATED, 2 * COLUMNS, 4).side_by_side();
        let bus = Pair::new(Log(String::new()), Log(String::new()));
        let mut memory = vec![0; panel.shadow_len()];
        let display = Display::<_, _, _, _, Blocking>::new(bus, panel);
        display.double_buffered(&mut memory).0.init(&mut NoopDelay)
    }
    assert_eq!(start::<128>(), Ok(()));
    let refusal = start::<129>().unwrap_err().to_string();
    assert!(refusal.contains("256 column addresses"), "{refusal}");
}
