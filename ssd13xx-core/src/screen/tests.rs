//! Follows each cell from a frame, through a controller's RAM and outputs, to the glass.

use super::*;
use crate::{
    Rgb332, Rotation,
    format::{Gray4, GrayTriples, Rgb565},
    testing::{Rng, TestChip, Vec, bytes_in, cases, pick, span, vec},
};

/// The registers that place the picture, as [`TestChip`] is sent them.
struct Registers {
    columns_reversed: bool,
    rows_reversed: bool,
    vertical: bool,
    multiplex: usize,
    offset: usize,
    start_line: usize,
    ring: Range<usize>,
}

impl Registers {
    fn of<C: Controller, F: Format>(screen: &Screen<C, F>, chips: Chips) -> Self {
        let mut script = Script::new();
        screen.write_addressing(chips, false, screen.scroll, &mut script);
        let bytes = bytes_in(&script);
        let [
            0xA0,
            columns,
            rows,
            vertical,
            _,
            0xA8,
            multiplex,
            0xA2,
            offset,
            ref rest @ ..,
        ] = bytes[..]
        else {
            panic!("{bytes:02X?}");
        };
        assert!(u16::from(offset) < C::ROWS);
        let (start_line, ring) = match *rest {
            [0xA1, line, 0xA3, top, rows] => (line.into(), top.into()..(top + rows).into()),
            _ => (screen.scroll, 0..C::ROWS.into()),
        };
        Self {
            columns_reversed: columns == 1,
            rows_reversed: rows == 1,
            vertical: vertical == 1,
            multiplex: usize::from(multiplex) + 1,
            offset: offset.into(),
            start_line,
            ring,
        }
    }

    /// The cell of SEG outputs, and the COM output, that show an address of RAM.
    fn outputs<C: Controller>(&self, column: usize, row: usize) -> (usize, usize) {
        let (columns, rows) = (usize::from(C::COLUMNS), usize::from(C::ROWS));
        let shown = |line: usize| match self.ring.contains(&line) {
            true => self.ring.start + (line - self.ring.start + self.start_line) % self.ring.len(),
            false => line,
        };
        let line = (0..self.multiplex)
            .find(|&line| shown(line) == row)
            .unwrap();
        let common = match self.rows_reversed {
            true => self.multiplex - 1 - line + self.offset,
            false => line + rows - self.offset,
        };
        (flip(column, columns, self.columns_reversed), common % rows)
    }
}

fn flip(at: usize, len: usize, is_flipped: bool) -> usize {
    if is_flipped { len - 1 - at } else { at }
}

fn random_panel<C: Controller>(rng: &mut Rng, chip: C) -> Panel<C, C::Format> {
    let (cells, rows) = (span(rng, C::COLUMNS.into()), span(rng, C::ROWS.into()));
    let pixels = |cells: usize| (cells * C::Format::CELL_DOTS) as u16;
    let directions = [Direction::Forward, Direction::Reversed];
    Panel::new(chip, pixels(cells.len()), rows.len() as u16)
        .with_first_segment(pixels(cells.start))
        .with_first_common(rows.start as u16)
        .with_multiplex(rng.u16(rows.len() as u16..=C::ROWS))
        .with_columns(pick(rng, &directions))
        .with_rows(pick(rng, &directions))
}

/// Where a pixel of the screen belongs on the upright glass.
fn turned<C, F>(screen: &Screen<C, F>, x: usize, y: usize) -> (usize, usize) {
    let (width, height) = (screen.shape.bounds.right, screen.shape.bounds.bottom);
    let x = flip(x, width, screen.orientation.is_mirrored());
    match screen.orientation.rotation() {
        Rotation::Deg0 => (x, y),
        Rotation::Deg90 => (height - 1 - y, x),
        Rotation::Deg180 => (width - 1 - x, height - 1 - y),
        Rotation::Deg270 => (y, width - 1 - x),
    }
}

/// The cell and row of the upright glass that show cell (`x`, `y`) of a `target`'s part.
fn lit<C: Controller, F: Format>(
    screen: &Screen<C, F>,
    target: &Target,
    x: usize,
    y: usize,
) -> (usize, usize) {
    let registers = Registers::of(screen, target.chips);
    let part = target.part.cells::<F>().transposed_if(registers.vertical);
    assert_eq!(
        (part.width(), part.height()),
        (target.ram.width(), target.ram.height())
    );
    let (x, y) = if registers.vertical { (y, x) } else { (x, y) };
    let (segment, common) = registers.outputs::<C>(target.ram.left + x, target.ram.top + y);

    // The right chip is mounted half a turn round.
    let (glass, is_right) = (screen.panel.glass, target.chips == Chips::Right);
    let cells = usize::from(glass.width) / F::CELL_DOTS;
    let x = segment - usize::from(glass.first_segment) / F::CELL_DOTS;
    let y = common - usize::from(glass.first_common);
    (
        flip(x, cells, (glass.columns == Direction::Reversed) != is_right)
            + usize::from(is_right) * cells,
        flip(
            y,
            glass.height.into(),
            (glass.rows == Direction::Reversed) != is_right,
        ),
    )
}

fn check<C: Controller, F: Format>(rng: &mut Rng, panel: Panel<C, F>) {
    use Rotation::*;
    let upright = Orientation::new(pick(rng, &[Deg0, Deg0, Deg90, Deg180, Deg180, Deg270]));
    let mut screen = Screen::new(
        panel.check().unwrap(),
        pick(rng, &[upright, upright.mirrored()]),
    );
    let bounds = screen.shape.bounds;
    assert_eq!(screen.window(bounds), screen.frame());
    if rng.bool() {
        screen.scroll_rows = span(rng, bounds.bottom);
    }
    if screen.scrolls_in_hardware() {
        screen.scroll = rng.usize(..screen.ring(0).len());
    }

    let area = Area::spanning(span(rng, bounds.right), span(rng, bounds.bottom));
    let (mut windows, mut pixels_found) = (vec![screen.window(area)], 0);
    while let Some(window) = windows.pop() {
        let target = screen.locate(window);
        let part = target.part;
        assert!(!part.is_empty() && (part.left, part.top) == (window.left, window.top));
        let beside = part.with_columns(part.right..window.right);
        let below = window.with_rows(part.bottom..window.bottom);
        windows.extend([beside, below].into_iter().filter(|rest| !rest.is_empty()));

        let shape = screen.shape_of(part);
        for y in shape.bounds.rows().filter(|y| area.rows().contains(y)) {
            for x in shape
                .bounds
                .columns()
                .filter(|x| area.columns().contains(x))
            {
                let (cell, width) = (
                    shape.dot::<F>(x, y) / F::CELL_DOTS,
                    part.cells::<F>().width(),
                );
                let (glass_x, glass_y) = turned(&screen, x, y);
                assert_eq!(
                    lit(&screen, &target, cell % width, cell / width),
                    (glass_x / F::CELL_DOTS, glass_y)
                );
                pixels_found += 1;
            }
        }
    }
    assert_eq!(pixels_found, area.size());
}

#[test]
fn each_pixel_reaches_its_place_on_any_glass_however_it_is_turned_and_scrolled() {
    cases(150, |rng| {
        let gray = random_panel(rng, TestChip::<Gray4, true>::NEW);
        let plain = random_panel(rng, TestChip::<Gray4>::NEW);
        let rgb = random_panel(rng, TestChip::<Rgb565>::NEW);
        let triples = random_panel(rng, TestChip::<GrayTriples>::NEW);
        check(rng, gray);
        check(rng, plain.side_by_side());
        check(rng, rgb);
        check(rng, rgb.side_by_side());
        check(rng, triples);
    });
}

#[test]
fn a_repair_passes_through_one_byte_a_pixel_where_half_a_pixel_may_be_held() {
    fn depths<F: Format>() -> Vec<u8> {
        let screen = Screen::new(Panel::new(TestChip::<F>::NEW, 4, 4), Orientation::default());
        let mut script = Script::new();
        screen.write_addressing(Chips::Left, true, 0, &mut script);
        let bytes = bytes_in(&script);
        let remaps = bytes.chunks(5).take_while(|command| command[0] == 0xA0);
        remaps.map(|command| command[4]).collect()
    }
    assert_eq!(depths::<Rgb565>(), [1, 0]);
    assert_eq!(depths::<Rgb332>(), [1]);
    assert_eq!(depths::<Gray4>(), [0]);
}

#[test]
fn a_window_is_written_with_its_last_addresses() {
    let mut script = Script::new();
    write_window::<TestChip<Gray4>>(Area::spanning(2..20, 3..9), &mut script);
    assert_eq!(bytes_in(&script), [0x15, 2, 19, 0x75, 3, 8]);
}

/// Glass of 12 rows, which starts at line 2 of 14.
fn scrolled<const HAS_SCROLL_AREA: bool>(
    rotation: Rotation,
    rows: Range<usize>,
) -> Screen<TestChip<Gray4, HAS_SCROLL_AREA>, Gray4> {
    let panel = Panel::new(TestChip::NEW, 12, 12)
        .with_first_common(2)
        .with_multiplex(14);
    Screen {
        scroll_rows: rows,
        ..Screen::new(panel, rotation.into())
    }
}

#[test]
fn the_start_line_scrolls_an_unturned_screen_or_its_scroll_area() {
    for (rotation, rows, without_area, with_area, ring) in [
        (Rotation::Deg0, 0..12, true, true, 0..14),
        (Rotation::Deg0, 3..9, false, true, 5..11),
        (Rotation::Deg90, 0..12, false, false, 0..14),
        (Rotation::Deg90, 3..9, false, false, 0..14),
    ] {
        let (plain, screen) = (
            scrolled::<false>(rotation, rows.clone()),
            scrolled::<true>(rotation, rows),
        );
        assert_eq!(
            (plain.scrolls_in_hardware(), plain.ring(2)),
            (without_area, 0..16)
        );
        assert_eq!(
            (screen.scrolls_in_hardware(), screen.ring(2)),
            (with_area, ring)
        );
    }
}

#[test]
fn a_window_is_split_only_where_its_rows_part_in_ram() {
    let mut screen = scrolled::<true>(Rotation::Deg0, 3..9);
    for (scroll, top, rows_in_ram) in [
        (0, 0, 2..14),
        (0, 4, 6..14),
        (2, 0, 2..5),
        (2, 3, 7..11),
        (2, 7, 5..7),
        (2, 9, 11..14),
    ] {
        screen.scroll = scroll;
        let target = screen.locate(screen.frame().with_rows(top..12));
        assert_eq!(target.ram.rows(), rows_in_ram);
    }
}

#[test]
fn only_a_single_rgb_controller_makes_a_quarter_turn_by_itself() {
    let turned = Rotation::Deg90.into();
    let rgb = Panel::new(TestChip::<Rgb565>::NEW, 4, 4);
    assert!(Screen::new(rgb, turned).is_vertical());
    assert!(!Screen::new(rgb.side_by_side(), turned).is_vertical());
    assert!(!Screen::new(Panel::new(TestChip::<Gray4>::NEW, 4, 4), turned).is_vertical());
}
