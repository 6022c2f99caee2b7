//! Errors, time-outs and yielding. The `faults` tests go much further.

use ssd13xx_sim::{Rule, Yielding};

use crate::support::*;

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
            forgive_fillers(&rig);
            rig.check(cut);
        }
    }
}

/// The fillers that complete a cut window command are no address.
fn forgive_fillers(rig: &Rig) {
    for violation in rig.sim.take_violations() {
        let is_filler = matches!(
            violation.rule,
            Rule::IllegalParameter { .. } | Rule::ReversedRange { .. }
        );
        assert!(is_filler, "{:?} {violation}", rig.setup);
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
