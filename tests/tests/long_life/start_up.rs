//! Start-up on a bus that never carries all of it in one go.

use crate::support::*;

/// Far more than any start-up here needs.
const MOST_TRIES: usize = 100;

/// Repeats `attempt` until it succeeds. Returns the bytes that it took.
#[track_caller]
fn persist(sim: &Simulator, mut attempt: impl FnMut() -> bool) -> u64 {
    let tries = (1..=MOST_TRIES).find(|_| attempt());
    let stats = sim.stats();
    println!("{tries:?} tries, {:?}, {stats:?}", sim.now());
    assert!(tries.is_some(), "it never gets through");
    assert!(tries > Some(1), "the bus did not get in its way");
    assert_eq!(stats.display_offs, 0, "the display blinked");
    stats.bytes()
}

/// Starts a display that holds a picture by repeating `$attempt`, beside one whose bus works.
macro_rules! gets_through {
    ($board:ident, |$sim:ident, $display:ident| $attempt:expr) => {{
        let ((sound, display), mut memory) = ($board.on_a_slow_bus(), $board.memory());
        let mut display = display.buffered(&mut memory);
        let wanted = paint_all(&sound, &mut display, 0);
        run!(display.init(&mut sound.delay())).unwrap();

        let ($sim, display) = $board.on_a_slow_bus();
        let mut $display = display.buffered(&mut memory);
        paint_all(&$sim, &mut $display, 0);
        let (bytes, least) = (persist(&$sim, || $attempt), sound.stats().bytes());
        println!("{bytes} bytes against {least}");
        assert!(bytes <= 2 * least);
        wanted.assert_shown(&$sim, "started");
        assert_eq!(lasting_registers(&$sim), lasting_registers(&sound));
        excuse_fillers(&$sim);
    }};
}

#[test]
fn init_gets_through_a_bus_that_fails_every_4000_bytes() {
    on_every_chip!(|board| {
        gets_through!(board, |sim, display| {
            sim.fail_after_bytes(BYTES_BETWEEN_ERRORS);
            run!(display.init(&mut sim.delay())).is_ok()
        })
    });
}

#[test]
fn init_gets_through_when_each_try_is_dropped_after_50_ms() {
    on_every_chip!(Async, |board| {
        gets_through!(board, |sim, display| {
            with_time_out(&sim, display.init(&mut Ticking(sim.delay()))) == Some(Ok(()))
        })
    });
}

#[test]
fn power_on_gets_through_a_bus_that_fails_every_4000_bytes() {
    on_every_chip!(|board| {
        gets_through!(board, |sim, display| {
            sim.fail_after_bytes(BYTES_BETWEEN_ERRORS);
            run!(display.power_on(&mut sim.vcc_pin(), &mut sim.delay())).is_ok()
        })
    });
}

#[test]
fn power_on_gets_through_when_each_try_is_dropped_after_50_ms() {
    on_every_chip!(Async, |board| {
        gets_through!(board, |sim, display| {
            let (vcc, delay) = (&mut sim.vcc_pin(), &mut Ticking(sim.delay()));
            with_time_out(&sim, display.power_on(vcc, delay)) == Some(Ok(()))
        })
    });
}

#[test]
fn init_is_whole_on_a_module_that_lost_power_between_tries() {
    on_every_chip!(Blocking, |board| {
        for tries_before in 1..=3 {
            let ((sim, display), mut memory) = (board.on_a_slow_bus(), board.memory());
            let mut display = display.buffered(&mut memory);
            let wanted = paint_all(&sim, &mut display, 0);
            for _ in 0..tries_before {
                sim.fail_after_bytes(BYTES_BETWEEN_ERRORS);
                display.init(&mut sim.delay()).unwrap_err();
            }
            // While the module is away, not a byte is acknowledged.
            sim.fail_after_bytes(0);
            display.init(&mut sim.delay()).unwrap_err();
            sim.power_cycle();
            display.init(&mut sim.delay()).unwrap();
            check(&sim, &wanted, tries_before);
        }
    });
}

#[test]
fn tries_with_no_module_do_not_use_up_the_retry_that_starts_afresh() {
    on_every_chip!(|board| {
        let ((sim, display), mut memory) = (board.on_spi(), board.memory());
        let mut display = display.buffered(&mut memory);
        for bytes in [0, 0, 0, 4_000] {
            sim.fail_after_bytes(bytes);
            run!(display.init(&mut sim.delay())).unwrap_err();
        }
        sim.power_cycle();
        run!(display.init(&mut sim.delay())).unwrap();
        black::<F::Color>(&sim).assert_shown(&sim, "started");
    });
}

#[test]
fn a_first_retry_of_power_on_waits_for_vcc_again() {
    on_every_chip!(Blocking, |board| {
        let (sim, display) = board.on_spi();
        let mut display = display.without_waiting_for_light();
        (display.power_on(&mut sim.vcc_pin(), &mut sim.delay())).unwrap();
        let (bytes, time) = (sim.stats().bytes(), sim.now());

        let (sim, display) = board.on_spi();
        let mut display = display.without_waiting_for_light();
        sim.fail_after_bytes(bytes as usize - 1);
        (display.power_on(&mut sim.vcc_pin(), &mut sim.delay())).unwrap_err();
        let retry = sim.now();
        (display.power_on(&mut sim.vcc_pin(), &mut sim.delay())).unwrap();
        assert!(sim.now() - retry >= time);
    });
}

#[test]
fn the_second_retry_keeps_the_blanking_that_is_done() {
    on_every_chip!(Blocking, |board| {
        let (sound, mut display) = board.on_spi();
        display.init(&mut sound.delay()).unwrap();

        let (sim, mut display) = board.on_spi();
        for _ in 0..2 {
            sim.fail_after_bytes(BYTES_BETWEEN_ERRORS);
            display.init(&mut sim.delay()).unwrap_err();
        }
        sim.reset_stats();
        display.init(&mut sim.delay()).unwrap();
        let saved = sound.stats().data_bytes - sim.stats().data_bytes;
        assert!(saved as usize > BYTES_BETWEEN_ERRORS / 2, "{saved} bytes");
        black::<F::Color>(&sim).assert_shown(&sim, "started");
    });
}
