//! The commands that move the picture, which the display takes back before it draws.

use std::fmt::Debug;

use ssd13xx_core::{
    command::{ColumnRange, DisplayOffset, Multiplex, RowRange, StartLine},
    controller::Controller,
};

use crate::support::*;

fn limits<C: Controller + Debug + 'static>(id: &str, columns: u8, rows: u8, fewest_rows: u8) {
    let mut rig = Commands::<C>::on(id);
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
    limits::<ssd1362::Chip>(SSD1362, 128, 64, 4);
    limits::<ssd1320::Chip>(SSD1320, 80, 160, 16);
    limits::<ssd1331::Chip>(SSD1331, 96, 64, 16);
    limits::<ssd0332::Chip>(SSD0332, 96, 64, 16);
}

fn assert_taken_back(id: &str, commands: &[Call]) {
    for mut rig in framed([id]) {
        for (command, seed) in commands.iter().zip(1..) {
            let before = rig.sim.registers();
            rig.call(command.clone());
            assert_ne!(rig.sim.registers(), before, "{command:?} did nothing");
            rig.paint(area(5, 7, 30, 11), seed);
            rig.flush(command);
        }
    }
}

#[test]
fn shared_geometry_is_taken_back_before_drawing() {
    fn check<C: Controller + Debug + 'static>(id: &str) {
        let commands = [
            command_of::<C>(ColumnRange::new(40, 41).unwrap()),
            command_of::<C>(RowRange::new(40, 41).unwrap()),
            command_of::<C>(StartLine::new(9).unwrap()),
            command_of::<C>(DisplayOffset::new(9).unwrap()),
            command_of::<C>(Multiplex::new(20).unwrap()),
        ];
        assert_taken_back(id, &commands);
    }
    check::<ssd1362::Chip>(SSD1362);
    check::<ssd1320::Chip>(SSD1320);
    check::<ssd1331::Chip>(SSD1331);
    check::<ssd0332::Chip>(SSD0332);
}

#[test]
fn remaps_are_taken_back_before_drawing() {
    use ssd1320::command::*;

    assert_taken_back(SSD1362, &[Call::send(ssd1362::command::Remap::NONE)]);
    assert_taken_back(SSD1331, &[Call::send(ssd1331::command::Remap::NONE)]);
    assert_taken_back(SSD0332, &[Call::send(ssd0332::command::Remap::NONE)]);
    let remaps = [
        Call::send(Increment::Vertical),
        Call::send(Packing::Portrait),
        Call::send(ShortStartLine::new(9).unwrap()),
        Call::send(ColumnDirection::Reversed),
        Call::send(RowDirection::Forward),
        Call::send(SegmentWiring::NONE),
    ];
    assert_taken_back(SSD1320, &remaps);
}

#[test]
fn raw_bytes_go_as_they_are_and_the_next_flush_covers_raw_pixels() {
    for mut rig in framed([SSD1331]) {
        let commands = hex("15 02 02  75 03 03  87 01  B3 A5");
        let trace = rig.trace(Call::SendRaw(commands.clone()))
            + &rig.trace(Call::SendRawData(vec![0x12, 0x34]));
        assert_eq!(sent(&trace, 'C').concat(), commands);
        assert_eq!(sent(&trace, 'D'), [[0x12, 0x34]]);
        assert_eq!(rig.sim.picture().dot(2, 3), 0x1234);
        assert_eq!(rig.flush("after raw data").data_bytes, 96 * 64 * 2);
    }
}

#[test]
fn colours_that_run_out_are_each_sent_once() {
    for mut rig in bare([SSD1331]) {
        let colors = Colors::listed(Vec::from_iter(1..=34));
        let stats = rig.traffic(Call::Write(Shape::Image(area(5, 5, 10, 10), colors)));
        // Commands and data for the three whole rows, and again for the last.
        assert_eq!((stats.data_bytes, stats.transfers), (2 * 34, 4));
    }
}

#[test]
fn invalidate_undoes_raw_commands_that_moved_the_picture() {
    for mut rig in framed([SSD1362]) {
        rig.call(Call::SendRaw(hex("A0 00  A1 11  A2 05")));
        assert_eq!(rig.sim.registers().start_line, 0x11);
        rig.call(Call::Invalidate);
        rig.flush("invalidated");
    }
}
