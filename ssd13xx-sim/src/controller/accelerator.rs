//! The drawing commands of the SSD0332 and the SSD1331.

use std::time::Duration;

use super::{
    Controller,
    command::{Command, bit},
    data::pixel_from_six_bit_channels,
    ram::{Cell, LAST_COLUMN, LAST_ROW, Ram},
};
use crate::{Channels, Chip, Reading, Rule, monitor::Monitor, timing::MICROSECOND};

const LINE: u8 = 0x21;
const RECTANGLE: u8 = 0x22;
const COPY: u8 = 0x23;
const DIM: u8 = 0x24;
const CLEAR: u8 = 0x25;
const OPTIONS: u8 = 0x26;

const OPTION_BITS: u8 = 0b1_0001;
/// Dimming leaves levels below this alone, and divides the others by four.
const FIRST_DIMMED_LEVEL: u8 = 16;

/// How long the accelerator stays busy. Each total is rounded down to whole microseconds.
///
/// No datasheet gives these times. The defaults are the longest that drivers in the field allow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct AcceleratorTimes {
    /// The fixed part of a fill, clear, copy or dim: 100 µs.
    pub base: Duration,
    /// Each pixel of a fill or clear: 500 ns.
    pub fill_per_pixel: Duration,
    /// Each pixel of a copy or dim: 800 ns.
    pub copy_per_pixel: Duration,
    /// A whole line or outline: 400 µs.
    pub line: Duration,
}

impl Default for AcceleratorTimes {
    fn default() -> Self {
        Self {
            base: Duration::from_micros(100),
            fill_per_pixel: Duration::from_nanos(500),
            copy_per_pixel: Duration::from_nanos(800),
            line: Duration::from_micros(400),
        }
    }
}

impl AcceleratorTimes {
    fn for_area(&self, per_pixel: Duration, area: Area) -> Duration {
        self.base
            .saturating_add(per_pixel.saturating_mul(area.pixel_count()))
    }
}

/// Operations are drawn at once, and partly undone if they turn out to be cut short.
#[derive(Default)]
pub(crate) struct Accelerator {
    pub times: AcceleratorTimes,
    /// The start and end of the operation in progress, in nanoseconds.
    busy: Option<(u64, u64)>,
    /// The SEG, row and former content of each pixel that it changed, in order.
    overwritten: Vec<(usize, usize, Cell)>,
}

impl Accelerator {
    /// Ends the operation where it has got to, and returns the time that it still needed.
    pub fn stop(&mut self, ram: &mut Ram, now: u64) -> Option<u64> {
        let (start, end) = self.busy.take().filter(|&(_, end)| now < end)?;
        let done =
            self.overwritten.len() as u128 * u128::from(now - start) / u128::from(end - start);
        for (seg, row, cell) in self.overwritten.drain(done as usize..).rev() {
            ram.set(seg, row, cell);
        }
        Some(end - now)
    }

    pub fn forget(&mut self) {
        self.busy = None;
    }
}

/// A column and a row of the address space.
type Point = (u8, u8);

#[derive(Clone, Copy)]
struct Area {
    first: Point,
    last: Point,
}

impl Area {
    fn pixel_count(self) -> u32 {
        let span = |first: u8, last: u8| u32::from((last + 1).saturating_sub(first));
        span(self.first.0, self.last.0) * span(self.first.1, self.last.1)
    }

    /// Row by row from the top left.
    fn points(self) -> impl Iterator<Item = Point> {
        (self.first.1..=self.last.1)
            .flat_map(move |row| (self.first.0..=self.last.0).map(move |column| (column, row)))
    }

    /// Column by column from the top left.
    fn points_by_column(self) -> impl Iterator<Item = Point> {
        (self.first.0..=self.last.0)
            .flat_map(move |column| (self.first.1..=self.last.1).map(move |row| (column, row)))
    }

    fn has_on_edge(self, (column, row): Point) -> bool {
        column == self.first.0 || column == self.last.0 || row == self.first.1 || row == self.last.1
    }
}

impl Command<'_> {
    fn point(&mut self, index: usize) -> Point {
        (
            self.number(index, 0..=LAST_COLUMN),
            self.number(index + 1, 0..=LAST_ROW),
        )
    }

    fn area(&mut self) -> Area {
        let area = Area {
            first: self.point(0),
            last: self.point(2),
        };
        if area.pixel_count() == 0 {
            self.monitor.report(Rule::ReversedRange {
                opcode: self.opcode,
            });
        }
        area
    }

    fn color(&mut self, index: usize) -> u16 {
        let channels = [0, 1, 2].map(|channel| self.number(index + channel, 0..=0x3F));
        pixel_from_six_bit_channels(channels)
    }
}

pub(super) fn parameter_count(opcode: u8) -> Option<usize> {
    match opcode {
        LINE => Some(7),
        RECTANGLE => Some(10),
        COPY => Some(6),
        DIM | CLEAR => Some(4),
        OPTIONS => Some(1),
        _ => None,
    }
}

impl Controller {
    pub(super) fn interrupt_accelerator(&mut self, monitor: &mut Monitor) {
        if let Some(remaining) = self.accelerator.stop(&mut self.ram, monitor.now) {
            monitor.report(Rule::AcceleratorBusy {
                remaining: Duration::from_nanos(remaining),
            });
        }
    }

    pub(super) fn accelerate(&mut self, command: &mut Command) {
        self.accelerator.overwritten.clear();
        let time = match command.opcode {
            LINE => self.draw_line(command),
            RECTANGLE => self.draw_rectangle(command),
            COPY => self.copy(command),
            DIM => self.dim(command.area()),
            CLEAR => self.clear(command.area()),
            _ => return self.set_accelerator_options(command.bits(OPTION_BITS)),
        };
        let now = command.monitor.now;
        let microseconds = u64::try_from(time.as_micros()).unwrap_or(u64::MAX);
        self.accelerator.busy = Some((
            now,
            now.saturating_add(microseconds.saturating_mul(MICROSECOND)),
        ));
    }

    fn set_accelerator_options(&mut self, options: u8) {
        self.registers.fill_rectangles = bit(options, 0);
        self.registers.invert_copies = bit(options, 4);
    }

    fn ink(&self, command: &mut Command, index: usize) -> Cell {
        let color = command.color(index);
        Cell::new(if self.readings.has(Reading::BgrActsOnOutputs) {
            self.in_bus_order(color)
        } else {
            color
        })
    }

    /// The chip's algorithm is undocumented. This takes the nearest pixel at each step.
    fn draw_line(&mut self, command: &mut Command) -> Duration {
        let (from, mut to, color) = (command.point(0), command.point(2), self.ink(command, 4));
        if self.chip == Chip::Ssd0332 && self.readings.has(Reading::LinesOnlyFall) {
            to = (
                from.0 + from.0.abs_diff(to.0),
                from.1 + from.1.abs_diff(to.1),
            );
        }
        let steps = u32::from(from.0.abs_diff(to.0).max(from.1.abs_diff(to.1)).max(1));
        for step in 0..=steps {
            let between = |from: u8, to: u8| {
                ((u32::from(from) * (steps - step) + u32::from(to) * step + steps / 2) / steps)
                    as u8
            };
            self.plot((between(from.0, to.0), between(from.1, to.1)), color);
        }
        self.accelerator.times.line
    }

    fn draw_rectangle(&mut self, command: &mut Command) -> Duration {
        let (area, outline, fill) = (command.area(), self.ink(command, 4), self.ink(command, 7));
        let filled = self.registers.fill_rectangles;
        for point in area.points() {
            if area.has_on_edge(point) {
                self.plot(point, outline);
            } else if filled {
                self.plot(point, fill);
            }
        }
        let times = self.accelerator.times;
        if filled {
            times.for_area(times.fill_per_pixel, area)
        } else {
            times.line
        }
    }

    /// The datasheets promise nothing for overlaps, so a copy may read what it has just written.
    fn copy(&mut self, command: &mut Command) -> Duration {
        let (area, to) = (command.area(), command.point(4));
        let mut left_ram = false;
        let order: Vec<Point> = if self.readings.has(Reading::CopyByColumns) {
            area.points_by_column().collect()
        } else {
            area.points().collect()
        };
        let originals: Vec<Cell> = order.iter().map(|&from| self.cell_at(from)).collect();
        for (from, original) in order.into_iter().zip(originals) {
            let target = (from.0 - area.first.0 + to.0, from.1 - area.first.1 + to.1);
            left_ram |= target.0 > LAST_COLUMN || target.1 > LAST_ROW;
            let mut cell = if self.readings.has(Reading::CopyIntact) {
                original
            } else {
                self.cell_at(from)
            };
            if self.registers.invert_copies {
                cell.value = !cell.value;
            }
            self.plot(target, cell);
        }
        if left_ram {
            command.monitor.report(Rule::CopyOutsideRam);
        }
        let times = self.accelerator.times;
        times.for_area(times.copy_per_pixel, area)
    }

    fn dim(&mut self, area: Area) -> Duration {
        let dim = |level: u8| {
            if level < FIRST_DIMMED_LEVEL {
                level
            } else {
                level / 4
            }
        };
        for point in area.points() {
            let cell = self.cell_at(point);
            // A 5-bit channel holds the even levels.
            let Channels { a, b, c } = Channels::from_pixel(cell.value);
            let value = Channels {
                a: dim(2 * a) / 2,
                b: dim(b),
                c: dim(2 * c) / 2,
            }
            .to_pixel();
            self.plot(point, Cell { value, ..cell });
        }
        let times = self.accelerator.times;
        times.for_area(times.copy_per_pixel, area)
    }

    fn clear(&mut self, area: Area) -> Duration {
        area.points()
            .for_each(|point| self.plot(point, Cell::new(0)));
        let times = self.accelerator.times;
        times.for_area(times.fill_per_pixel, area)
    }

    fn cell_at(&self, (column, row): Point) -> Cell {
        self.ram.get(self.seg_of(column.into()), row.into())
    }

    fn plot(&mut self, (column, row): Point, cell: Cell) {
        if self.readings.has(Reading::DrawingMovesWindow) {
            let (column, row) = (column.min(LAST_COLUMN), row.min(LAST_ROW));
            let registers = &mut self.registers;
            (registers.columns, registers.rows) = ((column, column), (row, row));
            registers.pointer = (column, row);
        }
        let (seg, row) = (self.seg_of(column.into()), row.into());
        self.accelerator
            .overwritten
            .push((seg, row, self.ram.get(seg, row)));
        self.ram.set(seg, row, cell);
    }
}
