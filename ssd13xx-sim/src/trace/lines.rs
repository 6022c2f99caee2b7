//! Decoding a text file into lines, in bounded memory.

use std::{
    borrow::Cow,
    io::{self, BufRead, BufReader, Chain, Cursor, ErrorKind, Read},
};

use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::{DecodeReaderBytes, DecodeReaderBytesBuilder};

/// Room for ten full frames in the wordiest spelling.
const MAX_LINE_BYTES: usize = 1 << 20;

/// The input, with the bytes that were read to detect its encoding put back in front.
type Rewound<R> = Chain<Cursor<Vec<u8>>, R>;

/// The lines of a text file in UTF-8 or UTF-16.
pub struct Lines<R> {
    input: BufReader<DecodeReaderBytes<Rewound<R>, Vec<u8>>>,
    line: Vec<u8>,
    after_carriage_return: bool,
}

impl<R: Read> Lines<R> {
    /// Reads enough to tell the encoding.
    pub fn new(mut input: R) -> io::Result<Self> {
        let mut start = Vec::new();
        input.by_ref().take(2).read_to_end(&mut start)?;
        // The file starts in ASCII, so a zero byte there gives away UTF-16 that has no mark.
        let unmarked_encoding = match start[..] {
            [1..=0x7F, 0] => Some(UTF_16LE),
            [0, 1..=0x7F] => Some(UTF_16BE),
            _ => None,
        };
        let decoder = DecodeReaderBytesBuilder::new()
            .encoding(unmarked_encoding)
            .build(Cursor::new(start).chain(input));
        Ok(Self {
            input: BufReader::new(decoder),
            line: Vec::new(),
            after_carriage_return: false,
        })
    }

    /// The next line, which LF, CRLF or CR ends. Bytes that are not UTF-8 are replaced, so that a
    /// comment may be in any code page.
    pub fn next_line(&mut self) -> io::Result<Option<Cow<'_, str>>> {
        Ok(self.next_bytes()?.map(String::from_utf8_lossy))
    }

    /// The next line, unchecked. One that is too long is an error of the kind `FileTooLarge`.
    pub fn next_bytes(&mut self) -> io::Result<Option<&[u8]>> {
        self.line.clear();
        loop {
            let available = match self.input.fill_buf() {
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                Err(error) => return Err(error),
                Ok([]) if self.line.is_empty() => return Ok(None),
                Ok([]) => break,
                Ok(available) => available,
            };
            if std::mem::take(&mut self.after_carriage_return) && available[0] == b'\n' {
                self.input.consume(1);
                continue;
            }
            let end = available
                .iter()
                .position(|&byte| byte == b'\n' || byte == b'\r');
            let length = end.unwrap_or(available.len());
            if self.line.len() + length > MAX_LINE_BYTES {
                let limit = format!("longer than {MAX_LINE_BYTES} bytes");
                return Err(io::Error::new(ErrorKind::FileTooLarge, limit));
            }
            self.line.extend_from_slice(&available[..length]);
            if end.is_some() {
                self.after_carriage_return = available[length] == b'\r';
                self.input.consume(length + 1);
                break;
            }
            self.input.consume(length);
        }
        Ok(Some(&self.line))
    }
}
