//! Flushes, rotation, scrolling and writes without a frame.

use embedded_graphics::prelude::Size;
use ssd13xx_core::{Orientation, Rotation};
use ssd13xx_kit::rig::{Call, Colors, Dice, Module, Setup, Shape, Way, catalog};

use crate::{
    coverage::EXHAUSTIVE,
    scenario::{HEIGHT, Scenario, WIDTH, modules, patch, picture, strips},
    sweep::{Sequel, sweep},
};

/// A flush of changes that need several windows.
pub fn flush(setup: &Setup) -> Scenario {
    Scenario::of(setup, Call::Flush).after([
        Call::Draw(Shape::noise(patch(setup, 0, 0, 6, 2), 3)),
        Call::Draw(Shape::noise(patch(setup, 5, 5, 1, 1), 4)),
    ])
}

fn rotation(setup: &Setup, to: Orientation) -> Scenario {
    Scenario::of(setup, Call::Flush).after([
        Call::Scroll(1),
        Call::Flush,
        Call::Orient(to),
        Call::Draw(picture(setup, 3)),
    ])
}

fn scroll(setup: &Setup, rows: i32) -> Scenario {
    let new_row = Shape::noise(patch(setup, 0, 5, 6, 1), 3);
    Scenario::of(setup, Call::Flush).after([Call::Scroll(rows), Call::Draw(new_row)])
}

#[test]
fn each_call_of_the_catalog_recovers_as_the_manual_says() {
    let modules = Module::small(WIDTH, HEIGHT);
    sweep(&modules, &Way::ALL, Sequel::Recovery, |setup| {
        // As an async display takes no other calls.
        let setup = &setup.with(|it| it.io = ssd13xx_kit::rig::Io::Async);
        let seed = setup.module.glass.chip() as u64 * 16 + setup.way as u64;
        let mut dice = Dice::new(setup, Size::new(WIDTH.into(), HEIGHT.into()), seed);
        // In a quick run, the chips take turns with the calls.
        let (first, step) = match *EXHAUSTIVE {
            true => (0, 1),
            false => (setup.module.glass.chip() as usize % 2, 2),
        };
        let rows = catalog(setup).into_iter().skip(first).step_by(step);
        let calls = rows.map(|(_, make)| make(&mut dice));
        let cut = |call| Scenario {
            may_be_idle: true,
            ..Scenario::of(setup, call)
        };
        calls.map(cut).collect()
    });
}

#[test]
fn a_flush_is_cut() {
    sweep(&modules(), &Way::FLUSHED, Sequel::Recovery, |setup| {
        vec![flush(setup).central()]
    });
}

#[test]
fn a_flush_of_an_owned_frame_is_cut() {
    let ways = [Way::Buffered, Way::Shadowed];
    sweep(&modules(), &ways, Sequel::Recovery, |setup| {
        let old_picture = Call::Draw(picture(setup, 1));
        let scenario = flush(setup).meanwhile([old_picture]);
        vec![scenario.with_options(|it| (it.owns_memory, it.memory_start) = (true, 1))]
    });
}

#[test]
fn a_back_buffer_is_drawn_on_or_presented_between_the_cut_and_the_retry() {
    let ways = [Way::DoubleBuffered];
    sweep(&modules(), &ways, Sequel::SecondCut, |setup| {
        let old_picture = Call::DrawBehind(picture(setup, 1));
        let turn = Call::Orient(Rotation::Deg180.into());
        vec![
            flush(setup).meanwhile([old_picture.clone()]),
            flush(setup).meanwhile([old_picture, Call::Present]),
            flush(setup).meanwhile([turn, Call::Present]),
        ]
    });
}

#[test]
fn the_two_colors_change_before_the_cut_and_after_it() {
    sweep(&modules(), &Way::ONE_BIT, Sequel::Recovery, |setup| {
        // A full run cuts every byte but zeros, which is too many for the background of two chips.
        let is_black = *EXHAUSTIVE && setup.module.glass.chip_count() == 2;
        let colors = [Call::SetColors(0x1234, if is_black { 0 } else { 0xA5A9 })];
        vec![
            flush(setup).meanwhile(colors.clone()),
            flush(setup).after(colors),
        ]
    });
}

#[test]
fn a_flip_is_cut() {
    sweep(&modules(), &Way::FRAMED, Sequel::Recovery, |setup| {
        let upright = Orientation::new(Rotation::Deg0);
        let flip = |to| Scenario::of(setup, Call::FlipTo(to));
        vec![
            flip(Rotation::Deg180.into()).after([Call::Scroll(1)]),
            flip(upright.mirrored()).meanwhile([Call::FlipTo(upright)]),
        ]
    });
}

#[test]
fn drawing_goes_on_between_the_cut_and_the_retry() {
    sweep(&modules(), &Way::FRAMED, Sequel::Recovery, |setup| {
        // With the old picture back, a frame looks as if there were nothing to send.
        let old_picture = Call::Draw(picture(setup, 1));
        let more = Call::Draw(Shape::noise(patch(setup, 1, 1, 3, 3), 5));
        vec![
            flush(setup).meanwhile([old_picture]),
            flush(setup).meanwhile([more.clone(), Call::Scroll(2)]),
            flush(setup).meanwhile([Call::Orient(Rotation::Deg270.into()), more]),
        ]
    });
}

#[test]
fn a_rotation_is_cut() {
    sweep(&modules(), &Way::FRAMED, Sequel::Recovery, |setup| {
        let turn_back = [
            Call::Orient(Rotation::Deg0.into()),
            Call::Draw(picture(setup, 1)),
        ];
        vec![
            rotation(setup, Rotation::Deg90.into()).central(),
            rotation(setup, Rotation::Deg180.into()).meanwhile(turn_back),
        ]
    });
}

#[test]
fn a_scroll_is_cut() {
    sweep(&modules(), &Way::FRAMED, Sequel::Recovery, |setup| {
        let in_area = [Call::ScrollArea(1..5), Call::Scroll(1)];
        vec![
            scroll(setup, 2).central(),
            scroll(setup, -1).meanwhile([Call::Scroll(1)]),
            Scenario::of(setup, Call::Flush).after(in_area),
        ]
    });
}

#[test]
fn the_retry_is_cut_too() {
    sweep(&modules(), &Way::FRAMED, Sequel::SecondCut, |setup| {
        vec![flush(setup), scroll(setup, 2)]
    });
}

#[test]
fn a_write_without_a_frame_is_cut() {
    sweep(&modules(), &[Way::Direct], Sequel::Recovery, |setup| {
        let dots =
            [(0, 0), (1, 0), (4, 3)].map(|(x, y)| (patch(setup, x, y, 1, 1).top_left, 0xBEEF));
        let repeated = |call| Scenario::of(setup, call);
        vec![
            repeated(Call::Draw(Shape::noise(patch(setup, 1, 1, 4, 3), 3))).central(),
            repeated(Call::Draw(Shape::Fill(patch(setup, 0, 2, 6, 2), 0x1234))),
            repeated(Call::Draw(Shape::Pixels(dots.to_vec()))),
            repeated(Call::Write(Shape::Packed(
                patch(setup, 0, 1, 6, 2),
                [0x9C; 24].into(),
                0,
            ))),
            repeated(strips(setup, 3)),
        ]
    });
}

#[test]
fn a_write_whose_colors_run_out_is_cut_and_spoils_nothing_outside_its_area() {
    sweep(&modules(), &[Way::Direct], Sequel::Recovery, |setup| {
        let area = patch(setup, 0, 1, 6, 4);
        let two_rows = Call::Write(Shape::Image(area, Colors::noise(3, 2 * 6)));
        let all_of_it = Call::Write(Shape::noise(area, 4));
        vec![Scenario::of(setup, two_rows).recovered_by([all_of_it])]
    });
}

#[test]
fn a_rotation_without_a_frame_is_cut() {
    sweep(&modules(), &[Way::Direct], Sequel::SecondCut, |setup| {
        let corner = Call::Draw(Shape::noise(patch(setup, 0, 0, 2, 2), 3));
        vec![Scenario::of(setup, corner).after([Call::Orient(Rotation::Deg90.into())])]
    });
}
