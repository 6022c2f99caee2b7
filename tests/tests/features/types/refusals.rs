//! Configurations that cannot work are named before a byte is sent.

use ssd13xx_core::{Display, Panel};
use ssd13xx_kit::wiring::{connect, connect_pair};
use ssd13xx_sim::{Chip, Glass};

use crate::support::*;

/// What `init` says, having sent nothing.
#[track_caller]
fn refusal(mut rig: Rig) -> Result<Reply, Error> {
    let result = rig.try_call(&Call::Init);
    assert_eq!(rig.try_call(&Call::Flush), result);
    assert_eq!(rig.sim.stats().bytes(), 0);
    result
}

fn too_small(needed: usize, given: usize) -> Result<Reply, Error> {
    Err(Error::BufferTooSmall { needed, given })
}

#[test]
fn a_short_frame_is_refused_and_can_be_drawn_on_without_harm() {
    // The bytes of a frame, a bit for each four of them, and three to align.
    for (way, needed) in [
        (Way::Buffered, 8_192 + 256 + 3),
        (Way::Shadowed, 2 * 8_192 + 256 + 3),
        (Way::OneBit, 2_048 + 64 + 3),
        (Way::OneBitShadowed, 2 * 2_048 + 64 + 3),
    ] {
        let all = setups([SSD1362], &[way]);
        for setup in varied(all, &[0, needed / 2_048 * 2_048, needed - 1], |it, len| {
            it.memory_len = len
        }) {
            let mut rig = setup.rig();
            rig.call(Call::Draw(Shape::Clear(15)));
            rig.call(Call::Scroll(3));
            assert_eq!(refusal(rig), too_small(needed, setup.memory_len));
        }
    }
}

#[test]
fn short_images_and_strips_are_refused() {
    let image = |len| Call::Draw(Shape::Packed(area(0, 0, 5, 2), vec![0xFF; len].into(), 0));
    for mut rig in framed([SSD1362]) {
        assert_eq!(rig.try_call(&image(5)), too_small(6, 5));
        rig.flush("nothing was drawn");
    }
    for mut rig in bare([SSD1331]) {
        rig.sim.reset_stats();
        assert_eq!(rig.try_call(&image(19)), too_small(20, 19));
        let strips = rig.try_call(&Call::Strips(Vec::new(), 0..191));
        assert!(matches!(
            strips,
            Err(Error::BufferTooSmall {
                needed: 192..,
                given: 191
            })
        ));
        assert_eq!(rig.sim.stats().bytes(), 0);
    }
}

#[test]
fn a_tiny_strip_is_refused_or_works_wherever_it_starts() {
    let panel = Panel::new(ssd1362::Chip::RESET, 4, 4);
    for mut rig in bare([Module::custom(
        Chip::Ssd1362,
        Glass::new(4, 4).swap_pairs(),
        panel,
    )]) {
        for start in 0..4 {
            for len in 0..=panel.strip_len(1) {
                let strips =
                    Call::Strips(vec![Shape::Clear((start + len) as u16)], start..start + len);
                match rig.try_call(&strips) {
                    Ok(_) => rig.model.apply(&strips),
                    refusal => assert_eq!(refusal, too_small(panel.strip_len(1), len)),
                }
                rig.check((start, len));
            }
        }
    }
}

#[test]
fn init_names_a_panel_that_does_not_fit() {
    let panel = ssd1362::panel::WINSTAR_WEA025664A.with_size(258, 64);
    for setup in direct([Module::known(SSD1362, panel)]) {
        assert_refused(refusal(setup.rig()), "last SEG");
    }
}

#[test]
fn init_names_a_transfer_size_that_is_too_small() {
    for setup in direct([SSD1362]) {
        assert_refused(
            refusal(setup.with(|it| it.max_transfer = Some(7)).rig()),
            "transfer",
        );
    }
}

#[test]
fn a_pair_of_buses_goes_with_a_two_chip_panel_only() {
    use ssd1320::panel::{EASTRISING_320X132, GENERIC_160X160};
    let sim = simulator("ssd1320-320x132");
    both_ways!(|Io| {
        let mut one_bus =
            Display::<_, _, _, _, Io>::new(connect(&sim, Bus::Spi4), EASTRISING_320X132);
        assert_refused(one_bus.init(&mut sim.delay()).finish().await, "Pair");
        assert_refused(one_bus.flush().finish().await, "Pair");
        let mut one_chip =
            Display::<_, _, _, _, Io>::new(connect_pair(&sim, Bus::Spi4), GENERIC_160X160);
        assert_refused(one_chip.init(&mut sim.delay()).finish().await, "Pair");
        assert_refused(one_chip.flush().finish().await, "Pair");
    });
    assert_eq!(sim.stats().bytes(), 0);
}

#[test]
fn a_display_needs_init_at_first_and_after_a_reset() {
    for mut reset in bare([SSD1331]) {
        reset.call(Call::Reset);
        reset.sim.reset_stats();
        for mut rig in [reset.setup.rig_on(&reset.sim), reset] {
            for call in [Call::Flush, Call::Wake, Call::SendRaw(vec![0xAF])] {
                assert_eq!(rig.try_call(&call), Err(Error::NeedsInit));
            }
            assert_eq!(rig.sim.stats().bytes(), 0);
        }
    }
}
