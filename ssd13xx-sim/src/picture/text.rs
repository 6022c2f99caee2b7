//! Pictures as text.

use std::{
    fmt,
    hash::{DefaultHasher, Hash, Hasher},
    ops::Range,
};

use super::Picture;

const GRAY_CHARACTERS: &[u8; 16] = b".123456789ABCDE#";
/// Indexed by red, green and blue as bits 2, 1 and 0.
const COLOR_CHARACTERS: &[u8; 8] = b".BGCRMYW";
/// `{:?}` shrinks a picture with more dots, so that a failed `assert_eq!` fits a screen.
const MAX_DEBUG_DOTS: usize = 1024;
const SKETCH_COLUMNS: u32 = 48;
const SKETCH_LINES: u32 = 8;

impl Picture {
    /// One character a dot, and one line a row.
    ///
    /// Gray levels are `.`, `1` to `E` in hex, and `#` for 15. A colour is `.` or the initial of the
    /// nearest of red, green, blue, cyan, magenta, yellow and white, in lower case if it is below
    /// half brightness.
    pub fn to_ascii(&self) -> String {
        let row = |y| {
            (0..self.width)
                .map(move |x| self.character(x, y))
                .chain(['\n'])
        };
        (0..self.height).flat_map(row).collect()
    }

    fn character(&self, x: u32, y: u32) -> char {
        if !self.color {
            return GRAY_CHARACTERS[usize::from(self.gray(x, y))].into();
        }
        let rgb = self.rgb(x, y);
        let peak = rgb[0].max(rgb[1]).max(rgb[2]);
        let index = rgb.iter().fold(0, |index, &channel| {
            index << 1 | usize::from(channel > peak / 2)
        });
        let character = char::from(COLOR_CHARACTERS[index]);
        if peak < 128 {
            character.to_ascii_lowercase()
        } else {
            character
        }
    }

    /// The [`glow`](Self::glow)ing dots for a true-colour terminal, two rows a line.
    pub fn to_terminal(&self) -> String {
        let mut text = String::new();
        for y in (0..self.height).step_by(2) {
            let mut current = None;
            for x in 0..self.width {
                let lower = if y + 1 < self.height {
                    self.glow(x, y + 1)
                } else {
                    [0; 3]
                };
                let colors = (self.glow(x, y), lower);
                if current.replace(colors) != Some(colors) {
                    let ([r, g, b], [lower_r, lower_g, lower_b]) = colors;
                    text += &format!("\x1b[38;2;{r};{g};{b};48;2;{lower_r};{lower_g};{lower_b}m");
                }
                text.push('▀');
            }
            text += "\x1b[0m\n";
        }
        text
    }
}

impl fmt::Debug for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Picture {}x{}", self.width, self.height)?;
        if f.alternate() || self.dots.len() <= MAX_DEBUG_DOTS {
            return write!(f, "\n{}", self.to_ascii());
        }
        writeln!(f, ", shrunk; {{:#?}} prints every dot")?;
        for rows in parts(self.height, SKETCH_LINES) {
            for columns in parts(self.width, SKETCH_COLUMNS) {
                let dots = rows
                    .clone()
                    .flat_map(|y| columns.clone().map(move |x| (x, y)));
                let brightest = dots.max_by_key(|&(x, y)| self.gray(x, y));
                write!(
                    f,
                    "{}",
                    brightest.map_or(' ', |(x, y)| self.character(x, y))
                )?;
            }
            // The sketch hides small differences, and this shows which rows hold them.
            let mut checksum = DefaultHasher::new();
            let width = self.width as usize;
            let dots = &self.dots[rows.start as usize * width..rows.end as usize * width];
            (self.color, dots).hash(&mut checksum);
            let (checksum, last) = (checksum.finish() as u32, rows.end - 1);
            writeln!(f, " {checksum:08x} rows {}-{last}", rows.start)?;
        }
        Ok(())
    }
}

/// Cuts `0..len` into at most `count` ranges, all but the last of one length.
fn parts(len: u32, count: u32) -> impl Iterator<Item = Range<u32>> {
    let step = len.div_ceil(count);
    (0..len)
        .step_by(step as usize)
        .map(move |start| start..len.min(start + step))
}
