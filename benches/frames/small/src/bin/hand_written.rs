//! The driver that a user would write: a one-bit array, widened and sent whole.
#![no_std]
#![no_main]

use core::convert::Infallible;

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use embedded_hal::{delay::DelayNs, digital::OutputPin, spi::SpiDevice};
use small_firmware::{Delay, Pin, Spi, board, check, play, screen};

/// The settings of the Truly module, and display on.
const START_UP: [u8; 24] = [
    0xAB, 0x01, 0xAD, 0x8E, 0xB1, 0x22, 0xB3, 0xA0, 0xB6, 0x04, 0xBC, 0x10, 0xBD, 0x01, 0xBE, 0x07,
    0xA0, 0xC1, 0xA8, 0x3F, 0x81, 0xDF, 0xA4, 0xAF,
];
const WHOLE_WINDOW: [u8; 6] = [0x15, 0, 127, 0x75, 0, 63];
/// The byte for each two pixels.
const GRAYS: [u8; 4] = [0x00, 0x0F, 0xF0, 0xFF];

struct Bits<'a>(&'a mut [[u8; 32]; 64]);

impl OriginDimensions for Bits<'_> {
    fn size(&self) -> Size {
        Size::new(256, 64)
    }
}

impl DrawTarget for Bits<'_> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<BinaryColor>>,
    {
        for Pixel(Point { x, y }, color) in pixels {
            if (0..256).contains(&x) && (0..64).contains(&y) {
                let (byte, bit) = (&mut self.0[y as usize][x as usize / 8], 0x80 >> (x % 8));
                *byte = if color.is_on() {
                    *byte | bit
                } else {
                    *byte & !bit
                };
            }
        }
        Ok(())
    }

    fn clear(&mut self, color: BinaryColor) -> Result<(), Infallible> {
        self.0
            .as_flattened_mut()
            .fill(if color.is_on() { 0xFF } else { 0 });
        Ok(())
    }
}

fn flush(bits: &Bits, spi: &mut Spi, dc: &mut Pin) -> Result<(), Infallible> {
    dc.set_low()?;
    spi.write(&WHOLE_WINDOW)?;
    dc.set_high()?;
    let mut line = [[0; 4]; 32];
    for row in bits.0.iter() {
        for (grays, byte) in line.iter_mut().zip(row) {
            let pair = |shift: u8| GRAYS[usize::from(byte >> shift & 3)];
            *grays = [pair(6), pair(4), pair(2), pair(0)];
        }
        spi.write(line.as_flattened())?;
    }
    Ok(())
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let (mut spi, mut dc, mut reset) = board();
    for level in [false, true] {
        check(reset.set_state(level.into()));
        Delay.delay_ms(100);
    }
    check(dc.set_low());
    check(spi.write(&START_UP));
    Delay.delay_ms(200);
    let mut bits = Bits(&mut [[0; 32]; 64]);
    play(|n| {
        check(screen::draw(n, &mut bits));
        check(flush(&bits, &mut spi, &mut dc));
    })
}
