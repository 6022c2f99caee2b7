//! Tables of figures, each beside its limit.

use alloc::{
    format,
    string::{String, ToString},
};
use core::fmt::{Display, Write};

/// Prints Markdown tables, and counts the figures that miss their limits.
pub struct Report<W> {
    out: W,
    misses: usize,
}

impl<W: Write> Report<W> {
    pub const fn new(out: W) -> Self {
        Self { out, misses: 0 }
    }

    pub const fn passed(&self) -> bool {
        self.misses == 0
    }

    /// Starts a table whose first column holds the rows' labels.
    pub fn table(&mut self, title: &str, columns: &[&str]) {
        writeln!(self.out).unwrap();
        self.row(title, columns);
        self.row("---", columns.iter().map(|_| "--:"));
    }

    pub fn row(&mut self, label: &str, cells: impl IntoIterator<Item: Display>) {
        let mut line = format!("| {label:36} |");
        for cell in cells {
            write!(line, " {:>15} |", cell.to_string()).unwrap();
        }
        writeln!(self.out, "{line}").unwrap();
    }

    /// A cell with a figure, and in brackets the limit that it `holds` or misses.
    pub fn judge(&mut self, figure: impl Display, limit: impl Display, holds: bool) -> String {
        self.misses += usize::from(!holds);
        format!("{figure} ({limit}){}", if holds { "" } else { " MISS" })
    }

    pub fn at_most(&mut self, figure: usize, limit: usize) -> String {
        self.judge(figure, limit, figure <= limit)
    }
}

/// Where a report goes on the host.
#[cfg(feature = "std")]
pub struct Stdout;

#[cfg(feature = "std")]
impl Write for Stdout {
    fn write_str(&mut self, text: &str) -> core::fmt::Result {
        print!("{text}");
        Ok(())
    }
}
