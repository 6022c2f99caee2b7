//! What a display and its futures take of the stack.

use std::iter::empty;

use ssd13xx_core::{
    Async, Blocking, Display, Panel, Unbuffered, controller::Controller, format::Format,
};
use ssd13xx_kit::rig::area;
use ssd13xx_kit::wiring::{AnyBus, connect};
use ssd13xx_sim::{Bus, Simulator};

/// On a 64-bit host. The smallest preset's frame is 2,560 bytes.
const LARGEST_DISPLAY: usize = 512;
const LARGEST_FUTURE: usize = 2_048;

fn size_of_future<T: Future>(_: T) -> usize {
    size_of::<T>()
}

/// A panel's size is a value and no part of any type, so it can't change these sizes. They could
/// still hold room for the largest frame.
fn check<C: Controller, F: Format>(panel: Panel<C, F>) {
    let sim = Simulator::new("ssd1331-96x64").unwrap();
    let new = || Display::<_, _, _, _, Async>::new(connect(&sim, Bus::Spi4), panel);
    let (mut frame, mut strip) = (vec![0; panel.shadow_len()], vec![0; panel.strip_len(1)]);
    let (mut framed, mut frameless) = (new().shadowed(&mut frame), new());
    let (mut delay, mut pin, all) = (sim.delay(), sim.reset_pin(), area(0, 0, 999, 999));

    let blocking = size_of::<Display<C, F, AnyBus, Unbuffered, Blocking>>();
    let displays = [blocking, size_of_val(&frameless), size_of_val(&framed)];
    let futures = [
        size_of_future(framed.init(&mut delay)),
        size_of_future(framed.power_on(&mut pin, &mut delay)),
        size_of_future(framed.flush()),
        size_of_future(framed.wake(&mut delay)),
        size_of_future(frameless.init(&mut delay)),
        size_of_future(frameless.draw_strips(&mut strip, |_| Ok(()))),
        size_of_future(frameless.write_pixels(&all, empty())),
        size_of_future(frameless.write_packed(&all, &[])),
    ];

    let name = std::any::type_name::<(C, F)>();
    println!("{name}: displays {displays:?}, futures {futures:?}");
    assert!(
        displays.iter().all(|&size| size <= LARGEST_DISPLAY),
        "{name}"
    );
    assert!(futures.iter().all(|&size| size <= LARGEST_FUTURE), "{name}");
}

#[test]
fn no_display_or_future_holds_a_frame() {
    check(ssd1362::panel::TRULY_OEL9M1020);
    check(ssd1320::panel::GENERIC_160X160);
    check(ssd1320::panel::EASTRISING_320X132);
    check(ssd0332::panel::GENERIC_96X64);
    check(ssd0332::panel::OSRAM_PICTIVA_OS288048);
    check(ssd1331::panel::GENERIC_96X64);
    check(ssd1331::panel::GENERIC_96X64.with_256_colors());
}
