//! Configurations that cannot work are named before a byte is sent.

use ssd13xx_kit::wiring::connect_pair;

use ssd13xx_sim::{Chip, Glass};

use super::prelude::*;

/// What `init` says, having sent nothing.
#[track_caller]
fn refusal<C: Controller, F: Dots>(
    sim: &Simulator,
    mut display: Display<C, F, impl Link, impl Mode, Io>,
) -> Result<(), Error> {
    let result = display.init(&mut sim.delay()).finish();
    assert_eq!(display.flush().finish(), result);
    assert_eq!(sim.stats().bytes(), 0);
    result
}

fn too_small(needed: usize, given: usize) -> Result<(), Error> {
    Err(Error::BufferTooSmall { needed, given })
}

#[test]
fn a_short_frame_is_refused_and_can_be_drawn_on_without_harm() {
    let (sim, panel) = (simulator(SSD1362.0), SSD1362.1);
    let new = || unstarted(connect(&sim, Bus::Spi4), panel);
    // 8,192 bytes a frame, a bit for each four of them, and three to align.
    let (one_frame, two_frames) = (8_192 + 256 + 3, 2 * 8_192 + 256 + 3);
    for given in [0, 8_192, one_frame - 1] {
        let mut display = new().buffered(buffer(given));
        let Ok(()) = display.clear(Dot::from_bits(15));
        display.scroll(3);
        assert_eq!(refusal(&sim, display), too_small(one_frame, given));
    }
    let display = new().shadowed(buffer(two_frames - 1));
    assert_eq!(
        refusal(&sim, display),
        too_small(two_frames, two_frames - 1)
    );
}

#[test]
fn short_images_and_strips_are_refused() {
    let image = area(0, 0, 5, 2);
    let mut with_frame = framed(SSD1362);
    assert_eq!(
        with_frame.display.draw_packed(&image, &[0xFF; 5]),
        too_small(6, 5)
    );
    with_frame.show("nothing was drawn");

    let mut rig = bare(SSD1331);
    rig.sim.reset_stats();
    assert_eq!(
        rig.display.write_packed(&image, &[0xFF; 19]).finish(),
        too_small(20, 19)
    );
    let strips = rig.display.draw_strips(&mut [0; 191], |_| Ok(())).finish();
    assert!(matches!(
        strips,
        Err(Error::BufferTooSmall {
            needed: 192..,
            given: 191
        })
    ));
    assert_eq!(rig.sim.stats().bytes(), 0);
}

#[test]
fn a_tiny_strip_is_refused_or_works_wherever_it_starts() {
    let glass = Glass::new(4, 4).swap_pairs();
    let sim = Simulator::with_panel(ssd13xx_sim::Panel::custom(Chip::Ssd1362, glass).unwrap());
    let panel = Panel::new(ssd1362::Chip::RESET, 4, 4);
    let mut rig = Rig::start(&sim, unstarted(connect(&sim, Bus::Spi4), panel));
    let memory = buffer(panel.strip_len(1) + 3);
    for start in 0..4 {
        for len in 0..=panel.strip_len(1) {
            let (strip, color) = (
                &mut memory[start..][..len],
                Dot::from_bits((start + len) as u16),
            );
            match rig
                .display
                .draw_strips(strip, |it| it.clear(color))
                .finish()
            {
                Ok(()) => rig.reference.clear(color).unwrap(),
                refusal => assert_eq!(refusal, too_small(panel.strip_len(1), len)),
            }
            rig.assert_shown((start, len));
        }
    }
}

#[test]
fn init_names_a_panel_that_does_not_fit() {
    let sim = simulator(SSD1362.0);
    let display = unstarted(connect(&sim, Bus::Spi4), SSD1362.1.with_size(258, 64));
    assert_refused(refusal(&sim, display), "last SEG");
}

#[test]
fn init_names_a_transfer_size_that_is_too_small() {
    let sim = simulator(SSD1362.0);
    let display = unstarted(connect(&sim, Bus::Spi4), SSD1362.1).with_max_transfer(7);
    assert_refused(refusal(&sim, display), "transfer");
}

#[test]
fn a_pair_of_buses_goes_with_a_two_chip_panel_only() {
    let sim = simulator("ssd1320-320x132");
    let one_bus = unstarted(connect(&sim, Bus::Spi4), ssd1320::panel::EASTRISING_320X132);
    assert_refused(refusal(&sim, one_bus), "Pair");
    let one_chip = unstarted(connect_pair(&sim, Bus::Spi4), SSD1320.1);
    assert_refused(refusal(&sim, one_chip), "Pair");
}

#[test]
fn a_display_needs_init_at_first_and_after_a_reset() {
    let mut rig = bare(SSD1331);
    let (mut pin, mut delay) = (rig.sim.reset_pin(), rig.sim.delay());
    rig.display.reset(&mut pin, &mut delay).finish().unwrap();
    rig.sim.reset_stats();
    for mut display in [
        rig.display,
        unstarted(connect(&rig.sim, Bus::Spi4), SSD1331.1),
    ] {
        assert_eq!(display.flush().finish(), Err(Error::NeedsInit));
        assert_eq!(display.wake(&mut delay).finish(), Err(Error::NeedsInit));
        assert_eq!(display.send_raw(&[0xAF]).finish(), Err(Error::NeedsInit));
    }
    assert_eq!(rig.sim.stats().bytes(), 0);
}
