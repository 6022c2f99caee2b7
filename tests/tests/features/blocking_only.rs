//! What has no async form: draw targets with no frame, the FR time-out, and the stock 8080 bus.

use std::time::Duration;

use display_interface_parallel_gpio::{Generic8BitBus, PGPIO8BitInterface};
use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::Rectangle};
use embedded_hal::digital::OutputPin;
use ssd13xx_core::{Bus, Strip};
use ssd13xx_kit::{ORIENTATIONS, Reference};
use ssd13xx_sim::Simulator;

use crate::{
    blocking::both_ways::{
        buses::assert_takes_long_commands,
        rig::{bare, framed},
    },
    support::*,
};

#[test]
fn neighbouring_pixels_share_a_window() {
    let mut rig = bare(SSD1331);
    for orientation in ORIENTATIONS {
        rig.display.set_orientation(orientation);
        rig.reference = Reference::new(&rig.sim, orientation);
        rig.show("blank");
        for (run, visible) in [(area(3, 5, 20, 1), 20), (area(-10, 9, 25, 1), 15)] {
            let colors = noise(&run, 0);
            let pixels = || {
                run.points()
                    .zip(&colors)
                    .map(|(point, &color)| Pixel(point, color))
            };
            rig.sim.reset_stats();
            rig.display.draw_iter(pixels()).unwrap();
            let Ok(()) = rig.reference.draw_iter(pixels());
            rig.assert_shown(run);
            let stats = rig.sim.stats();
            assert_eq!(
                (stats.command_bytes, stats.data_bytes),
                (6, 2 * visible),
                "{run:?}"
            );
        }
    }
}

#[test]
fn a_run_of_pixels_keeps_its_colours_in_any_direction() {
    let mut rig = bare(SSD1331);
    for (dx, dy) in [(1, 0), (-1, 0), (0, 1), (0, -1)] {
        for len in [6, 7] {
            let points = (0..).map(|step| Point::new(40 + dx * step, 30 + dy * step));
            let colors = noise(&area(0, 0, len, 1), len.into());
            let run: Vec<_> = points.zip(colors).map(|(at, ink)| Pixel(at, ink)).collect();
            rig.sim.reset_stats();
            rig.display.draw_iter(run.clone()).unwrap();
            let Ok(()) = rig.reference.draw_iter(run);
            rig.assert_shown((dx, dy, len));
            assert_eq!(rig.sim.stats().transfers, 2, "one window");
        }
    }
}

/// Fills `area` at a bus clock of `hertz`. Returns the time, and whether pixels were sent.
fn timed_fill(area: Rectangle, hertz: u32, accelerated: bool) -> (Duration, bool) {
    let mut rig = bare(SSD1331);
    rig.sim.set_bus_clock(hertz);
    rig.sim.reset_stats();
    let (start, mut delay) = (rig.sim.now(), rig.sim.delay());
    match accelerated {
        true => rig
            .display
            .accelerated(&mut delay, hertz)
            .fill_solid(&area, Rgb565::CYAN),
        false => rig.display.fill_solid(&area, Rgb565::CYAN),
    }
    .unwrap();
    let Ok(()) = rig.reference.fill_solid(&area, Rgb565::CYAN);
    rig.assert_shown(area);
    (rig.sim.now() - start, rig.sim.stats().data_bytes > 0)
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
    let mut rig = bare(SSD1331);
    rig.sim.reset_stats();
    // At 40 Mbit/s a dot takes 0.4 µs, and the accelerator is given 0.5.
    let mut delay = rig.sim.delay();
    rig.display
        .accelerated(&mut delay, 40_000_000)
        .clear(Rgb565::RED)
        .unwrap();
    assert_eq!(rig.sim.stats().data_bytes, 96 * 64 * 2);
}

#[test]
fn a_synced_flush_times_out() {
    let mut rig = framed(SSD1362);
    rig.display.sleep().unwrap();
    rig.paint_all(1);
    let (mut fr, mut delay, start) = (rig.sim.fr_pin(), rig.sim.delay(), rig.sim.now());
    assert_eq!(
        rig.display.flush_synced(&mut fr, &mut delay, 5_000),
        Err(Error::Timeout)
    );
    let waited = (rig.sim.now() - start).as_micros();
    assert!((5_000..6_000).contains(&waited), "{waited} µs");
}

/// That adapter has no chip select, read strobe or delay.
fn stock_8080(sim: &Simulator) -> impl Bus + use<> {
    sim.set_timing_checks(false);
    let mut pins = sim.pins_8080::<8>();
    pins.rd.set_high().unwrap();
    pins.wr.set_high().unwrap();
    pins.cs.set_low().unwrap();
    PGPIO8BitInterface::new(Generic8BitBus::new(pins.data.into()), pins.dc, pins.wr)
}

#[test]
fn the_stock_parallel_adapter_takes_the_long_commands() -> Result<(), Error> {
    let sim = simulator(SSD1362.0);
    let table = ssd1362::command::GrayTable::from_gamma(0.5, 255)?;
    assert_takes_long_commands(&sim, stock_8080(&sim), SSD1362.1, table);
    let sim = simulator(SSD1320.0);
    let table = ssd1320::command::GrayTable::from_gamma(0.5, 127)?;
    assert_takes_long_commands(&sim, stock_8080(&sim), SSD1320.1, table);
    let sim = simulator(SSD1331.0);
    let table = ssd1331::command::GrayTable::from_gamma(0.5, 125)?;
    assert_takes_long_commands(&sim, stock_8080(&sim), SSD1331.1, table);
    let sim = simulator(SSD0332.0);
    let table = ssd0332::command::GrayTable::from_gamma(0.5, 125)?;
    assert_takes_long_commands(&sim, stock_8080(&sim), SSD0332.1, table);
    Ok(())
}

#[test]
fn debug_text_describes_the_display_and_its_borrowers() {
    let mut rig = bare(SSD1331);
    let display = format!("{:?}", rig.display);
    for fact in ["width: 96, height: 64", "Deg0", "ready: true"] {
        assert!(display.contains(fact), "{display}");
    }
    let mut delay = rig.sim.delay();
    let accelerated = format!("{:?}", rig.display.accelerated(&mut delay, 1));
    assert_eq!(accelerated, format!("Accelerated({display})"));
    let describe = |strip: &mut Strip<'_, _>| {
        assert_eq!(format!("{strip:?}"), format!("Strip({:?})", strip.area()));
        Ok(())
    };
    let mut buffer = vec![0; SSD1331.1.strip_len(32)];
    rig.display.draw_strips(&mut buffer, describe).unwrap();
}
