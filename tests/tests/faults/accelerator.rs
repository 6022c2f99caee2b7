//! `accelerate`.

use embedded_graphics::prelude::Point;
use ssd13xx_core::{accelerator::Operation, panel::ColorOrder};
use ssd13xx_kit::rig::{Call, Module, Setup, Shape, Way, area};

use crate::{
    scenario::{HEIGHT, Scenario, WIDTH},
    sweep::{Sequel, sweep},
};

pub fn modules() -> Vec<Module> {
    Module::small_rgb(WIDTH, HEIGHT, ColorOrder::Rgb)
}

pub fn operations(setup: &Setup) -> Vec<Scenario> {
    let (source, to) = (area(0, 0, 4, 3), Point::new(2, 1));
    let operations = [
        Operation::fill(area(1, 1, 4, 3), 0x1234),
        Operation::Line {
            start: Point::new(1, 4),
            end: Point::new(5, 4),
            color: 0xBEEF,
        },
        Operation::Copy { source, to },
        Operation::Clear(area(2, 2, 3, 3)),
        Operation::InvertedCopy {
            source,
            to: source.top_left,
        },
        Operation::Dim(source),
    ];
    let scenario = |operation| Scenario {
        afterwards: vec![
            Call::Accelerate(Operation::Rectangle {
                area: source,
                outline: 0x5555,
                fill: None,
            }),
            Call::Accelerate(Operation::Copy { source, to }),
        ],
        ..Scenario::of(setup, Call::Accelerate(operation))
    };
    operations.into_iter().map(scenario).collect()
}

#[test]
fn an_operation_is_cut() {
    sweep(&modules(), &[Way::Buffered], Sequel::Recovery, |setup| {
        operations(setup)
            .into_iter()
            .map(Scenario::central)
            .collect()
    });
}

#[test]
fn an_operation_is_cut_without_a_frame() {
    sweep(&modules(), &[Way::Direct], Sequel::Recovery, operations);
}

#[test]
fn an_operation_is_cut_among_unflushed_changes_and_so_is_the_recovery() {
    sweep(&modules(), &[Way::Shadowed], Sequel::SecondCut, |setup| {
        let change = |seed| [Call::Draw(Shape::noise(area(0, 2, 3, 2), seed))];
        let among_changes = |scenario: Scenario| scenario.after(change(3)).meanwhile(change(4));
        operations(setup)
            .into_iter()
            .take(3)
            .map(among_changes)
            .collect()
    });
}
