//! The drawing commands of the two RGB chips.

use embedded_graphics::{
    pixelcolor::Rgb565,
    primitives::{Line, PrimitiveStyle, StyledDrawable},
};
use ssd13xx_core::{
    accelerator::{Operation, Waits},
    controller::RgbController,
    format::RgbFormat,
    panel::ColorOrder,
};
use ssd13xx_sim::{AcceleratorTimes, Chip, Glass, Rule};

use super::prelude::*;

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
fn operations<C: Copy>([ink, paper]: [C; 2]) -> Vec<Operation<C>> {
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

/// The datasheets' table: GS0 to GS15 stay, and the others become a quarter.
fn dim(color: Rgb565) -> Rgb565 {
    let gray_scale = |level: u8| if level < 16 { level } else { level / 4 };
    let five_bits = |level: u8| gray_scale(level * 2) / 2;
    Rgb565::new(
        five_bits(color.r()),
        gray_scale(color.g()),
        five_bits(color.b()),
    )
}

/// Does `operation` dot by dot, or with embedded-graphics.
fn apply<C: Dot + From<Rgb565> + Into<Rgb565>>(screen: &mut Reference<C>, operation: Operation<C>) {
    let mut map = |source: Rectangle, to: Point, change: fn(C) -> C| {
        let old = screen.clone();
        for point in source.intersection(&old.bounding_box()).points() {
            screen.set(
                point - source.top_left + to,
                change(old.get(point).unwrap()),
            );
        }
    };
    match operation {
        Operation::Copy { source, to } => map(source, to, |color| color),
        Operation::InvertedCopy { source, to } => map(source, to, |c| C::from_bits(!c.bits())),
        Operation::Dim(area) => map(area, area.top_left, |color| dim(color.into()).into()),
        Operation::Clear(area) => map(area, area.top_left, |_| C::from_bits(0)),
        Operation::Line { start, end, color } => {
            let Ok(()) =
                Line::new(start, end).draw_styled(&PrimitiveStyle::with_stroke(color, 1), screen);
        }
        Operation::Rectangle {
            area,
            outline,
            fill,
        } => {
            let mut style = PrimitiveStyle::with_stroke(outline, 1);
            style.fill_color = fill;
            let Ok(()) = area.draw_styled(&style, screen);
        }
        other => panic!("no reference for {other:?}"),
    }
}

fn inks<C: Dot>() -> [C; 2] {
    [0xD2A6, 0x4DF9].map(C::from_bits)
}

impl<C: RgbController, F: Dots + RgbFormat, M: Mode> Rig<C, F, M> {
    /// Returns the trace of the operation.
    fn accelerate(&mut self, operation: Operation<F::Color>) -> String {
        self.sim.start_trace();
        self.display
            .accelerate(operation, &mut self.sim.delay())
            .finish()
            .unwrap();
        self.sim.take_trace()
    }
}

impl<C: RgbController, F: Dots + RgbFormat> Framed<C, F> {
    /// Checks both the glass and the frame, and returns the number of pixel bytes that were sent.
    fn assert_does(&mut self, operation: Operation<F::Color>) -> usize {
        let trace = self.accelerate(operation);
        apply(&mut self.reference, operation);
        self.assert_shown(operation);
        let mut points = self.reference.bounding_box().points();
        let wrong = points.find(|&point| self.display.pixel(point) != self.reference.get(point));
        assert_eq!(wrong, None, "the frame, after {operation:?}");
        sent(&trace, 'D').concat().len()
    }
}

macro_rules! in_each_depth {
    ($check:ident, $module:expr) => {{
        $check($module);
        $check(($module.0, $module.1.with_256_colors()));
    }};
}

#[test]
fn with_no_frame_the_controller_does_each_operation() {
    fn check<C: RgbController, F: Dots + RgbFormat>(module: Module<C, F>) {
        let mut rig = bare(module);
        let chip = rig.sim.panel().chip();
        // RAM has 16 bits a dot in either depth, and those are what is dimmed and inverted.
        let widen = |color: F::Color| Rgb565::from_bits(color.on_glass(chip));
        for orientation in ORIENTATIONS {
            rig.display.set_orientation(orientation);
            let mut ram = Reference::new(&rig.sim, orientation);
            let screen = ram.bounding_box();
            let colors = noise(&screen, 0);
            let Ok(()) = ram.fill_contiguous(&screen, colors.iter().copied().map(widen));
            rig.display.write_pixels(&screen, colors).finish().unwrap();

            let widened = operations(inks().map(widen));
            for (operation, in_ram) in operations(inks()).into_iter().zip(widened) {
                assert!(
                    sent(&rig.accelerate(operation), 'D').is_empty(),
                    "{operation:?}"
                );
                apply(&mut ram, in_ram);
                ram.assert_shown(&rig.sim, (operation, orientation));
            }
        }
    }
    in_each_depth!(check, SSD1331);
    in_each_depth!(check, SSD0332);
}

#[test]
fn a_frame_and_the_controller_agree_after_each_operation() {
    fn check<C: RgbController, F: Dots + RgbFormat>((id, panel): Module<C, F>) {
        for orientation in ORIENTATIONS {
            let sim = simulator(id);
            let mut rig = framed_on(&sim, connect(&sim, Bus::Spi4), panel, orientation);
            for operation in operations(inks()) {
                let needs_16_bits = matches!(
                    operation,
                    Operation::Dim(_) | Operation::InvertedCopy { .. }
                );
                let by_pixels = is_256_colors::<F>() && needs_16_bits;
                assert_eq!(rig.assert_does(operation) > 0, by_pixels, "{operation:?}");
            }
            assert_eq!(rig.show("nothing is left to flush").bytes(), 0);
        }
    }
    in_each_depth!(check, SSD1331);
    in_each_depth!(check, SSD0332);
}

#[test]
fn operations_are_right_on_bgr_glass_and_after_scrolling() {
    let glass = Glass::new(80, 60).first_seg(10).first_com(3).bgr();
    let sim = Simulator::with_panel(ssd13xx_sim::Panel::custom(Chip::Ssd1331, glass).unwrap());
    let panel = Panel::new(SSD1331.1.chip(), 80, 60)
        .with_first_segment(10)
        .with_first_common(3)
        .with_color_order(ColorOrder::Bgr);
    let mut rig = framed_on(&sim, connect(&sim, Bus::Spi4), panel, Rotation::Deg180);
    for rows in [0, 45] {
        rig.display.scroll(rows);
        rig.paint_all(1);
        for operation in operations(inks()) {
            rig.assert_does(operation);
        }
    }
}

#[test]
fn slanted_lines_in_a_frame_are_those_of_embedded_graphics() {
    let mut rig = framed(SSD1331);
    let mut rng = fastrand::Rng::with_seed(0);
    for _ in 0..100 {
        let [start, end] = [(); 2].map(|()| (rng.i32(-20..116), rng.i32(-20..84)));
        rig.assert_does(line(start, end, Dot::from_bits(rng.u16(..))));
    }
}

#[test]
fn diagonals_with_no_frame_are_clipped_hardware_lines() {
    let mut rig = bare(SSD0332);
    for orientation in ORIENTATIONS {
        rig.display.set_orientation(orientation);
        rig.reference = Reference::new(&rig.sim, orientation);
        // Any algorithm gives the same dots at 45°.
        for diagonal in [
            line((-10, -5), (200, 205), Rgb565::RED),
            line((40, 3), (10, 33), Rgb565::CYAN),
        ] {
            rig.accelerate(diagonal);
            apply(&mut rig.reference, diagonal);
            rig.assert_shown(diagonal);
        }
    }
}

#[test]
fn a_hardware_line_ends_at_its_last_visible_dot() {
    let (start, end) = ((0, 50), (90, 70));
    let dots = Line::new(start.into(), end.into()).points();
    let last = dots.filter(|dot| dot.y < 64).last().unwrap();
    let trace = bare(SSD1331).accelerate(line(start, end, Rgb565::RED));
    let expected = [0x21, 0, 50, last.x as u8, last.y as u8];
    assert_eq!(sent(&trace, 'C').concat()[..5], expected);
}

#[test]
fn an_overlapping_copy_goes_in_the_fewest_slices() {
    let mut rig = bare(SSD1331);
    for Point { x, y } in area(1, 1, 7, 7).points() {
        let trace = rig.accelerate(copy(PATCH, 10 + x, 12 + y));
        let Size { width, height } = PATCH.size;
        let fewest = width.div_ceil(x as u32).min(height.div_ceil(y as u32));
        assert_eq!(trace.matches('W').count(), fewest as usize, "by {x}, {y}");
    }
}

#[test]
fn an_operation_off_the_screen_sends_nothing() {
    let mut rig = framed(SSD1331);
    for outside in [
        area(96, 0, 5, 5),
        area(-5, 0, 5, 5),
        area(3, 3, 0, 9),
        area(i32::MAX, i32::MAX, u32::MAX, u32::MAX),
    ] {
        for operation in [
            Operation::fill(outside, Rgb565::RED),
            Operation::Clear(outside),
            Operation::Dim(outside),
            copy(outside, 0, 0),
            copy(PATCH, i32::MIN, i32::MAX),
            line((i32::MIN, -1), (i32::MAX, -9), Rgb565::RED),
        ] {
            assert_eq!(rig.accelerate(operation), "", "{operation:?}");
        }
    }
}

/// One of each command, with its bytes and its default wait in microseconds. `PATCH` has 300 dots.
fn commands() -> [(Operation<Rgb565>, &'static str, u32); 7] {
    let (red, green, blue) = (Rgb565::RED, Rgb565::GREEN, Rgb565::BLUE);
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
    let (mut ssd1331, mut ssd0332) = (bare(SSD1331), bare(SSD0332));
    for (operation, bytes, wait) in commands() {
        for trace in [ssd1331.accelerate(operation), ssd0332.accelerate(operation)] {
            assert_eq!(sent(&trace, 'C').concat(), hex(bytes));
            assert!(trace.ends_with(&format!("\nW {wait}\n")), "{trace}");
        }
    }
}

#[test]
fn the_ssd0332_takes_its_waits_from_its_panel() {
    let (id, panel) = SSD0332;
    let chip = panel.chip().with_waits(Waits::DEFAULT.with_line(900));
    let trace = bare((id, panel.with_chip(chip))).accelerate(line((1, 2), (9, 2), Rgb565::RED));
    assert!(trace.ends_with("\nW 900\n"), "{trace}");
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
    let (id, panel) = SSD1331;
    for (waits, is_enough) in [(Waits::DEFAULT, false), (doubled, true)] {
        let mut rig = bare((id, panel.with_chip(panel.chip().with_waits(waits))));
        rig.sim.set_accelerator_times(slow);
        for (operation, ..) in commands() {
            rig.accelerate(operation);
            rig.send(ssd1331::command::Nop);
            let broken = rig.sim.take_violations();
            assert_eq!(broken.is_empty(), is_enough, "{operation:?}");
            assert!(
                broken
                    .iter()
                    .all(|it| matches!(it.rule, Rule::AcceleratorBusy { .. }))
            );
        }
    }
}
