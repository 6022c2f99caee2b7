//! The lines of a CSV file, as analysers write them and as spreadsheets save them again.

use csv_core::{ReadRecordResult, Reader, ReaderBuilder};

use super::Level;

const DELIMITERS: [char; 3] = [',', ';', '\t'];

/// Splits lines into cells.
pub struct Splitter {
    reader: Reader,
    text: Vec<u8>,
    ends: Vec<usize>,
}

impl Splitter {
    /// For the delimiter that gives `line` the most cells.
    pub fn suiting(line: &str) -> Self {
        let count = |delimiter: &char| {
            let cells = line.split(*delimiter);
            cells.filter(|cell| !trim(cell).is_empty()).count()
        };
        // The last wins a tie, and commas may be decimal ones.
        let delimiter = DELIMITERS.into_iter().max_by_key(count).unwrap_or(',');
        Self {
            reader: ReaderBuilder::new().delimiter(delimiter as u8).build(),
            text: Vec::new(),
            ends: Vec::new(),
        }
    }

    /// The cells, trimmed, up to the last that holds anything.
    pub fn split(&mut self, line: &str) -> Vec<&str> {
        let line = line.trim_end_matches(is_filler);
        if self.text.len() <= line.len() {
            self.text.resize(line.len() + 1, 0);
            self.ends.resize(line.len() + 1, 0);
        }
        let Self { reader, text, ends } = self;
        reader.reset();
        let (result, _, written, mut count) = reader.read_record(line.as_bytes(), text, ends);
        if result == ReadRecordResult::InputEmpty {
            count += (reader.read_record(&[], &mut text[written..], &mut ends[count..])).3;
        }
        // Only ASCII was taken out, so the rest is still UTF-8.
        let text = str::from_utf8(&text[..written]).unwrap_or_default();
        let mut start = 0;
        let mut cells: Vec<_> = (ends[..count].iter())
            .map(|&end| text.get(std::mem::replace(&mut start, end)..end))
            .map(|cell| trim(cell.unwrap_or_default()))
            .collect();
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        cells
    }
}

/// What a spreadsheet pads a short row with.
fn is_filler(character: char) -> bool {
    DELIMITERS.contains(&character) || character.is_whitespace()
}

fn trim(cell: &str) -> &str {
    cell.trim_matches(|character: char| character == '"' || character.is_whitespace())
}

/// The words of a line that has no place for quoted delimiters, such as a comment.
pub fn words(line: &str) -> impl Iterator<Item = &str> {
    (line.split(DELIMITERS).map(trim)).filter(|word| !word.is_empty())
}

/// The text of a comment, which a spreadsheet may have quoted.
pub fn comment(line: &str) -> Option<&str> {
    let text = trim(line).strip_prefix([';', '#'])?;
    Some(trim(text))
}

/// Whether the line is a row of samples with no time.
pub fn is_samples(line: &str) -> bool {
    words(line).count() > 1 && words(line).all(|word| matches!(word, "0" | "1"))
}

pub fn parse_level(cell: &str) -> Option<Level> {
    match cell {
        "0" => Some(Level::Low),
        "1" => Some(Level::High),
        "X" | "x" => Some(Level::Unknown),
        "Z" | "z" => Some(Level::Floating),
        _ => match parse_number(cell)? {
            0.0 => Some(Level::Low),
            1.0 => Some(Level::High),
            _ => None,
        },
    }
}

/// A number with a decimal point or comma.
pub fn parse_number(cell: &str) -> Option<f64> {
    let respelled = || cell.replace(',', ".").replace('−', "-").parse();
    let number: f64 = cell.parse().or_else(|_| respelled()).ok()?;
    number.is_finite().then_some(number)
}

/// The letters alone, in lower case.
pub fn letters(text: &str) -> String {
    let letters = text.chars().filter(|letter| letter.is_alphabetic());
    letters.flat_map(char::to_lowercase).collect()
}
