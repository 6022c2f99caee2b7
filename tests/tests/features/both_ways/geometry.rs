//! The commands that move the picture, which the display takes back before it draws.

use ssd13xx_core::command::{ColumnRange, Command, DisplayOffset, Multiplex, RowRange, StartLine};

use super::prelude::*;

fn limits<C: Controller, F: Dots>(module: Module<C, F>, columns: u8, rows: u8, fewest_rows: u8) {
    let mut rig = bare(module);
    let (last_column, last_row) = (columns - 1, rows - 1);
    for (first, last) in [(last_column, last_column), (0, 0), (3, 9)] {
        let range = ColumnRange::new(first.into(), last.into()).unwrap();
        rig.expect(range, |r| (r.columns, r.pointer.0) = ((first, last), first));
    }
    for (first, last) in [(last_row, last_row), (0, 0), (3, 9)] {
        let range = RowRange::new(first.into(), last.into()).unwrap();
        rig.expect(range, |r| (r.rows, r.pointer.1) = ((first, last), first));
    }
    for row in [last_row, 0] {
        rig.expect(StartLine::new(row.into()).unwrap(), |r| r.start_line = row);
        let offset = DisplayOffset::new(row.into()).unwrap();
        rig.expect(offset, |r| r.display_offset = row);
    }
    for ratio in [fewest_rows, rows] {
        let multiplex = Multiplex::new(ratio.into()).unwrap();
        rig.expect(multiplex, |r| r.multiplex_ratio = ratio);
    }

    let (columns, rows) = (u16::from(columns), u16::from(rows));
    assert_refused(ColumnRange::<C>::new(0, columns).map(drop), "ColumnRange");
    assert_refused(ColumnRange::<C>::new(1, 0).map(drop), "ColumnRange");
    assert_refused(RowRange::<C>::new(0, rows).map(drop), "RowRange");
    assert_refused(RowRange::<C>::new(1, 0).map(drop), "RowRange");
    assert_refused(StartLine::<C>::new(rows).map(drop), "StartLine");
    assert_refused(DisplayOffset::<C>::new(rows).map(drop), "DisplayOffset");
    for ratio in [u16::from(fewest_rows) - 1, rows + 1] {
        assert_refused(Multiplex::<C>::new(ratio).map(drop), "Multiplex");
    }
}

#[test]
fn windows_lines_and_ratios_span_each_chips_ram() {
    limits(SSD1362, 128, 64, 4);
    limits(SSD1320, 80, 160, 16);
    limits(SSD1331, 96, 64, 16);
    limits(SSD0332, 96, 64, 16);
}

#[track_caller]
fn assert_taken_back<C: Controller, F: Dots>(rig: &mut Framed<C, F>, command: impl Command<C>) {
    let before = rig.sim.registers();
    rig.send(command);
    assert_ne!(rig.sim.registers(), before, "the command did nothing");
    rig.paint(area(5, 7, 30, 11), rig.sim.now().subsec_nanos().into());
    rig.show("after a geometry command");
}

#[test]
fn shared_geometry_is_taken_back_before_drawing() {
    fn check<C: Controller, F: Dots>(module: Module<C, F>) {
        let rig = &mut framed(module);
        assert_taken_back(rig, ColumnRange::new(40, 41).unwrap());
        assert_taken_back(rig, RowRange::new(40, 41).unwrap());
        assert_taken_back(rig, StartLine::new(9).unwrap());
        assert_taken_back(rig, DisplayOffset::new(9).unwrap());
        assert_taken_back(rig, Multiplex::new(20).unwrap());
    }
    on_each_chip!(check);
}

#[test]
fn remaps_are_taken_back_before_drawing() {
    use ssd1320::command::*;

    assert_taken_back(&mut framed(SSD1362), ssd1362::command::Remap::NONE);
    assert_taken_back(&mut framed(SSD1331), ssd1331::command::Remap::NONE);
    assert_taken_back(&mut framed(SSD0332), ssd0332::command::Remap::NONE);

    let rig = &mut framed(SSD1320);
    assert_taken_back(rig, Increment::Vertical);
    assert_taken_back(rig, Packing::Portrait);
    assert_taken_back(rig, ShortStartLine::new(9).unwrap());
    assert_taken_back(rig, ColumnDirection::Reversed);
    assert_taken_back(rig, RowDirection::Forward);
    assert_taken_back(rig, SegmentWiring::NONE);
}

#[test]
fn raw_bytes_go_as_they_are_and_the_next_flush_covers_raw_pixels() {
    let mut rig = framed(SSD1331);
    let commands = hex("15 02 02  75 03 03  87 01  B3 A5");
    rig.sim.start_trace();
    rig.display.send_raw(&commands).finish().unwrap();
    rig.display.send_raw_data(&[0x12, 0x34]).finish().unwrap();
    let trace = rig.sim.take_trace();
    assert_eq!(sent(&trace, 'C').concat(), commands);
    assert_eq!(sent(&trace, 'D'), [[0x12, 0x34]]);
    assert_eq!(rig.sim.picture().dot(2, 3), 0x1234);

    assert_eq!(rig.show("after raw data").data_bytes, 96 * 64 * 2);
}

#[test]
fn colours_that_run_out_are_each_sent_once() {
    let mut rig = bare(SSD1331);
    rig.sim.reset_stats();
    let (image, colors) = (area(5, 5, 10, 10), noise(&area(0, 0, 34, 1), 0));
    rig.display.write_pixels(&image, colors).finish().unwrap();
    // Commands and data for the three whole rows, and again for the last.
    let stats = rig.sim.stats();
    assert_eq!((stats.data_bytes, stats.transfers), (2 * 34, 4));
}

#[test]
fn invalidate_undoes_raw_commands_that_moved_the_picture() {
    let mut rig = framed(SSD1362);
    let moves = hex("A0 00  A1 11  A2 05");
    rig.display.send_raw(&moves).finish().unwrap();
    assert_eq!(rig.sim.registers().start_line, 0x11);
    rig.display.invalidate();
    rig.show("invalidated");
}
