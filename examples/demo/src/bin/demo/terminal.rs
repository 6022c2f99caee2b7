//! Pictures on a terminal: fitted to it, and played in place.

use std::{
    env,
    io::{self, Write},
    thread,
    time::{Duration, Instant},
};

use embedded_graphics::{
    pixelcolor::{Rgb565, Rgb888},
    prelude::*,
};
use ssd13xx_sim::Picture;
use terminal_size::{Height, Width, terminal_size_of};

/// The title's line, and the one that the cursor rests on.
const SPARE_LINES: u32 = 2;
const DOTS_PER_LINE: u32 = 2;
const ERASE_BELOW: &str = "\x1b[J";

/// The columns and lines of standard output, if it is a terminal.
pub fn size() -> Option<(u32, u32)> {
    terminal_size_of(io::stdout())
        .map(|(Width(columns), Height(lines))| (columns.into(), lines.into()))
}

/// The picture for a terminal of `columns`, shrunk if its lines would wrap.
pub fn still(picture: &Picture, columns: u32) -> String {
    let mut text = fit(picture, columns);
    if picture.width() > columns {
        text += &format!(
            "(shrunk to fit; {} columns show every dot)\n",
            picture.width()
        );
    }
    text
}

fn fit(picture: &Picture, columns: u32) -> String {
    if picture.width() <= columns {
        return picture.to_terminal();
    }
    let rows = (picture.height() * columns / picture.width()).max(1);
    let dots = |cell: u32, cells: u32, side: u32| cell * side / cells..(cell + 1) * side / cells;
    let shrunk = Picture::from_rgb565(columns, rows, |column, row| {
        let glows: Vec<_> = dots(row, rows, picture.height())
            .flat_map(|y| dots(column, columns, picture.width()).map(move |x| picture.glow(x, y)))
            .collect();
        let [r, g, b] = [0, 1, 2].map(|channel| {
            let sum: usize = glows.iter().map(|glow| usize::from(glow[channel])).sum();
            (sum / glows.len()) as u8
        });
        Rgb565::from(Rgb888::new(r, g, b)).into_storage()
    });
    shrunk.to_terminal()
}

/// A title over the picture. It fits the height too, as the cursor cannot go back to a line that
/// has scrolled away.
fn frame(title: &str, picture: &Picture, (columns, lines): (u32, u32)) -> String {
    let rows = lines.saturating_sub(SPARE_LINES) * DOTS_PER_LINE;
    let width = (picture.width() * rows / picture.height()).clamp(1, columns);
    let title: String = title.chars().take(columns as usize).collect();
    format!("{title}\n{}", fit(picture, width))
}

/// Shows frames one over another, and leaves the terminal as it found it.
pub struct Player {
    title: &'static str,
    size: (u32, u32),
    lines_shown: usize,
    next_due: Instant,
}

impl Player {
    /// A player, if standard output is a terminal whose cursor can move.
    pub fn new(title: &'static str) -> Option<Self> {
        let is_dumb = env::var_os("TERM").is_some_and(|name| name == "dumb");
        Some(Self {
            title,
            size: size().filter(|&(_, lines)| lines > SPARE_LINES && !is_dumb)?,
            lines_shown: 0,
            next_due: Instant::now(),
        })
    }

    /// Shows `picture` once the frame before has had its time.
    pub fn show(&mut self, picture: &Picture, time: Duration) {
        let size = size().unwrap_or(self.size);
        let text = frame(self.title, picture, size);
        // Erasing every frame would flicker.
        let erase = if size == self.size { "" } else { ERASE_BELOW };
        self.replace(&format!("{erase}{text}"));
        (self.size, self.next_due) = (size, Instant::now() + time);
    }

    fn replace(&mut self, text: &str) {
        thread::sleep(self.next_due.saturating_duration_since(Instant::now()));
        let rewind = match self.lines_shown {
            0 => String::new(),
            lines => format!("\r\x1b[{lines}A"),
        };
        self.lines_shown = text.matches('\n').count();
        // If this fails, so will the report, which says why.
        let mut out = io::stdout();
        let _ = out
            .write_all((rewind + text).as_bytes())
            .and_then(|()| out.flush());
    }
}

impl Drop for Player {
    fn drop(&mut self) {
        self.replace(ERASE_BELOW);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn widest(text: &str) -> u32 {
        let widths = text.lines().map(|line| line.matches('▀').count());
        widths.max().unwrap() as u32
    }

    #[test]
    fn no_line_of_a_picture_is_wider_than_the_terminal() {
        let wide = Picture::from_gray(288, 48, |x, _| (x % 16) as u8);
        for columns in [1, 80, 287, 288, 500] {
            assert_eq!(widest(&still(&wide, columns)), columns.min(288));
        }
    }

    #[test]
    fn a_frame_is_as_large_as_fits_without_wrapping_or_scrolling() {
        for (dots, terminal, columns, lines) in [
            ((256, 64), (80, 24), 80, 11),
            ((160, 160), (80, 24), 44, 23),
            ((96, 64), (96, 34), 96, 33),
            ((96, 64), (200, 33), 93, 32),
            ((96, 64), (300, 90), 96, 33),
            ((160, 160), (1, 3), 1, 2),
        ] {
            let text = frame(
                "title",
                &Picture::from_gray(dots.0, dots.1, |_, _| 9),
                terminal,
            );
            assert_eq!((widest(&text), text.lines().count()), (columns, lines));
            assert!(text.lines().next().unwrap().len() as u32 <= terminal.0);
        }
    }
}
