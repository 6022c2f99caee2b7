//! `send`, `send_raw` and `send_raw_data`.

use ssd13xx_core::command::CommandLock;
use ssd13xx_kit::rig::{Call, Setup, Way};
use ssd13xx_sim::Chip;

use crate::{
    scenario::{Scenario, modules},
    sweep::{Sequel, sweep},
};

fn commands(setup: &Setup) -> Vec<Scenario> {
    let needs_init = |call| Scenario::of(setup, call);
    let chip = setup.module.glass.chip();
    let mut scenarios = vec![
        needs_init(setup.module.gray_table().0).central(),
        // A contrast, then inversion: the same opcodes on every chip.
        needs_init(Call::SendRaw(vec![0x81, 0x33, 0xA7])),
        needs_init(Call::SendRawData(vec![0x5A; 4])),
    ];
    if chip != Chip::Ssd0332 {
        let lock = Call::send(CommandLock::Locked);
        scenarios.push(needs_init(lock.clone()));
        scenarios.push(needs_init(Call::send(CommandLock::Unlocked)).after([lock]));
    }
    if chip == Chip::Ssd1331 {
        use ssd1331::command::{ScrollInterval, ScrollSetup, StartScroll, StopScroll};
        let sideways = ScrollSetup::new(ScrollInterval::Frames6).with_horizontal(1, 0..16);
        let (set_up, start) = (Call::send(sideways.unwrap()), Call::send(StartScroll));
        scenarios.extend([
            needs_init(set_up.clone()),
            needs_init(start.clone()).after([set_up.clone()]),
            needs_init(Call::send(StopScroll)).after([set_up, start]),
        ]);
    }
    scenarios
}

#[test]
fn a_command_that_is_cut_needs_init() {
    sweep(&modules(), &[Way::Buffered], Sequel::Recovery, commands);
}
