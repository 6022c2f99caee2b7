//! The drawing commands of the two RGB chips.

use embedded_graphics::primitives::Line;
use ssd13xx_core::{
    Panel,
    accelerator::{Operation, Waits},
    panel::ColorOrder,
};
use ssd13xx_sim::{AcceleratorTimes, Chip, Glass, Rule};

use crate::support::*;

const PATCH: Rectangle = area(10, 12, 20, 15);

fn line<C>(start: (i32, i32), end: (i32, i32), color: C) -> Operation<C> {
    let (start, end) = (start.into(), end.into());
    Operation::Line { start, end, color }
}

fn copy<C>(source: Rectangle, x: i32, y: i32) -> Operation<C> {
    let to = Point::new(x, y);
    Operation::Copy { source, to }
}

fn inverted_copy<C>(source: Rectangle, x: i32, y: i32) -> Operation<C> {
    let to = Point::new(x, y);
    Operation::InvertedCopy { source, to }
}

fn rectangle<C>(area: Rectangle, outline: C, fill: Option<C>) -> Operation<C> {
    Operation::Rectangle {
        area,
        outline,
        fill,
    }
}

/// Every operation whose dots the datasheets define, whole and clipped. Those that move dots come
/// first, while the screen is still noise.
pub fn operations() -> Vec<Operation<u16>> {
    let (ink, paper) = (0xD2A6, 0x4DF9);
    let overlaps = [
        (-3, -2),
        (0, -2),
        (3, -2),
        (-1, 0),
        (1, 0),
        (-3, 2),
        (0, 1),
        (3, 2),
    ];
    let mut operations: Vec<_> = overlaps
        .map(|(dx, dy)| copy(PATCH, 10 + dx, 12 + dy))
        .into();
    operations.extend([
        copy(PATCH, 35, 40),
        copy(area(-5, -5, 20, 20), 40, 2),
        copy(area(0, 30, 60, 30), 50, 55),
        inverted_copy(PATCH, 10, 12),
        inverted_copy(PATCH, 13, 14),
        inverted_copy(area(40, 40, 90, 90), -7, 30),
        Operation::Dim(area(50, -9, 200, 30)),
        Operation::Clear(area(-4, 58, 20, 200)),
        line((60, 5), (2, 5), ink),
        line((7, -500), (7, 500), paper),
        rectangle(area(33, 8, 9, 7), ink, None),
        rectangle(area(44, 25, 9, 7), ink, Some(paper)),
        rectangle(area(-3, -3, 9, 7), paper, Some(ink)),
        rectangle(area(55, 50, 300, 300), paper, None),
        Operation::fill(area(20, 2, 1, 1), ink),
    ]);
    operations
}

fn accelerate(rig: &mut Rig, operation: Operation<u16>) -> String {
    rig.trace(Call::Accelerate(operation))
}

/// Checks the glass and any frame, and returns whether pixels were sent.
fn assert_does(rig: &mut Rig, operation: Operation<u16>) -> bool {
    let stats = rig.traffic(Call::Accelerate(operation));
    rig.check(operation);
    if rig.setup.way.has_frame() {
        rig.check_frame(rig.model.bounds(), operation);
    }
    stats.data_bytes > 0
}

fn in_each_depth() -> Vec<Module> {
    Module::presets(&[SSD1331, SSD0332])
}

#[test]
fn with_no_frame_the_controller_does_each_operation() {
    for mut rig in showing_noise(in_each_orientation(direct(in_each_depth()))) {
        for operation in operations() {
            assert!(!assert_does(&mut rig, operation), "{operation:?}");
        }
    }
}

#[test]
fn a_frame_and_the_controller_agree_after_each_operation() {
    for mut rig in showing_noise(in_each_orientation(buffered(in_each_depth()))) {
        for operation in operations() {
            let needs_16_bits = matches!(
                operation,
                Operation::Dim(_) | Operation::InvertedCopy { .. }
            );
            let by_pixels = rig.setup.module.palette == Palette::Rgb332 && needs_16_bits;
            assert_eq!(assert_does(&mut rig, operation), by_pixels, "{operation:?}");
        }
        assert_eq!(rig.flush("nothing is left to flush").bytes(), 0);
    }
}

#[test]
fn operations_are_right_on_bgr_glass_and_after_scrolling() {
    let glass = Glass::new(80, 60).first_seg(10).first_com(3).bgr();
    let panel = Panel::new(ssd1331::panel::GENERIC_96X64.chip(), 80, 60)
        .with_first_segment(10)
        .with_first_common(3)
        .with_color_order(ColorOrder::Bgr);
    for mut rig in framed([Module::custom(Chip::Ssd1331, glass, panel)]) {
        rig.call(Call::Orient(Rotation::Deg180.into()));
        for rows in [0, 45] {
            rig.call(Call::Scroll(rows));
            rig.paint_all(1);
            for operation in operations() {
                assert_does(&mut rig, operation);
            }
        }
    }
}

#[test]
fn slanted_lines_in_a_frame_are_those_of_embedded_graphics() {
    let mut rng = fastrand::Rng::with_seed(0);
    for mut rig in framed([SSD1331]) {
        for _ in 0..100 {
            let [start, end] = [(); 2].map(|()| (rng.i32(-20..116), rng.i32(-20..84)));
            assert_does(&mut rig, line(start, end, rng.u16(..)));
        }
    }
}

#[test]
fn diagonals_with_no_frame_are_clipped_hardware_lines() {
    for mut rig in started(in_each_orientation(direct([SSD1331, SSD0332]))) {
        // Any algorithm gives the same dots at 45°.
        assert!(!assert_does(&mut rig, line((-10, -5), (200, 205), RED)));
        assert!(!assert_does(
            &mut rig,
            line((40, 3), (10, 33), GREEN | BLUE)
        ));
    }
}

#[test]
fn a_hardware_line_ends_at_its_last_visible_dot() {
    let (start, end) = ((0, 50), (90, 70));
    let dots = Line::new(start.into(), end.into()).points();
    let last = dots.filter(|dot| dot.y < 64).last().unwrap();
    for mut rig in bare([SSD1331]) {
        let trace = accelerate(&mut rig, line(start, end, RED));
        let expected = [0x21, 0, 50, last.x as u8, last.y as u8];
        assert_eq!(sent(&trace, 'C').concat()[..5], expected);
    }
}

#[test]
fn an_overlapping_copy_goes_whole_up_or_left_and_otherwise_in_the_fewest_slices() {
    for mut rig in bare([SSD1331]) {
        let mut slices = |x, y| {
            accelerate(&mut rig, copy(PATCH, 10 + x, 12 + y))
                .matches('W')
                .count()
        };
        for Point { x, y } in area(1, 1, 7, 7).points() {
            let Size { width, height } = PATCH.size;
            let fewest = width.div_ceil(x as u32).min(height.div_ceil(y as u32));
            assert_eq!(slices(x, y), fewest as usize, "by {x}, {y}");
            assert_eq!([slices(-x, -y), slices(-x, 0), slices(0, -y)], [1; 3]);
        }
    }
}

#[test]
fn an_operation_off_the_screen_sends_nothing() {
    for mut rig in framed([SSD1331]) {
        rig.sim.start_trace();
        for outside in [
            area(96, 0, 5, 5),
            area(-5, 0, 5, 5),
            area(3, 3, 0, 9),
            area(i32::MAX, i32::MAX, u32::MAX, u32::MAX),
        ] {
            for operation in [
                Operation::fill(outside, RED),
                Operation::Clear(outside),
                Operation::Dim(outside),
                copy(outside, 0, 0),
                copy(PATCH, i32::MIN, i32::MAX),
                line((i32::MIN, -1), (i32::MAX, -9), RED),
            ] {
                rig.try_call(&Call::Accelerate(operation)).unwrap();
            }
        }
        assert_eq!(rig.sim.take_trace(), "");
    }
}

/// One of each command, with its bytes and its default wait in microseconds. `PATCH` has 300 dots.
fn commands() -> [(Operation<u16>, &'static str, u32); 7] {
    let (red, green, blue) = (RED, GREEN, BLUE);
    [
        (line((1, 2), (30, 40), red), "21 01 02 1E 28 3E 00 00", 400),
        (
            rectangle(PATCH, green, None),
            "26 00  22 0A 0C 1D 1A 00 3F 00 00 3F 00",
            400,
        ),
        (
            rectangle(PATCH, red, Some(blue)),
            "26 01  22 0A 0C 1D 1A 3E 00 00 00 00 3E",
            250,
        ),
        (copy(PATCH, 64, 32), "26 00  23 0A 0C 1D 1A 40 20", 340),
        (
            inverted_copy(PATCH, 64, 32),
            "26 10  23 0A 0C 1D 1A 40 20",
            340,
        ),
        (Operation::Dim(PATCH), "24 0A 0C 1D 1A", 340),
        (Operation::Clear(PATCH), "25 0A 0C 1D 1A", 250),
    ]
}

#[test]
fn each_operation_is_its_opcode_and_then_its_wait() {
    for mut rig in bare([SSD1331, SSD0332]) {
        for (operation, bytes, wait) in commands() {
            let trace = accelerate(&mut rig, operation);
            assert_eq!(sent(&trace, 'C').concat(), hex(bytes));
            assert!(trace.ends_with(&format!("\nW {wait}\n")), "{trace}");
        }
    }
}

#[test]
fn the_ssd0332_takes_its_waits_from_its_panel() {
    let panel = ssd0332::panel::GENERIC_96X64;
    let chip = panel.chip().with_waits(Waits::DEFAULT.with_line(900));
    for mut rig in bare([Module::known(SSD0332, panel.with_chip(chip))]) {
        let trace = accelerate(&mut rig, line((1, 2), (9, 2), RED));
        assert!(trace.ends_with("\nW 900\n"), "{trace}");
    }
}

fn ssd1331_with(waits: Waits) -> impl Iterator<Item = Rig> {
    let panel = ssd1331::panel::GENERIC_96X64;
    bare([Module::known(
        SSD1331,
        panel.with_chip(panel.chip().with_waits(waits)),
    )])
}

/// Crystalfontz measured 275 µs for a whole fill. The SSD1331_t3 library waits 384 µs for that,
/// and 768 µs for a whole copy.
#[test]
fn the_fast_waits_cover_the_measured_times_with_little_to_spare() {
    for mut rig in ssd1331_with(Waits::FAST) {
        let screen = rig.model.bounds();
        for (operation, expected) in [
            (Operation::fill(screen, RED), 275..400),
            (Operation::Clear(screen), 275..400),
            (inverted_copy(screen, 0, 0), 768..800),
        ] {
            let trace = accelerate(&mut rig, operation);
            let wait_us: u32 = trace.rsplit("W ").next().unwrap().trim().parse().unwrap();
            assert!(expected.contains(&wait_us), "{operation:?}: {wait_us} µs");
            // The simulator's accelerator is as slow as the slowest that anyone reports.
            rig.sim.advance(std::time::Duration::from_millis(10));
        }
    }
}

#[test]
fn a_slow_module_needs_longer_waits() {
    let mut slow = AcceleratorTimes::default();
    for time in [
        &mut slow.base,
        &mut slow.fill_per_pixel,
        &mut slow.copy_per_pixel,
        &mut slow.line,
    ] {
        *time *= 2;
    }
    let doubled = Waits::DEFAULT
        .with_fill(200, 1_000)
        .with_copy(200, 1_600)
        .with_line(800);
    for (waits, is_enough) in [(Waits::DEFAULT, false), (doubled, true)] {
        for mut rig in ssd1331_with(waits) {
            rig.sim.set_accelerator_times(slow);
            for (operation, ..) in commands() {
                accelerate(&mut rig, operation);
                rig.call(Call::send(ssd1331::command::Nop));
                let broken = rig.sim.take_violations();
                assert_eq!(broken.is_empty(), is_enough, "{operation:?}");
                let mut rules = broken.iter().map(|it| it.rule);
                assert!(rules.all(|rule| matches!(rule, Rule::AcceleratorBusy { .. })));
            }
        }
    }
}
