//! `flush_at_most`.

use crate::support::*;

const ICON: Rectangle = area(30, 20, 16, 16);

fn least(rig: &Rig) -> usize {
    rig.setup.least_budget(rig.model.bounds().size)
}

#[test]
fn what_waits_for_the_picture_arrives_though_an_icon_is_redrawn_before_each_call() {
    let debts: [fn(&mut Rig); 4] = [
        |rig| heal_after(rig, Upset::Reset),
        |rig| heal_after(rig, Upset::PowerCycle),
        // A new start line, from a scroll or else from a turn.
        |rig| match Way::FRAMED.contains(&rig.setup.way) {
            true => drop(rig.call(Call::Scroll(5))),
            false => drop(rig.call(Call::Orient(Rotation::Deg180.into()))),
        },
        |rig| {
            rig.call(Call::Invalidate);
            cut(rig, Call::Sleep, 0);
        },
    ];
    for mut rig in showing_noise(blocking(setups(Module::each_format(), &Way::FLUSHED))) {
        for (index, owe) in debts.into_iter().enumerate() {
            owe(&mut rig);
            let calls = rig.calls_to_arrive(ICON, 256, rig.promised_calls());
            assert!(calls.is_some(), "{index} {:?}", rig.setup);
            rig.flush(index);
        }
    }
}

/// The least budget holds one row, so a whole picture takes a call for each.
#[test]
fn the_rule_of_progress_fails_if_its_bound_is_less_than_the_rows() {
    for setup in setups([SSD1362], &Way::FLUSHED) {
        for (most, arrives) in [(63, false), (66, true)] {
            let mut rig = setup.started();
            rig.show_noise(0);
            heal_after(&mut rig, Upset::PowerCycle);
            let calls = rig.calls_to_arrive(rig.model.bounds(), least(&rig), most);
            assert_eq!(calls.is_some(), arrives, "{calls:?} {setup:?}");
        }
    }
}

#[test]
fn pending_settings_that_together_exceed_the_budget_go_in_several_calls() {
    let wordy = ssd1320::panel::EASTRISING_320X132.chip();
    let wordy = AnyChip::new(wordy.with_vendor_commands(&[[0x8D, 0x01]; 32]));
    let mut cases = vec![(Module::two_chips(), wordy)];
    cases.extend(
        Module::small(6, 6)
            .into_iter()
            .map(|it| (it.clone(), it.panel.chips().night)),
    );
    for (module, chip) in cases {
        for mut rig in showing_noise(setups([module], &[Way::Shadowed, Way::OneBit])) {
            cut(&mut rig, Call::SetChip(chip.clone()), 1);
            rig.call(Call::FlipTo(Rotation::Deg180.into()));
            let part = Call::FlushAtMost(least(&rig));
            assert_eq!(rig.traffic(part.clone()).data_bytes, 0, "{:?}", rig.setup);
            let ends = (1..rig.promised_calls()).any(|_| rig.call(part.clone()) == Reply::Done);
            assert!(ends, "{:?}", rig.setup);
            excuse_fillers(&rig);
            rig.check("flipped");
            assert_eq!(Levels::of(&rig.sim), rig.wanted_levels());
        }
    }
}
