//! `flush_synced`, and the FR pin.

use std::time::Duration;

use crate::support::*;

const SYNCED: Call = Call::FlushSynced(100_000);

#[test]
fn a_synced_flush_starts_as_fr_rises() {
    for mut rig in framed([SSD1362, SSD1320, SSD1331]) {
        let sim = rig.sim.clone();
        // A byte takes 2 µs.
        sim.set_bus_clock(4_000_000);
        let frame = sim.frame_period();
        // From just after an edge, while FR is still high, and from the middle of a frame.
        for (seed, phase) in [(1, Duration::from_micros(2)), (2, frame / 2)] {
            sim.advance(frame - sim.time_in_frame().unwrap() + phase);
            rig.paint(area(8, 8, 8, 2), seed);
            let called = sim.now();
            let sending = Duration::from_micros(2 * rig.traffic(SYNCED).bytes());
            rig.check("synced");
            let error = (sim.now() - called - sending).abs_diff(frame - phase);
            assert!(
                error <= Duration::from_micros(2),
                "{:?}: {error:?}",
                rig.setup
            );
        }

        let called = sim.now();
        rig.call(SYNCED);
        assert_eq!(sim.now(), called, "with nothing to send it does not wait");
    }
}

#[test]
fn a_synced_flush_with_no_frame_does_not_wait() {
    for mut rig in bare([SSD1362]) {
        let called = rig.sim.now();
        rig.call(SYNCED);
        assert_eq!(rig.sim.now(), called);
    }
}

#[test]
fn a_synced_flush_that_gets_no_edge_times_out_and_loses_nothing() {
    for mut rig in framed([SSD1362]) {
        rig.call(Call::Sleep);
        rig.paint(area(8, 8, 20, 20), 1);
        rig.sim.reset_stats();
        let start = rig.sim.now();
        let error = rig.try_call(&Call::FlushSynced(5_000)).unwrap_err();
        if rig.setup.io == Io::Blocking {
            assert_eq!(error, Error::Timeout);
            let waited = (rig.sim.now() - start).as_micros();
            assert!((5_000..6_000).contains(&waited), "{waited} µs");
        }
        assert_eq!(rig.sim.stats().bytes(), 0);
        rig.call(Call::Wake);
        rig.flush("after the failure");
    }
}

#[test]
fn waking_leaves_what_was_drawn_meanwhile_for_the_next_flush() {
    for mut rig in showing_noise(full_size(&[Way::Buffered])) {
        let flushed = rig.sim.picture();
        rig.call(Call::Sleep);
        rig.paint_all(1);
        rig.call(Call::Wake);
        assert!(rig.sim.picture() == flushed, "{:?}", rig.setup);
        rig.flush("awake");
    }
}

#[test]
fn a_sleeping_display_stays_dark_and_wakes_with_what_was_drawn() {
    for mut rig in framed(CHIPS) {
        rig.call(Call::Sleep);
        rig.show_noise(1);
        assert!(!rig.sim.registers().display_on);
        assert_eq!(rig.traffic(Call::Wake).bytes(), 1);
        rig.check("awake");
    }
}
