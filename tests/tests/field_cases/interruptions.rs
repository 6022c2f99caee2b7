//! Errors, time-outs and yielding. The `faults` tests go much further.

use ssd13xx_core::Error;
use ssd13xx_kit::rig::{Call, Cut, Fault, Io, Module, Setup, Way};
use ssd13xx_sim::{Bus, Rule, Yielding};

use crate::bench::{Bench, modules, on_each, setups};

/// Every mode on glass that is small enough to cut at each byte, and two chips at a stride.
fn cut_each_place(
    front_ends: &[Io],
    fault: Fault,
    expected: impl Fn(&Option<Result<(), Error>>) -> bool,
) {
    let modules = [Module::small(6, 6), vec![Module::two_chips()]].concat();
    let mut all = setups(&modules, &Way::ALL);
    all.retain(|setup| front_ends.contains(&setup.io));
    on_each(all, |bench| {
        bench.sim.set_yielding(Yielding::PerByte);
        let stride = if bench.sim.panel().chip_count() > 1 {
            5_003
        } else {
            1
        };
        for after in (0..).step_by(stride) {
            let update = bench.stage_anew(bench.noise(after as u64));
            let cut = Cut {
                fault,
                transfer: None,
                after,
            };
            let ending = bench.rig.attempt(&update, Some(cut));
            if !ending.was_cut {
                assert!(after as u64 > bench.frame_bytes() / 2, "{:?}", bench.setup);
                break;
            }
            assert!(expected(&ending.result), "{:?} {ending:?}", bench.setup);
            bench.call(update);
            forgive_fillers(bench);
            bench.check(cut);
        }
    });
}

/// The fillers that complete a cut window command are no address.
fn forgive_fillers(bench: &Bench<'_, '_>) {
    for violation in bench.sim.take_violations() {
        let is_filler = matches!(
            violation.rule,
            Rule::IllegalParameter { .. } | Rule::ReversedRange { .. }
        );
        assert!(is_filler, "{:?} {violation}", bench.setup);
    }
}

#[test]
fn an_error_loses_the_update() {
    cut_each_place(&[Io::Blocking, Io::Async], Fault::Byte, |result| {
        matches!(result, Some(Err(Error::Bus(_))))
    });
}

#[test]
fn a_time_out_corrupts_the_picture() {
    cut_each_place(&[Io::Async], Fault::Drop, Option::is_none);
}

#[test]
fn async_that_blocks() {
    let mut all = Vec::new();
    for module in &modules() {
        for (way, bus) in Way::ALL
            .into_iter()
            .flat_map(|way| module.buses().into_iter().map(move |bus| (way, bus)))
        {
            if bus == Bus::Spi4 || module.glass.chip_count() == 1 {
                all.push(Setup {
                    bus,
                    ..Setup::new(module, way, Io::Async)
                });
            }
        }
    }
    on_each(all, |bench| {
        bench.sim.set_yielding(Yielding::PerTransfer);
        let update = bench.stage(bench.noise(1));
        // The calls, with the fewest waits that each needs.
        for (call, waits) in [
            (Call::Reset, 2),
            (Call::Init, 2),
            (update, 0),
            (Call::Sleep, 0),
            (Call::Wake, 1),
        ] {
            let ending = bench.rig.attempt(&call, None);
            bench.model.apply(&call);
            assert_eq!(ending.result, Some(Ok(())));
            let least = bench.rig.transfers().len() + waits;
            assert!(
                ending.yields >= least,
                "{:?} {call:?} {ending:?}",
                bench.setup
            );
        }
        bench.check("after yielding");
    });
}
