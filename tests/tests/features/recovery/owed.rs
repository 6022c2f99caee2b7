//! What one call leaves unsent goes with a later one: once, and at a moment when it is safe.

use ssd13xx_core::accelerator::Operation;
use ssd1331::command::StopScroll;
use ssd1362::command::{CommandLock, Vcomh};

use crate::support::*;

#[test]
fn a_setting_made_while_locked_waits_until_the_controller_listens() {
    for mut rig in framed([SSD1362]) {
        rig.call(Call::send(CommandLock::Locked));
        assert_eq!(rig.try_call(&Call::Brightness(0)), Err(Error::Locked));
        rig.call(Call::send(CommandLock::Unlocked));
        rig.call(Call::Flush);
        assert_eq!(rig.sim.registers().contrast, 1);
        assert_eq!(rig.sim.notes(), [], "no byte was ignored");
    }
}

#[test]
fn a_command_is_not_taken_for_the_rest_of_one_that_was_cut() {
    for mut rig in framed([SSD1362]) {
        cut(&mut rig, Call::Brightness(0), 1);
        rig.call(Call::send(Vcomh::new(2).unwrap()));
        let registers = rig.sim.registers();
        assert_eq!((registers.contrast, registers.vcomh), (1, 2));
    }
}

#[test]
fn no_filler_stays_in_a_register_once_any_call_returns() {
    for setup in buffered(Module::each_format()) {
        for turn in [Rotation::Deg90, Rotation::Deg180] {
            for bytes in 0.. {
                let mut rig = setup.rig();
                rig.hurry_zeros();
                rig.call(Call::Init);
                rig.sim.reset_stats();
                let before = lasting_registers(&rig.sim);
                rig.call(Call::Orient(turn.into()));
                cut(&mut rig, Call::Flush, bytes);
                let has_passed_a_pixel = rig.sim.stats().data_bytes > 2;
                rig.call(Call::Brightness(u8::MAX));
                rig.sim.take_violations();
                let meanwhile = lasting_registers(&rig.sim);
                rig.flush(bytes);
                let after = lasting_registers(&rig.sim);
                for chip in 0..before.len() {
                    let [before, meanwhile, after] =
                        [&before, &meanwhile, &after].map(|it| &it[chip]);
                    assert!(
                        meanwhile == before || meanwhile == after,
                        "{bytes} {setup:?} {meanwhile:?}"
                    );
                }
                if has_passed_a_pixel {
                    break;
                }
            }
        }
    }
}

#[test]
fn a_wake_that_was_cut_is_completed_once() {
    for next in [Call::Flush, Call::Invert(false)] {
        for mut rig in framed([SSD1362]) {
            rig.call(Call::Sleep);
            cut(&mut rig, Call::Wake, 0);
            rig.call(next.clone());
            assert_eq!(rig.flush("awake").bytes(), 0, "{next:?}");
        }
    }
}

#[test]
fn init_waits_for_an_operation_that_its_fillers_may_have_completed() {
    // A rectangle's options and opcode, and its corners.
    const BEFORE_COLORS: usize = 2 + 1 + 4;
    for mut rig in bare([SSD1331]) {
        let fill = Operation::fill(area(0, 0, 96, 64), RED);
        cut(&mut rig, Call::Accelerate(fill), BEFORE_COLORS);
        let trace = rig.trace(Call::Init);
        // As colours, the fillers are out of range.
        rig.sim.take_violations();

        let mut from_fillers = trace.lines().skip_while(|line| !line.starts_with("C ae"));
        let is_fillers = |line: &str| line.split(' ').all(|word| ["C", "ae"].contains(&word));
        let next = from_fillers.find(|line| !is_fillers(line)).unwrap();
        let wait_us: u32 = next.strip_prefix("W ").expect(&trace).parse().unwrap();
        // 100 µs, and 0.5 µs a dot.
        assert!(wait_us >= 100 + 96 * 64 / 2, "{wait_us} µs");
    }
}

#[test]
fn the_start_line_moves_after_the_new_rows_are_written_even_by_an_operation() {
    for mut rig in framed([SSD1331]) {
        rig.call(Call::Scroll(3));
        let trace = rig.trace(Call::Accelerate(Operation::Clear(area(4, 4, 9, 9))));
        assert!(trace.rfind("\nD").unwrap() < trace.find("a1 03").unwrap());
    }
}

#[test]
fn the_start_line_is_set_again_after_continuous_scrolling() {
    for mut rig in bare([SSD1331]) {
        rig.call(Call::SendRaw(hex("A1 05")));
        rig.call(Call::send(StopScroll));
        rig.call(Call::Flush);
        assert_eq!(rig.sim.registers().start_line, 0);
    }
}

#[test]
fn a_copy_takes_dots_that_were_not_yet_flushed() {
    for mut rig in framed([SSD1331]) {
        for (x, y) in [(0, 0), (5, 1), (31, 40), (60, 57), (95, 63)] {
            let (source, to) = (area(x, y, 1, 1), Point::new(48, 20));
            rig.paint(source, x as u64 + 1);
            rig.call(Call::Accelerate(Operation::Copy { source, to }));
            rig.check(source);
        }
    }
}

#[test]
fn a_setting_leaves_no_filler_in_the_start_line_of_a_scroll_that_was_cut() {
    for mut rig in started(blocking(full_size(&[Way::Buffered]))) {
        rig.call(Call::Scroll(-1));
        let whole = rig.flush("uncut").bytes() as usize;
        // The start line comes last, after the row that the scroll brings in.
        for bytes in whole - 12..whole {
            let old = lasting_registers(&rig.sim);
            rig.call(Call::Scroll([1, -1][bytes % 2]));
            cut(&mut rig, Call::Flush, bytes);
            rig.call(Call::Brightness(u8::MAX));
            let meanwhile = lasting_registers(&rig.sim);
            rig.call(Call::Flush);
            for (chip, new) in lasting_registers(&rig.sim).iter().enumerate() {
                let found = meanwhile[chip].start_line;
                let allowed = [old[chip].start_line, new.start_line];
                assert!(allowed.contains(&found), "{found} after {bytes} bytes");
            }
            rig.sim.take_violations();
        }
    }
}

#[test]
fn a_start_line_that_was_cut_is_mended_within_the_scroll_area_in_force() {
    for mut rig in framed([SSD1362]) {
        rig.call(Call::ScrollArea(0..16));
        rig.call(Call::Flush);
        rig.call(Call::Scroll(4));
        let whole = rig.flush("uncut").bytes() as usize;
        rig.call(Call::Scroll(4));
        // The start line is the last two bytes.
        cut(&mut rig, Call::Flush, whole - 2);
        rig.call(Call::ScrollArea(0..48));
        rig.call(Call::Scroll(20));
        rig.call(Call::Brightness(u8::MAX));
        assert_eq!(rig.sim.take_violations(), []);
        rig.flush("scrolled in the larger area");
    }
}

#[test]
fn the_start_line_waits_for_the_last_part_of_a_budgeted_flush() {
    for mut rig in started(full_size(&Way::FRAMED)) {
        let old = rig.sim.registers().start_line;
        rig.call(Call::Scroll(20));
        rig.paint_all(1);
        rig.call(Call::FlushAtMost(256));
        assert_eq!(rig.sim.registers().start_line, old, "{:?}", rig.setup);
        flush_in_parts(&mut rig, 256);
        rig.check("scrolled");
    }
}
