//! A blocking RGB display as a draw target with no frame.

use std::time::Duration;

use ssd13xx_core::{Blocking, Display, Strip};
use ssd13xx_kit::wiring::connect;

use crate::support::*;

fn target() -> Rig {
    Setup::new(&SSD1331.into(), Way::Direct, Io::Blocking).started()
}

fn run_of(points: impl Iterator<Item = Point>, len: u64) -> Shape {
    Shape::Pixels(points.zip(Colors::noise(len, len)).collect())
}

#[test]
fn neighbouring_pixels_share_a_window() {
    let mut rig = target();
    for orientation in ORIENTATIONS {
        rig.call(Call::Orient(orientation));
        rig.flush("blank");
        for (run, visible) in [(area(3, 5, 20, 1), 20), (area(-10, 9, 25, 1), 15)] {
            let stats = rig.show(run_of(run.points(), 25));
            rig.check(run);
            assert_eq!((stats.command_bytes, stats.data_bytes), (6, 2 * visible));
        }
    }
}

#[test]
fn a_run_of_pixels_keeps_its_colours_in_any_direction() {
    let mut rig = target();
    for (dx, dy) in [(1, 0), (-1, 0), (0, 1), (0, -1)] {
        for len in [6, 7] {
            let points = (0..8).map(|step| Point::new(40 + dx * step, 30 + dy * step));
            assert_eq!(rig.show(run_of(points, len)).transfers, 2, "one window");
            rig.check((dx, dy, len));
        }
    }
}

/// Fills `area` at a bus clock of `hertz`. Returns the time, and whether pixels were sent.
fn timed_fill(area: Rectangle, hertz: u32, accelerated: bool) -> (Duration, bool) {
    let (mut rig, fill) = (target(), Shape::Fill(area, GREEN | BLUE));
    rig.sim.set_bus_clock(hertz);
    let start = rig.sim.now();
    let stats = rig.traffic(match accelerated {
        true => Call::DrawAccelerated(fill, hertz),
        false => Call::Draw(fill),
    });
    rig.check(area);
    (rig.sim.now() - start, stats.data_bytes > 0)
}

#[test]
fn the_accelerator_is_picked_only_where_it_is_faster() {
    for hertz in [500_000, 6_000_000] {
        for side in [1, 2, 3, 4, 6, 7, 8, 10, 20, 64] {
            let square = area(0, 0, side, side);
            let (plain, _) = timed_fill(square, hertz, false);
            let (picked, by_pixels) = timed_fill(square, hertz, true);
            assert!(picked <= plain, "{side} dots square at {hertz} Hz");
            // A hundred dots take 267 µs at 6 MHz, against a wait of 150 µs and 13 bytes.
            assert!(side < 10 || !by_pixels, "{side} dots square at {hertz} Hz");
        }
    }
    let (_, by_pixels) = timed_fill(area(-500, -500, 501, 501), 6_000_000, true);
    assert!(by_pixels, "only the visible dot counts");
}

#[test]
fn a_bus_that_outruns_the_accelerator_never_uses_it() {
    // At 40 Mbit/s a dot takes 0.4 µs, and the accelerator is given 0.5.
    let stats = target().traffic(Call::DrawAccelerated(Shape::Clear(RED), 40_000_000));
    assert_eq!(stats.data_bytes, 96 * 64 * 2);
}

#[test]
fn debug_text_describes_the_display_and_its_borrowers() {
    let (sim, panel) = (simulator(SSD1331), ssd1331::panel::GENERIC_96X64);
    let mut display = Display::<_, _, _, _, Blocking>::new(connect(&sim, Bus::Spi4), panel);
    display.init(&mut sim.delay()).unwrap();
    let text = format!("{display:?}");
    for fact in ["width: 96, height: 64", "Deg0", "ready: true"] {
        assert!(text.contains(fact), "{text}");
    }
    let accelerated = format!("{:?}", display.accelerated(&mut sim.delay(), 1));
    assert_eq!(accelerated, format!("Accelerated({text})"));
    let describe = |strip: &mut Strip<'_, _>| {
        assert_eq!(format!("{strip:?}"), format!("Strip({:?})", strip.area()));
        Ok(())
    };
    let mut buffer = vec![0; panel.strip_len(32)];
    display.draw_strips(&mut buffer, describe).unwrap();
}
