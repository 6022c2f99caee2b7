use super::*;
use crate::testing::{Vec, bytes_in, cases, vec};

#[test]
fn commands_share_transfers_and_only_a_long_one_is_split() {
    let mut script = Script::new();
    cases(200, |rng| {
        script.clear();
        let mut expected: Vec<Vec<u8>> = Vec::new();
        for _ in 0..rng.usize(..6) {
            let command: Vec<_> = (0..rng.usize(..=16)).map(|_| rng.u8(..)).collect();
            script.push(&command);
            match expected.last_mut() {
                Some(last) if last.len() + command.len() <= 7 => last.extend(command),
                _ => expected.extend(command.chunks(7).map(Vec::from)),
            }
        }
        assert_eq!(script.transfers().unwrap().collect::<Vec<_>>(), expected);
        assert_eq!(script.command_bytes(), expected.concat().len());
    });
}

#[test]
fn it_holds_48_bytes_however_they_are_split() {
    for len in 1..=48 {
        let mut script = Script::new();
        [9; 48].chunks(len).for_each(|command| script.push(command));
        assert_eq!(bytes_in(&script), [9; 48]);
    }
}

#[test]
fn a_command_of_more_than_84_bytes_is_refused_whole() {
    let mut script = Script::new();
    for (len, fits) in [(85, false), (84, true), (1000, false)] {
        script.clear();
        script.push(&vec![9; len]);
        assert_eq!(script.transfers().is_ok(), fits, "{len} bytes");
    }
}

#[test]
fn lent_zeros_hold_nothing_of_earlier_commands() {
    let mut script = Script::new();
    script.push(&[9; 84]);
    script.clear();
    assert_eq!(script.lend_zeros(), &[0; CAPACITY]);
}
