//! A flush that is cut short again and again still ends.

use ssd13xx_sim::Yielding;

use crate::support::*;

/// The bytes that I²C at 400 kHz carries in [`TIME_OUT`], at nine clocks each.
const BYTES_BEFORE_TIME_OUT: usize = 50 * 400 / 9;

/// Started displays on a slow bus, each with the cut that stops every one of its flushes.
fn on_bad_buses(byte_counts: [usize; 2]) -> Vec<(Rig, Cut)> {
    let mut rigs = Vec::new();
    for setup in full_size(&[Way::Buffered, Way::Shadowed, Way::OneBit]) {
        let faults = [Fault::Byte, Fault::Drop].into_iter().zip(byte_counts);
        for (fault, bytes) in faults.filter(|it| it.0 == Fault::Byte || setup.io == Io::Async) {
            let rig = on_a_slow_bus(&setup).started();
            rig.sim.set_yielding(Yielding::PerByte);
            rigs.push((rig, Cut::after(fault, bytes)));
        }
    }
    rigs
}

fn flushes(rig: &mut Rig, cut: Cut) -> bool {
    has_succeeded(rig.attempt(&Call::Flush, Some(cut)).result)
}

/// Flushes until that succeeds, which it must before `limit` bytes have been on the wire.
fn persist(rig: &mut Rig, cut: Cut, limit: u64) {
    rig.sim.reset_stats();
    let mut is_done = false;
    while !is_done {
        is_done = flushes(rig, cut);
        let bytes = rig.sim.stats().wire_bytes();
        assert!(
            bytes <= limit,
            "{bytes} bytes with {cut:?} on {:?}",
            rig.setup
        );
    }
    excuse_fillers(rig);
    rig.check(cut);
}

#[test]
fn a_white_screen_takes_at_most_twice_its_bytes() {
    for (mut rig, cut) in on_bad_buses([BYTES_BETWEEN_ERRORS, BYTES_BEFORE_TIME_OUT]) {
        rig.call(Call::Draw(Shape::Clear(u16::MAX)));
        let frame = rig.setup.module.frame_bytes();
        persist(&mut rig, cut, 2 * frame);
    }
}

#[test]
fn so_it_does_under_a_time_out_by_the_clock_and_from_a_back_buffer() {
    for setup in asynch(full_size(&[Way::DoubleBuffered])) {
        for succeeds in [succeeds_in_time, succeeds_on_a_flaky_bus] {
            let mut rig = on_a_slow_bus(&setup).started();
            rig.call(Call::Draw(Shape::Clear(u16::MAX)));
            rig.sim.reset_stats();
            let mut is_done = false;
            while !is_done {
                is_done = succeeds(&mut rig, &Call::Flush);
                assert!(rig.sim.stats().wire_bytes() <= 2 * setup.module.frame_bytes());
            }
            excuse_fillers(&rig);
            rig.check("white");
        }
    }
}

#[test]
fn so_it_does_on_hals_whose_writes_outlast_a_drop() {
    let all = Module::each_format()
        .into_iter()
        .flat_map(|module| Setup::new(&module, Way::Buffered, Io::Async).on_real_hals());
    for setup in all.filter(|setup| setup.bus == Bus::I2c) {
        let mut rig = setup.started();
        rig.sim.set_yielding(Yielding::PerByte);
        rig.call(Call::Draw(Shape::Clear(u16::MAX)));
        let cut = Cut::after(Fault::Drop, BYTES_BEFORE_TIME_OUT);
        persist(&mut rig, cut, 2 * setup.module.frame_bytes());
    }
}

#[test]
fn a_picture_gets_through_a_bus_that_carries_little_more_than_a_row_at_a_time() {
    for (mut rig, cut) in on_bad_buses([300, 300]) {
        rig.paint_all(0);
        let frame = rig.setup.module.frame_bytes();
        persist(&mut rig, cut, 3 * frame);
    }
}

#[test]
fn every_row_gets_its_turn_though_the_top_is_redrawn_between_tries() {
    for (mut rig, cut) in on_bad_buses([BYTES_BETWEEN_ERRORS, BYTES_BEFORE_TIME_OUT]) {
        let Size { width, height } = rig.model.bounds().size;
        let (frame, busy_rows) = (rig.setup.module.frame_bytes(), height * 3 / 4);
        rig.paint_all(0);
        rig.sim.reset_stats();
        for seed in 1.. {
            rig.paint(area(0, 0, width, busy_rows), seed);
            flushes(&mut rig, cut);
            let calm = (busy_rows * width) as usize..;
            if rig.sim.picture().dots()[calm.clone()] == rig.model.picture().dots()[calm] {
                break;
            }
            let bytes = rig.sim.stats().wire_bytes();
            assert!(
                bytes <= 2 * frame,
                "{bytes} bytes with {cut:?} on {:?}",
                rig.setup
            );
        }
        persist(&mut rig, cut, 2 * frame);
    }
}

#[test]
fn a_bus_that_works_again_costs_no_more_than_before() {
    for (mut rig, cut) in on_bad_buses([300, 300]) {
        let full_screen = |rig: &mut Rig, bits| rig.show(Shape::Clear(bits)).cost();
        let before = full_screen(&mut rig, u16::MAX);
        rig.call(Call::Draw(Shape::Clear(0)));
        assert!(!(0..4).any(|_| flushes(&mut rig, cut)));
        rig.call(Call::Flush);
        excuse_fillers(&rig);
        assert_eq!(full_screen(&mut rig, u16::MAX), before);
    }
}
