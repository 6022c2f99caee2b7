//! The values just outside each command's range are refused by name.

use crate::support::assert_refused;

/// Asserts that the command's `new` refuses each list of arguments with the command's name.
macro_rules! refuses {
    ($($command:ident $(($($argument:expr),+))+;)+) => {
        $($(assert_refused($command::new($($argument),+), stringify!($command));)+)+
    };
}

#[test]
fn the_ssd1362_refuses_values_out_of_range() {
    use ssd1362::command::*;

    refuses! {
        Contrast(0);
        SecondPrechargePeriod(0)(16);
        PrechargeVoltage(32);
        Vcomh(8);
        Phases(0, 2)(2, 0)(1, 2)(2, 3)(31, 2)(32, 2)(2, 32);
        Clock(16, 1)(0, 0)(0, 3)(0, 257)(0, 512);
        Fade(FadeMode::In, 0)(FadeMode::In, 7)(FadeMode::Out, 9);
        Fade(FadeMode::Blink, 129)(FadeMode::Blink, 136);
    }
}

#[test]
fn the_ssd1320_refuses_values_out_of_range() {
    use ssd1320::command::*;

    refuses! {
        Contrast(0);
        ShortStartLine(64);
        PrechargeVoltage(32);
        Phases(0, 1)(1, 0)(16, 1)(1, 16);
        Clock(16, 1)(0, 0)(0, 6)(0, 512);
    }
}

#[test]
fn the_ssd1331_refuses_values_out_of_range() {
    use ssd1331::command::*;

    refuses! {
        MasterCurrent(16);
        PrechargeVoltage(32);
        Phases(0, 1)(1, 0)(16, 1)(1, 16);
        Clock(16, 1)(0, 0)(0, 17);
    }
    let setup = ScrollSetup::new(ScrollInterval::Frames6);
    assert_refused(
        setup.with_horizontal(96, 0..64),
        "ScrollSetup's horizontal step",
    );
    assert_refused(setup.with_horizontal(1, 1..65), "ScrollSetup's rows");
    assert_refused(setup.with_horizontal(1, 5..5), "ScrollSetup's rows");
    assert_refused(setup.with_vertical(64), "ScrollSetup's vertical step");
}

#[test]
fn the_ssd0332_refuses_values_out_of_range() {
    use ssd0332::command::*;

    refuses! {
        MasterCurrent(16);
        PrechargeVoltage(128);
        Vcomh(64);
        Phases(0, 1)(1, 0)(17, 1)(1, 17);
        Clock(16, 1)(0, 0)(0, 17);
    }
    let levels = [PrechargeVoltage::new(63).unwrap(), PrechargeVoltage::VCOMH];
    assert_eq!(levels.map(PrechargeVoltage::get), [63, 128]);
}
