//! The glass's size, place and directions.

use std::ops::Range;

use ssd13xx_sim::{Chip, PixelFormat, Registers, Rule, Simulator};

use super::Chain;
use crate::{evidence::Evidence, scan::common_of_line};

/// No glass is narrower or lower, so a smaller area is only a drawing.
const LEAST_SIZE: usize = 16;

pub struct Description {
    /// The `Panel`'s format, unless it is the chip's own.
    pub format: Option<&'static str>,
    /// The call of `Panel::new`.
    pub start: Chain,
    pub builders: Chain,
}

/// A part of the RAM, in SEG order.
struct Area {
    segments: Range<usize>,
    rows: Range<usize>,
    /// How the stream showed it.
    source: &'static str,
}

pub fn describe(sim: &Simulator, registers: &Registers, evidence: &Evidence) -> Description {
    let (panel, chip) = (sim.panel(), sim.panel().chip());
    let has_triples = chip.is_color() && !panel.is_color();
    let dots_per_segment = if has_triples { 3 } else { 1 };
    let area = match written_area(sim) {
        Some(written) => as_if_finished(written, sim, evidence),
        None => window(chip, registers),
    };
    let commons = commons(chip, registers, &area.rows);

    let mut start = Chain::default();
    start.doubt(format!(
        "the size of {}. The glass may be smaller.",
        area.source
    ));
    let (width, height) = (area.segments.len() * dots_per_segment, commons.len());
    start
        .lines
        .push(format!("Panel::new(CHIP, {width}, {height})"));

    let mut builders = Chain::default();
    if usize::from(registers.multiplex_ratio) != height {
        builders.call(
            "with_multiplex",
            registers.multiplex_ratio.max(fewest_rows(chip)),
        );
    }
    if area.segments.start > 0 {
        builders.call("with_first_segment", area.segments.start * dots_per_segment);
    }
    if commons.start > 0 {
        builders.call("with_first_common", commons.start);
    }
    let is_by_columns = registers.vertical_increment || registers.portrait;
    builders.doubt(match is_by_columns {
        true => "the stream draws by columns, perhaps for a quarter turn, so either may be wrong.",
        false => "these two hold if the stream drew upright, and did not mirror in software.",
    });
    let direction = |reversed| {
        if reversed {
            "Direction::Reversed"
        } else {
            "Direction::Forward"
        }
    };
    builders.call("with_columns", direction(registers.column_remap));
    builders.call("with_rows", direction(registers.com_remap));
    let packs_low = evidence.packing.is_low().filter(|_| !is_by_columns);
    order(chip, registers, packs_low, &mut builders);

    let (builder, format) = match registers.pixel_format {
        _ if has_triples => ("with_gray_triples", "crate::format::GrayTriples"),
        _ if panel.chip_count() > 1 => (
            "side_by_side",
            "crate::format::SideBySide<crate::format::Gray4>",
        ),
        PixelFormat::Rgb332 => ("with_256_colors", "crate::Rgb332"),
        _ => ("", ""),
    };
    if chip == Chip::Ssd0332 && !has_triples {
        builders.doubt("for gray glass with a pixel on each colour, use --panel ssd0332-pictiva.");
    }
    if !builder.is_empty() {
        builders.call(builder, "");
    }
    Description {
        format: Some(format).filter(|format| !format.is_empty()),
        start,
        builders,
    }
}

const fn fewest_rows(chip: Chip) -> u8 {
    if matches!(chip, Chip::Ssd1362) { 4 } else { 16 }
}

fn order(chip: Chip, registers: &Registers, packs_low: Option<bool>, builders: &mut Chain) {
    if chip.is_color() {
        builders.doubt("this holds if the stream has red in the high bits of a pixel.");
        let order = if registers.bgr { "Bgr" } else { "Rgb" };
        return builders.call("with_color_order", format!("ColorOrder::{order}"));
    }
    builders.doubt(match packs_low {
        Some(_) => "the stream's pixels are smoother this way. If text is frayed, take the other.",
        None => "no command gives this. If text is frayed, take the other.",
    });
    let is_low = match chip {
        // The driver remaps nibbles only along with columns, and makes any other swap in software.
        Chip::Ssd1362 => {
            let is_swapped = registers.nibble_remap != settings_swap_nibbles(registers);
            packs_low.unwrap_or(false) != is_swapped
        }
        _ => packs_low.unwrap_or(true),
    };
    let nibble = if is_low { "Low" } else { "High" };
    builders.call("with_left_nibble", format!("Nibble::{nibble}"));
}

/// Whether the described SSD1362 will have its nibble remap on.
fn settings_swap_nibbles(registers: &Registers) -> bool {
    registers.column_remap && !super::settings::mirrors_by_sides(registers)
}

/// The RAM that the stream wrote, if that is a solid area as large as glass.
fn written_area(sim: &Simulator) -> Option<Area> {
    let width = sim.panel().chip().ram_size().0 as usize;
    let noise = Simulator::with_panel(sim.panel()).ram();
    let changed: Vec<_> = (sim.ram().iter().zip(noise).enumerate())
        .filter(|(_, (now, before))| **now != *before)
        .map(|(index, _)| (index % width, index / width))
        .collect();
    let span = |of: fn(&(usize, usize)) -> usize| {
        Some(changed.iter().map(of).min()?..changed.iter().map(of).max()? + 1)
    };
    let (mut segments, rows) = (span(|at| at.0)?, span(|at| at.1)?);
    if !sim.panel().chip().is_color() {
        segments = segments.start & !1..segments.end.next_multiple_of(2);
    }
    // One gray pixel in 16 equals the noise that it replaced.
    let is_solid = changed.len() * 4 >= segments.len() * rows.len() * 3;
    (is_solid && segments.len().min(rows.len()) >= LEAST_SIZE).then_some(Area {
        segments,
        rows,
        source: "the RAM that is filled and scanned",
    })
}

/// A clear that the next command cut short, or a frame that the capture ends in, would have gone on
/// to the end of the window.
fn as_if_finished(mut area: Area, sim: &Simulator, evidence: &Evidence) -> Area {
    let last = sim.registers();
    let window = window(sim.panel().chip(), &last);
    let was_cut = evidence.broken(|rule| matches!(rule, Rule::AcceleratorBusy { .. }));
    let is_by_columns = last.vertical_increment || last.portrait;
    let extend = |range: &mut Range<usize>, to: Range<usize>| {
        *range = range.start.min(to.start)..range.end.max(to.end);
    };
    if is_by_columns && last.pointer.1 != last.rows.0 {
        extend(&mut area.segments, window.segments);
        area.source = window.source;
    }
    if was_cut.is_some() || (!is_by_columns && last.pointer.0 != last.columns.0) {
        extend(&mut area.rows, window.rows);
        area.source = window.source;
    }
    area
}

/// The address window, or the whole RAM if that is too small to be the glass.
fn window(chip: Chip, registers: &Registers) -> Area {
    let (width, height) = chip.ram_size();
    let (width, height) = (width as usize, height as usize);
    let range = |(first, last): (u8, u8), scale: usize, size: usize| {
        let range = usize::from(first) * scale..(usize::from(last) + 1) * scale;
        if range.len() >= LEAST_SIZE && range.end <= size {
            range
        } else {
            0..size
        }
    };
    let columns = range(
        registers.columns,
        if chip.is_color() { 1 } else { 2 },
        width,
    );
    Area {
        segments: match registers.column_remap {
            true => width - columns.end..width - columns.start,
            false => columns,
        },
        rows: range(registers.rows, 1, height),
        source: "the window, as far as it is scanned",
    }
}

/// The longest run of COM outputs that show `rows` of the RAM, or that are scanned at all.
fn commons(chip: Chip, registers: &Registers, rows: &Range<usize>) -> Range<usize> {
    let height = chip.ram_size().1;
    let longest_run = |rows: &Range<usize>| {
        let mut is_shown = vec![false; height as usize];
        for line in 0..u32::from(registers.multiplex_ratio) {
            let row = (line + u32::from(registers.start_line)) % height;
            let common = common_of_line(chip, registers, registers.display_offset, line);
            is_shown[common as usize] = rows.contains(&(row as usize));
        }
        let run_from = |start: usize| {
            start..start + is_shown[start..].iter().take_while(|&&shown| shown).count()
        };
        (0..is_shown.len())
            .map(run_from)
            .max_by_key(Range::len)
            .unwrap_or_default()
    };
    Some(longest_run(rows))
        .filter(|run| run.len() >= LEAST_SIZE)
        .unwrap_or_else(|| longest_run(&(0..height as usize)))
}
