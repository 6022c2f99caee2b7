//! The modules that are tried, and all that is chosen at random before a display is made.

use fastrand::Rng;
use ssd13xx_core::panel::ColorOrder;
use ssd13xx_kit::{
    ORIENTATIONS,
    rig::{Hal, Io, Module, Setup},
};
use ssd13xx_sim::{Bus, Chip, Glass};

/// Every preset, and glass that no preset has: rows of an odd number of bytes in each format that
/// can have them, RGB that is off-centre or BGR, and a square.
pub fn modules() -> Vec<Module> {
    let glass = Glass::new(71, 40).first_seg(9).first_com(6);
    let glass = glass.reverse_segs().reverse_coms();
    let panel = ssd1331::panel::GENERIC_96X64
        .with_size(71, 40)
        .with_multiplex(44)
        .with_first_segment(9)
        .with_first_common(6);
    let bgr = panel.with_color_order(ColorOrder::Bgr);
    let odd = vec![
        Module::custom(Chip::Ssd1331, glass.bgr(), bgr),
        Module::custom(Chip::Ssd1331, glass, panel.with_256_colors()),
    ];
    [Module::all_presets(), odd, Module::small(18, 18)].concat()
}

/// `setup` on some bus and HAL, with some of the options.
pub fn vary(setup: &Setup, rng: &mut Rng) -> Setup {
    // Mostly a serial bus, since the parallel ones are slow to simulate.
    let (mut buses, parallel) = (setup.module.buses(), rng.u8(..8) == 0);
    buses.retain(|bus| matches!(bus, Bus::Spi4 | Bus::Spi3 | Bus::I2c) != parallel);
    let mut setup = match setup.io == Io::Async && rng.bool() {
        true => rng.choice(setup.on_real_hals()).unwrap(),
        false => setup.with(|it| it.bus = rng.choice(buses).unwrap_or(it.bus)),
    };
    // `WaitAfterDrop` is told the time of 4,096 bytes.
    let most = match setup.hal {
        Hal::Nrf => 4096,
        _ => usize::MAX,
    };
    setup.max_transfer = rng.choice([8, 51, 4096, 4096, most]);
    setup.orientation = rng.choice(ORIENTATIONS).unwrap();
    // An odd start shows that frames need no alignment.
    setup.memory_start = rng.usize(..4);
    setup.owns_memory = rng.bool();
    setup.checksums = rng.choice([1, 7, 50, 128, 128, 1_000]).unwrap();
    setup.brightness = rng.bool().then(|| rng.u8(1..));
    setup.starts_dark = rng.u8(..5) == 0;
    setup.waits_for_light = rng.bool();
    setup
}
