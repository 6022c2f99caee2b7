use super::*;

#[derive(Clone, Copy, Debug)]
enum Event {
    SwitchOff,
    LeaveReset,
    Start,
    Attach,
    Rouse,
    Heal,
    Fail,
    Abandon,
    AwaitVcc,
    /// So many microseconds, of the 10 that it needs.
    VccRises(u32),
    PictureArrives,
    Send(Scope),
    Finish,
    Apply(Effect),
}

use Event::*;

const FLUSH: Event = Send(Scope::DRAW);
const COMMAND: Event = Send(Scope::command(Effect::None));
const LOCK: Event = Apply(Effect::Lock);
const SCROLL: Event = Apply(Effect::StartScroll);
const DEEP_SLEEP: Event = Apply(Effect::DeepSleep);

fn after(events: &[Event]) -> Lifecycle {
    let mut lifecycle = Lifecycle::OFF;
    for &event in events {
        match event {
            SwitchOff => lifecycle.switch_off(),
            LeaveReset => lifecycle.leave_reset(),
            Start => lifecycle.start(),
            Attach => lifecycle.attach(),
            Rouse => lifecycle.rouse(),
            Heal => lifecycle.heal(),
            Fail => lifecycle.fail(),
            Abandon => lifecycle.abandon_start_up(),
            AwaitVcc => lifecycle.await_vcc(),
            VccRises(us) => lifecycle.pass_vcc_wait(us, 10),
            PictureArrives => lifecycle.stop_awaiting_picture(),
            Send(scope) => lifecycle.send(scope),
            Finish => lifecycle.finish(),
            Apply(effect) => lifecycle.apply(effect),
        }
    }
    lifecycle
}

/// Checks the answers to a flush, a setting and an unlock, after each history.
#[track_caller]
fn assert_admits(histories: &[&[Event]], expected: [Result<(), Error>; 3]) {
    for events in histories {
        let lifecycle = after(events);
        let scopes = [Scope::DRAW, Scope::SETTINGS, Scope::command(Effect::Unlock)];
        assert_eq!(
            scopes.map(|scope| lifecycle.admit(scope.needs)),
            expected,
            "{events:?}"
        );
        assert_eq!(lifecycle.admit(Scope::START.needs), Ok(()), "{events:?}");
        assert_eq!(lifecycle.is_running(), expected[2].is_ok(), "{events:?}");
        assert_eq!(
            lifecycle.is_locked(),
            expected[0] == Err(Error::Locked),
            "{events:?}"
        );
    }
}

#[test]
fn it_runs_once_started_and_through_a_flush_that_is_cut() {
    let histories: &[&[_]] = &[
        &[Start, COMMAND, Finish],
        &[Attach],
        &[Attach, Abandon],
        &[Attach, LOCK, COMMAND, Heal, Finish],
        &[Start, AwaitVcc, Finish, VccRises(4), Start, Start, Finish],
        &[Start, AwaitVcc, Finish, VccRises(4), VccRises(6), Finish],
        &[Attach, FLUSH],
        &[Attach, COMMAND, Finish],
        &[Attach, LOCK, Apply(Effect::Unlock)],
        &[Attach, SCROLL, Apply(Effect::StopScroll)],
        &[Attach, DEEP_SLEEP, Rouse, Finish],
        &[Attach, LOCK, SCROLL, SwitchOff, Start, Finish],
    ];
    assert_admits(histories, [Ok(()), Ok(()), Ok(())]);
}

#[test]
fn it_needs_init_when_off_or_after_a_fragile_call_that_is_cut() {
    let histories: &[&[_]] = &[
        &[],
        &[Finish],
        &[Attach, Heal],
        &[Start, AwaitVcc, Finish, VccRises(9), Finish],
        &[Start, COMMAND],
        &[Attach, COMMAND],
        &[Attach, LOCK, COMMAND],
        &[Attach, DEEP_SLEEP, Rouse],
        &[Attach, SwitchOff, COMMAND, Finish],
        &[Attach, SwitchOff, LeaveReset, Finish],
    ];
    assert_admits(histories, [const { Err(Error::NeedsInit) }; 3]);
}

#[test]
fn a_lock_a_scroll_and_a_deep_sleep_each_refuse_their_own_calls() {
    let locked: &[&[_]] = &[&[Attach, LOCK], &[Attach, SCROLL, LOCK, COMMAND, Finish]];
    assert_admits(locked, [Err(Error::Locked), Err(Error::Locked), Ok(())]);
    let scrolling: &[&[_]] = &[
        &[Attach, SCROLL, COMMAND, Finish],
        &[Attach, SCROLL, LOCK, Apply(Effect::Unlock)],
    ];
    assert_admits(scrolling, [Err(Error::Scrolling), Ok(()), Ok(())]);
    assert_admits(
        &[&[Attach, DEEP_SLEEP]],
        [const { Err(Error::DeepSleep) }; 3],
    );
}

#[test]
fn start_up_and_waking_are_told_what_came_before() {
    type Question = fn(&Lifecycle) -> bool;
    type History<'a> = &'a [Event];
    let table: [(Question, History, &[History]); 13] = [
        (
            Lifecycle::is_fresh_from_reset,
            &[LeaveReset],
            &[&[], &[LeaveReset, Start]],
        ),
        (
            Lifecycle::is_retrying,
            &[Start, Start],
            &[&[Start], &[Start, Finish, Start], &[Start, Start, Finish]],
        ),
        (
            Lifecycle::is_retrying,
            &[Attach, Heal, Heal],
            &[&[Attach, Heal], &[Attach, Heal, Finish, Heal]],
        ),
        (
            Lifecycle::is_resuming,
            &[Start, Start, Start],
            &[&[Start, Start], &[Start, Start, Abandon, Start]],
        ),
        (
            Lifecycle::has_bus_failed,
            &[Start, Fail],
            &[&[Fail], &[Start, Fail, Start]],
        ),
        (
            Lifecycle::has_bus_failed,
            &[Attach, Fail, COMMAND],
            &[&[Attach, Fail, Finish], &[Attach, Fail, Heal]],
        ),
        (
            Lifecycle::awaits_picture,
            &[Attach, Heal, Finish, COMMAND, Finish],
            &[&[Attach], &[Attach, Heal, Finish, PictureArrives]],
        ),
        (Lifecycle::awaits_picture, &[Attach, Heal], &[&[Start]]),
        (
            Lifecycle::may_be_deep_asleep,
            &[Attach, PictureArrives],
            &[&[Attach, Heal, Finish]],
        ),
        (
            Lifecycle::is_busy,
            &[Attach, COMMAND],
            &[&[Attach, FLUSH], &[Start, COMMAND]],
        ),
        (
            Lifecycle::is_deep_asleep,
            &[Attach, DEEP_SLEEP],
            &[&[Attach]],
        ),
        (
            Lifecycle::may_be_deep_asleep,
            &[Start, Finish, DEEP_SLEEP],
            &[&[Start, Finish]],
        ),
        (
            Lifecycle::may_be_deep_asleep,
            &[Attach, COMMAND, Finish],
            &[
                &[Attach, Rouse, Finish],
                &[Attach, LOCK],
                &[Attach, SCROLL],
                &[Attach, SwitchOff],
            ],
        ),
    ];
    for (question, yes, noes) in table {
        assert!(question(&after(yes)), "{yes:?}");
        for no in noes {
            assert!(!question(&after(no)), "{no:?}");
        }
    }
}
