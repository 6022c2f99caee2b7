//! Calls that start from unknown pins, fail, or are dropped.

use std::mem::discriminant;

use display_interface::DataFormat::U8;
use display_interface::{DisplayError, WriteOnlyDataCommand};
use ssd13xx_core::bus::{Parallel, ReadData};

use crate::controller::Controller;
use crate::controller::Cycle::{self, Command, Data, DataRead};
use crate::probe::{Event, Fault, Probe, Style, on_each_style};

/// Neighbours differ in several bits, so a half-written byte is none of these.
const BYTES: [u8; 3] = [0x00, 0xFF, 0x5A];
const WRITES: [Cycle; 3] = [Data(0x00), Data(0xFF), Data(0x5A)];
/// More than the operations of any call below.
const OPERATIONS: usize = 50;

fn every_fault() -> impl Iterator<Item = Fault> {
    (0..OPERATIONS).flat_map(|after| {
        [false, true].map(|takes_effect| Fault {
            after,
            takes_effect,
        })
    })
}

/// Both kinds of controller saw a leading part of `interrupted`, and then `next` alone.
fn assert_recovered(style: Style, probe: &Probe, interrupted: &[Cycle], next: Cycle) {
    let log = probe.take_log();
    for latches_on_cs in [false, true] {
        let controller = Controller::new(style, latches_on_cs).replay(&log);
        let (last, before) = controller.cycles.split_last().unwrap();
        assert!(interrupted.starts_with(before), "{before:?} from {log:?}");
        assert_eq!(*last, next, "from {log:?}");
        assert!(controller.is_idle());
    }
}

#[test]
fn a_first_byte_of_zero_is_latched_although_the_lines_start_high() {
    on_each_style!(|style, probe, pins| {
        let mut bus = Parallel::new(probe.gpio_lines(), pins).with_delay(probe.clone());
        bus.send_commands(U8(&[0x00])).unwrap();
        assert_recovered(style, &probe, &[], Command(0x00));
    });
}

#[test]
fn no_failing_pin_makes_a_write_latch_a_wrong_byte() {
    // Repeating a byte of the failed call would expose a stale cache in the data lines.
    for next in BYTES {
        for fault in every_fault() {
            on_each_style!(|style, probe, pins| {
                let mut bus = Parallel::new(probe.gpio_lines(), pins).with_delay(probe.clone());
                probe.inject(Some(fault));
                let result = bus.send_data(U8(&BYTES));
                let was_reached = probe.inject(None).is_none();
                assert_eq!(result.is_err(), was_reached);
                assert!(!was_reached || fault.after < OPERATIONS - 1);

                bus.send_commands(U8(&[next])).unwrap();
                assert_recovered(style, &probe, &WRITES, Command(next.into()));
            });
        }
    }
}

#[test]
fn no_failing_pin_makes_a_read_write_or_fight_over_the_lines() {
    for fault in every_fault() {
        on_each_style!(|style, probe, pins| {
            let mut bus = Parallel::new(probe.lines(), pins).with_delay(probe.clone());
            probe.reply_with(&[1, 2]);
            probe.inject(Some(fault));
            let result = bus.read_data(&mut [0; 2]);
            assert_eq!(result.is_err(), probe.inject(None).is_none());

            bus.send_commands(U8(&[0xAF])).unwrap();
            assert_recovered(style, &probe, &[DataRead; 3], Command(0xAF));
        });
    }
}

#[test]
fn an_error_names_its_pin() {
    for fault in every_fault().filter(|fault| fault.takes_effect) {
        on_each_style!(|_, probe, pins| {
            let mut bus = Parallel::new(probe.lines(), pins);
            probe.inject(Some(fault));
            if let Err(error) = bus.send_data(U8(&BYTES)) {
                let expected = match probe.take_log().pop().unwrap() {
                    Event::Low(Pin::Cs) | Event::High(Pin::Cs) => DisplayError::CSError,
                    Event::High(Pin::Dc) => DisplayError::DCError,
                    _ => DisplayError::BusWriteError,
                };
                assert_eq!(discriminant(&error), discriminant(&expected));
            }
        });
    }
}

#[test]
fn an_empty_call_is_enough_to_idle_the_pins() {
    for fault in every_fault() {
        on_each_style!(|style, probe, pins| {
            let mut bus = Parallel::new(probe.lines(), pins).with_delay(probe.clone());
            probe.inject(Some(fault));
            let _ = bus.send_data(U8(&BYTES));
            probe.inject(None);
            bus.send_commands(U8(&[])).unwrap();
            let controller = Controller::new(style, true).replay(&probe.take_log());
            assert!(controller.is_idle());
        });
    }
}

#[cfg(feature = "async")]
mod dropped {
    use std::pin::pin;

    use display_interface::AsyncWriteOnlyDataCommand;
    use display_interface::DataFormat::U8;
    use embassy_futures::{block_on, poll_once};
    use ssd13xx_core::bus::{AsyncReadData, Parallel};

    use super::{BYTES, Command, DataRead, WRITES, assert_recovered, on_each_style};

    /// Three to idle the pins, one to set up, and two for each of three cycles.
    const WAITS: usize = 10;

    fn drop_at_wait(wait: usize, future: impl Future) {
        let mut future = pin!(future);
        for _ in 0..=wait {
            assert!(poll_once(&mut future).is_pending());
        }
    }

    #[test]
    fn no_dropped_write_latches_a_wrong_byte_even_if_recovery_is_dropped_too() {
        for (wait, recovery_wait) in (0..WAITS).flat_map(|wait| (0..3).map(move |n| (wait, n))) {
            on_each_style!(|style, probe, pins| {
                let mut bus = Parallel::new(probe.gpio_lines(), pins).with_delay(probe.clone());
                drop_at_wait(wait, bus.send_data(U8(&BYTES)));
                drop_at_wait(recovery_wait, bus.send_commands(U8(&[0xAE])));
                block_on(bus.send_commands(U8(&[0xAF]))).unwrap();
                assert_recovered(style, &probe, &WRITES, Command(0xAF));
            });
        }
    }

    #[test]
    fn no_dropped_read_writes_or_fights_over_the_lines() {
        for wait in 0..WAITS {
            on_each_style!(|style, probe, pins| {
                let mut bus = Parallel::new(probe.lines(), pins).with_delay(probe.clone());
                probe.reply_with(&[1, 2]);
                drop_at_wait(wait, bus.read_data(&mut [0; 2]));
                block_on(bus.send_commands(U8(&[0xAF]))).unwrap();
                assert_recovered(style, &probe, &[DataRead; 3], Command(0xAF));
            });
        }
    }
}
