//! Every preset shows the test picture in every orientation, and breaks no rule.

use embedded_graphics::{
    pixelcolor::{Gray4, Rgb565},
    prelude::*,
};
use ssd13xx_core::{
    Blocking, Bus, Display, Orientation, Panel, Rotation, TestPicture,
    controller::{Controller, RgbController},
    format::{Format, SideBySide},
};
use ssd13xx_kit::{Dot, ORIENTATIONS, Reference};
use ssd13xx_kit::{
    presets::{Visitor, visit},
    wiring::{connect, connect_pair},
};
use ssd13xx_sim::{Bus::Spi4, Simulator};

struct EveryOrientation(&'static str);

impl EveryOrientation {
    fn check<C, F, DI>(&self, panel: Panel<C, F>, wire: fn(&Simulator, ssd13xx_sim::Bus) -> DI)
    where
        C: Controller,
        F: Format<Color: Dot>,
        DI: Bus,
    {
        for orientation in ORIENTATIONS {
            let sim = Simulator::new(self.0).unwrap();
            let mut frame = vec![0xA5; panel.frame_len()];
            let mut display = Display::<_, _, _, _, Blocking>::new(wire(&sim, Spi4), panel)
                .with_orientation(orientation)
                .buffered(&mut frame);
            let mut reference = Reference::<F::Color>::new(&sim, orientation);
            display
                .reset(&mut sim.reset_pin(), &mut sim.delay())
                .unwrap();
            display.init(&mut sim.delay()).unwrap();
            reference.assert_shown(&sim, ("blank", orientation));

            TestPicture::new().draw(&mut display).unwrap();
            TestPicture::new().draw(&mut reference).unwrap();
            display.flush().unwrap();
            reference.assert_shown(&sim, orientation);
            assert!(!sim.shows_unwritten_ram(), "{} {orientation:?}", self.0);
            assert_eq!(sim.violations(), [], "{} {orientation:?}", self.0);
        }
    }
}

impl Visitor for EveryOrientation {
    type Output = ();

    fn gray<C: Controller, F: Format<Color = Gray4>>(self, panel: Panel<C, F>) {
        self.check(panel, connect);
    }

    fn pair<C: Controller>(self, panel: Panel<C, SideBySide<Gray4>>) {
        self.check(panel, connect_pair);
    }

    fn rgb<C: RgbController>(self, panel: Panel<C, Rgb565>) {
        self.check(panel, connect);
        self.check(panel.with_256_colors(), connect);
    }
}

/// The reference asks each orientation what it is, so it would follow one that was wrong.
#[test]
fn an_orientation_is_what_it_was_made_from() {
    use Rotation::*;

    for rotation in [Deg0, Deg90, Deg180, Deg270] {
        let plain = Orientation::new(rotation);
        let parts = [plain, plain.mirrored()].map(|it| (it.rotation(), it.is_mirrored()));
        assert_eq!(parts, [(rotation, false), (rotation, true)]);
    }
}

#[test]
fn every_preset_is_right_in_every_orientation() {
    for panel in ssd13xx_sim::Panel::all() {
        visit(panel.id(), EveryOrientation(panel.id())).expect("each panel has a preset");
    }
}
