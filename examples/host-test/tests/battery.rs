//! Runs the screen and the real driver against a simulated panel.

use display_interface_spi::SPIInterface;
use host_test::show_battery;
use ssd13xx_sim::Simulator;
use ssd1331::{Buffered, Bus, Ssd1331, panel::GENERIC_96X64 as PANEL};

const RED: [u8; 3] = [255, 0, 0];
const GREEN: [u8; 3] = [0, 255, 0];

/// Starts a display as the firmware does, with the simulator's SPI, pins and delay for the HAL's.
fn start() -> (Simulator, Ssd1331<impl Bus, Buffered<'static>>) {
    let sim = Simulator::new("ssd1331-96x64").unwrap();
    let ((spi, dc), mut reset, mut delay) = (sim.spi4(), sim.reset_pin(), sim.delay());
    let frames = vec![0; PANEL.shadow_len()].leak();
    let mut display = Ssd1331::new(SPIInterface::new(spi, dc), PANEL).shadowed(frames);
    display.reset(&mut reset, &mut delay).unwrap();
    display.init(&mut delay).unwrap();
    (sim, display)
}

/// How many dots across the middle of the glass have this colour.
fn bar_length(sim: &Simulator, color: [u8; 3]) -> usize {
    let picture = sim.picture();
    (0..96).filter(|&x| picture.rgb(x, 32) == color).count()
}

#[test]
fn the_screens_look_as_they_should() {
    let (sim, mut display) = start();
    show_battery(&mut display, 80).unwrap();
    sim.picture().assert_golden("tests/screens/charged.png");
    show_battery(&mut display, 15).unwrap();
    sim.picture().assert_golden("tests/screens/low.png");
}

#[test]
fn the_bar_follows_the_charge_and_turns_red() {
    let (sim, mut display) = start();
    for (percent, green, red) in [(255, 50, 0), (100, 50, 0), (22, 11, 0), (20, 0, 10)] {
        show_battery(&mut display, percent).unwrap();
        assert_eq!(bar_length(&sim, GREEN), green, "at {percent}%");
        assert_eq!(bar_length(&sim, RED), red, "at {percent}%");
    }
    assert_eq!(sim.violations(), []);
}

#[test]
fn an_unchanged_charge_leaves_the_bus_free() {
    let (sim, mut display) = start();
    show_battery(&mut display, 80).unwrap();
    sim.reset_stats();
    show_battery(&mut display, 80).unwrap();
    assert_eq!(sim.stats().bytes(), 0);
}

#[test]
fn the_next_update_repairs_a_bus_error() {
    let (sim, mut display) = start();
    sim.fail_after_bytes(100);
    assert!(show_battery(&mut display, 80).is_err());
    show_battery(&mut display, 80).unwrap();
    sim.picture().assert_golden("tests/screens/charged.png");
    assert_eq!(sim.violations(), []);
}
