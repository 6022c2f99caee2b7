//! Chips that read their datasheets in another way than the simulator does by default. The `model`
//! and `faults` tests go through every such reading too.

use ssd13xx_core::accelerator::Operation;
use ssd13xx_sim::Reading;
use ssd1331::command::{ScrollInterval, ScrollSetup, StartScroll, StopScroll};

use crate::{drawing::accelerator::operations, support::*};

fn under(readings: &[Reading], mut setups: Vec<Setup>) -> Vec<Setup> {
    for setup in &mut setups {
        setup.readings = readings.to_vec();
    }
    setups
}

/// The blocking ones of `setups`, showing noise, under each set of readings.
fn under_each(mut setups: Vec<Setup>) -> impl Iterator<Item = Rig> {
    setups.retain(|setup| setup.io == Io::Blocking);
    (readings().into_iter()).flat_map(move |each| showing_noise(under(&each, setups.clone())))
}

#[test]
fn partial_updates_are_exact_where_a_window_command_rewinds_both_pointers() {
    let all = setups(CHIPS, &Way::FRAMED);
    for mut rig in started(under(&[Reading::WindowRewindsBothPointers], all)) {
        for frame in 0..4 {
            rig.show(Shape::scene("clock", frame));
            rig.check(frame);
        }
    }
}

#[test]
fn the_last_dot_shows_at_once_where_a_byte_is_stored_late() {
    let modules = Module::presets(&[SSD0332, "ssd0332-pictiva"]);
    let all = on_buses(setups(modules, &Way::ALL), &[Bus::Spi4, Bus::Spi3]);
    for mut rig in started(under(&[Reading::LateLastByte], all)) {
        // It ends whatever window holds it, even a strip's.
        let corner = rig.model.bounds().bottom_right().unwrap();
        rig.show(Shape::Pixels(vec![(corner, 0xFFFF)]));
        rig.check("one dot");
    }
}

#[test]
fn rising_lines_are_exact_where_the_controllers_lines_only_fall() {
    let all = in_each_orientation(direct([SSD0332]));
    for mut rig in started(under(&[Reading::LinesOnlyFall], all)) {
        // Steep, flat, at 45°, clipped, and from either end.
        for (start, end) in [
            ((3, 60), (11, 2)),
            ((2, 20), (61, 9)),
            ((50, 10), (20, 40)),
            ((-30, 80), (200, -9)),
        ] {
            let (start, end, color) = (start.into(), end.into(), GREEN);
            let stats = rig.traffic(Call::Accelerate(Operation::Line { start, end, color }));
            assert_eq!(stats.data_bytes, 0);
            rig.check((start, end));
        }
    }
}

#[test]
fn each_operation_is_right_under_each_reading() {
    for mut rig in under_each(direct([SSD1331, SSD0332])) {
        for operation in operations() {
            rig.call(Call::Accelerate(operation));
        }
        rig.show(Shape::noise(area(70, 3, 5, 4), 1));
        rig.check("the operations, and pixels after them");
    }
}

#[test]
fn the_picture_returns_whatever_a_stopped_scroll_leaves() {
    let sideways = ScrollSetup::new(ScrollInterval::Frames6).with_horizontal(1, 0..16);
    let scroll = sideways.unwrap().with_vertical(1).unwrap();
    for mut rig in under_each(setups([SSD1331], &Way::FRAMED)) {
        let still = rig.sim.picture();
        rig.call(Call::send(scroll));
        rig.call(Call::send(StartScroll));
        rig.sim.advance(rig.sim.frame_period() * 40);
        assert!(rig.sim.picture() != still, "{:?}", rig.setup);
        rig.call(Call::send(StopScroll));
        rig.flush("stopped");
    }
}
