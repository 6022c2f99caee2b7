//! What one call leaves unsent goes with a later one: once, and at a moment when it is safe.

use embedded_graphics::pixelcolor::Rgb565;
use ssd13xx_core::accelerator::Operation;
use ssd1331::command::StopScroll;
use ssd1362::command::{CommandLock, Vcomh};

use super::prelude::*;

#[test]
fn a_setting_made_while_locked_waits_until_the_controller_listens() {
    let mut rig = framed(SSD1362);
    rig.send(CommandLock::Locked);
    assert_eq!(rig.display.set_brightness(0).finish(), Err(Error::Locked));
    rig.send(CommandLock::Unlocked);
    rig.display.flush().finish().unwrap();
    assert_eq!(rig.sim.registers().contrast, 1);
    assert_eq!(rig.sim.notes(), [], "no byte was ignored");
}

#[test]
fn a_command_is_not_taken_for_the_rest_of_one_that_was_cut() {
    let mut rig = framed(SSD1362);
    rig.sim.fail_after_bytes(1);
    rig.display.set_brightness(0).finish().unwrap_err();
    rig.send(Vcomh::new(2).unwrap());
    let registers = rig.sim.registers();
    assert_eq!((registers.contrast, registers.vcomh), (1, 2));
}

#[test]
fn a_wake_that_was_cut_is_completed_once() {
    for by_flush in [true, false] {
        let mut rig = framed(SSD1362);
        rig.display.sleep().finish().unwrap();
        rig.sim.fail_after_bytes(0);
        rig.display.wake(&mut rig.sim.delay()).finish().unwrap_err();
        match by_flush {
            true => rig.display.flush().finish().unwrap(),
            false => rig.display.set_inverted(false).finish().unwrap(),
        }
        assert_eq!(rig.show("awake").bytes(), 0, "by a flush: {by_flush}");
    }
}

#[test]
fn init_waits_for_an_operation_that_its_fillers_may_have_completed() {
    // A rectangle's options and opcode, and its corners.
    const BEFORE_COLORS: usize = 2 + 1 + 4;
    // Not a strict one: as colours, the fillers are out of range.
    let sim = simulator(SSD1331.0);
    let (mut display, delay) = (
        unstarted(connect(&sim, Bus::Spi4), SSD1331.1),
        &mut sim.delay(),
    );
    display.init(delay).finish().unwrap();
    sim.fail_after_bytes(BEFORE_COLORS);
    let fill = Operation::fill(area(0, 0, 96, 64), Rgb565::RED);
    display.accelerate(fill, delay).finish().unwrap_err();
    sim.start_trace();
    display.init(delay).finish().unwrap();

    let trace = sim.take_trace();
    let mut from_fillers = trace.lines().skip_while(|line| !line.starts_with("C ae"));
    let is_fillers = |line: &str| line.split(' ').all(|word| ["C", "ae"].contains(&word));
    let next = from_fillers.find(|line| !is_fillers(line)).unwrap();
    let wait_us: u32 = next.strip_prefix("W ").expect(&trace).parse().unwrap();
    // 100 µs, and 0.5 µs a dot.
    assert!(wait_us >= 100 + 96 * 64 / 2, "{wait_us} µs");
}

#[test]
fn the_start_line_moves_after_the_new_rows_are_written_even_by_an_operation() {
    let mut rig = framed(SSD1331);
    rig.display.scroll(3);
    rig.sim.start_trace();
    let (clear, mut delay) = (Operation::Clear(area(4, 4, 9, 9)), rig.sim.delay());
    rig.display.accelerate(clear, &mut delay).finish().unwrap();
    let trace = rig.sim.take_trace();
    assert!(trace.rfind("\nD").unwrap() < trace.find("a1 03").unwrap());
}

#[test]
fn the_start_line_is_set_again_after_continuous_scrolling() {
    let mut rig = bare(SSD1331);
    rig.display.send_raw(&hex("A1 05")).finish().unwrap();
    rig.send(StopScroll);
    rig.display.flush().finish().unwrap();
    assert_eq!(rig.sim.registers().start_line, 0);
}

#[test]
fn a_copy_takes_dots_that_were_not_yet_flushed() {
    let mut rig = framed(SSD1331);
    for (x, y) in [(0, 0), (5, 1), (31, 40), (60, 57), (95, 63)] {
        let (source, to) = (area(x, y, 1, 1), Point::new(48, 20));
        rig.paint(source, x as u64 + 1);
        rig.reference
            .set(to, rig.reference.get(source.top_left).unwrap());
        let (copy, mut delay) = (Operation::Copy { source, to }, rig.sim.delay());
        rig.display.accelerate(copy, &mut delay).finish().unwrap();
        rig.assert_shown(source);
    }
}
