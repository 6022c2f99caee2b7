//! Every `DataFormat` as one stream of bytes.

use core::slice;

use display_interface::{DataFormat, DisplayError};

/// The bytes of a [`DataFormat`] in wire order. Fused, even if the caller's iterator is not.
pub(super) struct Bytes<'a> {
    source: Source<'a>,
    second_half: Option<u8>,
}

enum Source<'a> {
    ByteSlice(slice::Iter<'a, u8>),
    ByteIter(&'a mut dyn Iterator<Item = u8>),
    WordSlice(slice::Iter<'a, u16>, ByteOrder),
    WordIter(&'a mut dyn Iterator<Item = u16>, ByteOrder),
}

#[derive(Clone, Copy)]
enum ByteOrder {
    Native,
    Big,
    Little,
}

impl ByteOrder {
    fn split(self, word: u16) -> [u8; 2] {
        match self {
            Self::Native => word.to_ne_bytes(),
            Self::Big => word.to_be_bytes(),
            Self::Little => word.to_le_bytes(),
        }
    }
}

impl<'a> Bytes<'a> {
    pub(super) fn new(format: DataFormat<'a>) -> Result<Self, DisplayError> {
        let source = match format {
            DataFormat::U8(bytes) => Source::ByteSlice(bytes.iter()),
            DataFormat::U8Iter(bytes) => Source::ByteIter(bytes),
            DataFormat::U16(words) => Source::WordSlice(words.iter(), ByteOrder::Native),
            DataFormat::U16BE(words) => Source::WordSlice(words.iter(), ByteOrder::Big),
            DataFormat::U16LE(words) => Source::WordSlice(words.iter(), ByteOrder::Little),
            DataFormat::U16BEIter(words) => Source::WordIter(words, ByteOrder::Big),
            DataFormat::U16LEIter(words) => Source::WordIter(words, ByteOrder::Little),
            _ => return Err(DisplayError::DataFormatNotImplemented),
        };
        Ok(Self {
            source,
            second_half: None,
        })
    }

    /// Whether an unread stream is known to have an odd length. An iterator need not know.
    #[cfg(feature = "parallel")]
    pub(super) fn is_known_odd(&self) -> bool {
        let (least, most) = match &self.source {
            Source::ByteSlice(bytes) => bytes.size_hint(),
            Source::ByteIter(bytes) => bytes.size_hint(),
            Source::WordSlice(..) | Source::WordIter(..) => return false,
        };
        most == Some(least) && least % 2 == 1
    }

    fn next_from_source(&mut self) -> Option<u8> {
        let [first, second] = match &mut self.source {
            Source::ByteSlice(bytes) => return bytes.next().copied(),
            Source::ByteIter(bytes) => return bytes.next(),
            Source::WordSlice(words, order) => order.split(*words.next()?),
            Source::WordIter(words, order) => order.split(words.next()?),
        };
        self.second_half = Some(second);
        Some(first)
    }
}

impl Iterator for Bytes<'_> {
    type Item = u8;

    fn next(&mut self) -> Option<u8> {
        let byte = self.second_half.take().or_else(|| self.next_from_source());
        if byte.is_none() {
            self.source = Source::ByteSlice([].iter());
        }
        byte
    }
}

/// Moves as many of `bytes` as fit to the start of `buffer`, and returns their number.
pub(super) fn fill(buffer: &mut [u8], bytes: &mut impl Iterator<Item = u8>) -> usize {
    let mut filled = 0_usize;
    for slot in buffer {
        let Some(byte) = bytes.next() else { break };
        *slot = byte;
        filled = filled.wrapping_add(1);
    }
    filled
}
