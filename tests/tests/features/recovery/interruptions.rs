//! Errors, time-outs and yielding. The `faults` tests go much further.

use ssd13xx_sim::Yielding;

use crate::support::*;
use embedded_graphics::{
    pixelcolor::Rgb888,
    primitives::{Circle, PrimitiveStyle},
};

/// Every mode on glass that is small enough to cut at each byte, and two chips at a stride.
fn cut_each_place(
    front_ends: &[Io],
    fault: Fault,
    expected: impl Fn(&Option<Result<Reply, Error>>) -> bool,
) {
    let modules = [Module::small(6, 6), vec![Module::two_chips()]].concat();
    let mut all = setups(modules, &Way::ALL);
    all.retain(|setup| front_ends.contains(&setup.io));
    for mut rig in started(all) {
        rig.sim.set_yielding(Yielding::PerByte);
        let stride = if rig.sim.panel().chip_count() > 1 {
            5_003
        } else {
            1
        };
        for after in (0..).step_by(stride) {
            let noise = rig.noise(after as u64);
            let update = rig.anew().stage(noise);
            let cut = Cut::after(fault, after);
            let ending = rig.attempt(&update, Some(cut));
            if !ending.was_cut {
                assert!(
                    after as u64 > rig.setup.module.frame_bytes() / 2,
                    "{:?}",
                    rig.setup
                );
                break;
            }
            assert!(expected(&ending.result), "{:?} {ending:?}", rig.setup);
            rig.call(update);
            excuse_fillers(&rig);
            rig.check(cut);
        }
    }
}

#[test]
fn an_update_that_fails_can_be_made_again() {
    cut_each_place(&[Io::Blocking, Io::Async], Fault::Byte, |result| {
        matches!(result, Some(Err(Error::Bus(_))))
    });
}

#[test]
fn an_update_that_times_out_can_be_made_again() {
    cut_each_place(&[Io::Async], Fault::Drop, Option::is_none);
}

#[test]
fn a_future_that_is_forgotten_is_as_one_that_is_dropped() {
    let ring =
        Circle::new(Point::zero(), 6).into_styled(PrimitiveStyle::with_stroke(Rgb888::WHITE, 1));
    for mut rig in started(asynch(setups(Module::small(6, 6), &Way::FLUSHED))) {
        rig.forgets_futures = true;
        rig.sim.set_yielding(Yielding::PerByte);
        for after in 0.. {
            // The ring stays, or it goes, so that a shadow sees nothing new.
            let [is_cut, _] = [true, false].map(|stays| {
                rig.call(Call::Draw(Shape::of(ring)));
                let ending = rig.attempt(&Call::Flush, Some(Cut::after(Fault::Drop, after)));
                if !stays {
                    rig.call(Call::Draw(Shape::Clear(0)));
                }
                rig.call(Call::Flush);
                excuse_fillers(&rig);
                rig.check((after, stays));
                rig.show(Shape::Clear(0));
                ending.was_cut
            });
            if !is_cut {
                assert!(after > 12, "{:?}", rig.setup);
                break;
            }
        }
    }
}

/// As a command, `81` sets the contrast.
#[test]
fn an_error_after_a_drop_never_lets_pixels_run_as_commands() {
    let all = asynch(setups(modules(), &[Way::Buffered, Way::Direct]));
    let mut all: Vec<_> = all.iter().flat_map(Setup::on_real_hals).collect();
    all.retain(|setup| setup.bus == Bus::Spi4);
    for mut rig in started(all) {
        let registers = lasting_registers(&rig.sim);
        let image = Shape::Packed(area(0, 0, 18, 6), [0x81; 18 * 6 * 2].into(), 0);
        for (bytes, pin_writes) in (7..30)
            .step_by(4)
            .flat_map(|it| [(it, 0), (it, 1), (it, 2)])
        {
            let update = rig.stage(image.clone());
            rig.sim.set_yielding(Yielding::PerByte);
            for cut in [
                Cut::after(Fault::Drop, bytes),
                Cut::after(Fault::Pin, pin_writes),
            ] {
                assert!(
                    rig.attempt(&update, Some(cut)).was_cut,
                    "{cut:?} {:?}",
                    rig.setup
                );
            }
            rig.sim.set_yielding(Yielding::Never);
            rig.call(update);
            excuse_fillers(&rig);
            rig.check((bytes, pin_writes));
            assert_eq!(lasting_registers(&rig.sim), registers, "{:?}", rig.setup);
            rig.show(Shape::Fill(area(0, 0, 18, 6), 0));
        }
    }
}

#[test]
fn async_calls_yield_at_every_transfer_and_wait() {
    let mut all = on_buses(setups(modules(), &Way::ALL), Bus::ALL);
    all.retain(|it| {
        it.io == Io::Async && (it.bus == Bus::Spi4 || it.module.glass.chip_count() == 1)
    });
    for mut rig in started(all) {
        rig.sim.set_yielding(Yielding::PerTransfer);
        let update = rig.stage(rig.noise(1));
        // The calls, with the fewest waits that each needs.
        for (call, waits) in [
            (Call::Reset, 2),
            (Call::Init, 1),
            (update, 0),
            (Call::Sleep, 0),
            (Call::Wake, 1),
        ] {
            let ending = rig.attempt(&call, None);
            rig.model.apply(&call);
            assert_eq!(ending.result, Some(Ok(Reply::Done)));
            let least = rig.transfers().len() + waits;
            assert!(
                ending.yields >= least,
                "{:?} {call:?} {ending:?}",
                rig.setup
            );
        }
        rig.check("after yielding");
    }
}
