//! What a call puts on the data lines, or takes from them, cycle by cycle.

use core::{mem, slice};

use display_interface::{DataFormat, DisplayError};
use display_interface_parallel_gpio::OutputBus;

use super::super::Kind;
use super::super::bytes::Bytes;
use super::ReadableBus;
use super::pins::Direction;
use super::width::{Width, from_9bit_words, to_9bit_words};

/// The data lines' part in one call.
pub(super) trait Access<BUS> {
    const DIRECTION: Direction;

    fn kind(&self) -> Kind;

    fn has_cycles_left(&self) -> bool;

    /// Runs once, before the controller is selected.
    fn before_select(&mut self, _lines: &mut BUS) -> Result<(), DisplayError> {
        Ok(())
    }

    /// Runs before each strobe begins.
    fn before_strobe(&mut self, _lines: &mut BUS) -> Result<(), DisplayError> {
        Ok(())
    }

    /// Runs just before each strobe ends.
    fn during_strobe(&mut self, _lines: &mut BUS) -> Result<(), DisplayError> {
        Ok(())
    }

    /// The call's result, once the bus is idle again.
    fn outcome(&self) -> Result<(), DisplayError> {
        Ok(())
    }
}

pub(super) struct Writing<'a> {
    kind: Kind,
    width: Width,
    bytes: Bytes<'a>,
    next_word: Option<u16>,
    /// The second word of a 9-bit pixel.
    word_after: Option<u16>,
    ended_inside_pixel: bool,
}

impl<'a> Writing<'a> {
    pub(super) fn commands(commands: DataFormat<'a>) -> Result<Self, DisplayError> {
        Self::new(Kind::Command, commands, Width::Bits8)
    }

    pub(super) fn data(data: DataFormat<'a>, width: Width) -> Result<Self, DisplayError> {
        Self::new(Kind::Data, data, width)
    }

    fn new(kind: Kind, format: DataFormat<'a>, width: Width) -> Result<Self, DisplayError> {
        let bytes = Bytes::new(format)?;
        if width.is_wide() && bytes.is_known_odd() {
            return Err(DisplayError::InvalidFormatError);
        }
        let mut writing = Self {
            kind,
            width,
            bytes,
            next_word: None,
            word_after: None,
            ended_inside_pixel: false,
        };
        writing.next_word = writing.encode();
        Ok(writing)
    }

    fn encode(&mut self) -> Option<u16> {
        match self.width {
            Width::Bits8 => self.bytes.next().map(u16::from),
            Width::Bits9 => self.word_after.take().or_else(|| {
                let [first, second] = to_9bit_words(self.next_pixel()?);
                self.word_after = Some(second);
                Some(first)
            }),
            Width::Bits16 => self.next_pixel().map(u16::from_be_bytes),
        }
    }

    fn next_pixel(&mut self) -> Option<[u8; 2]> {
        let high = self.bytes.next()?;
        let low = self.bytes.next();
        self.ended_inside_pixel = low.is_none();
        Some([high, low?])
    }
}

impl<BUS: OutputBus<Word: TryFrom<u16>>> Access<BUS> for Writing<'_> {
    const DIRECTION: Direction = Direction::Write;

    fn kind(&self) -> Kind {
        self.kind
    }

    fn has_cycles_left(&self) -> bool {
        self.next_word.is_some()
    }

    fn before_strobe(&mut self, lines: &mut BUS) -> Result<(), DisplayError> {
        // The constructors pair each width with lines that it fits.
        let word = self.next_word.and_then(|word| word.try_into().ok());
        lines.set_value(word.ok_or(DisplayError::InvalidFormatError)?)?;
        self.next_word = self.encode();
        Ok(())
    }

    fn outcome(&self) -> Result<(), DisplayError> {
        if self.ended_inside_pixel {
            return Err(DisplayError::InvalidFormatError);
        }
        Ok(())
    }
}

pub(super) struct Reading<'a> {
    kind: Kind,
    width: Width,
    unfilled: slice::IterMut<'a, u8>,
    dummy_read_due: bool,
    /// The first word of a 9-bit pixel.
    word_before: Option<u16>,
}

impl<'a> Reading<'a> {
    pub(super) fn status(status: &'a mut u8) -> Self {
        Self {
            kind: Kind::Command,
            width: Width::Bits8,
            unfilled: slice::from_mut(status).iter_mut(),
            dummy_read_due: false,
            word_before: None,
        }
    }

    pub(super) fn data(bytes: &'a mut [u8], width: Width) -> Result<Self, DisplayError> {
        if width.is_wide() && bytes.len() % 2 == 1 {
            return Err(DisplayError::InvalidFormatError);
        }
        Ok(Self {
            kind: Kind::Data,
            width,
            unfilled: bytes.iter_mut(),
            dummy_read_due: true,
            word_before: None,
        })
    }

    fn decode(&mut self, word: u16) {
        match self.width {
            Width::Bits8 => self.store(&[word as u8]),
            Width::Bits9 => match self.word_before.take() {
                None => self.word_before = Some(word),
                Some(first) => self.store(&from_9bit_words([first, word])),
            },
            Width::Bits16 => self.store(&word.to_be_bytes()),
        }
    }

    fn store(&mut self, bytes: &[u8]) {
        for (byte, slot) in bytes.iter().zip(&mut self.unfilled) {
            *slot = *byte;
        }
    }
}

impl<BUS: ReadableBus<Word: Into<u16>>> Access<BUS> for Reading<'_> {
    const DIRECTION: Direction = Direction::Read;

    fn kind(&self) -> Kind {
        self.kind
    }

    fn has_cycles_left(&self) -> bool {
        !self.unfilled.as_slice().is_empty()
    }

    fn before_select(&mut self, lines: &mut BUS) -> Result<(), DisplayError> {
        lines.float()
    }

    fn during_strobe(&mut self, lines: &mut BUS) -> Result<(), DisplayError> {
        if !mem::take(&mut self.dummy_read_due) {
            self.decode(lines.sample()?.into());
        }
        Ok(())
    }
}
