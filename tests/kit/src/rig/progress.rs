//! The rule of progress: what is owed arrives, however much is drawn meanwhile.

use embedded_graphics::primitives::Rectangle;

use super::{
    call::{Call, Way},
    chips::Levels,
    harness::{Rig, lasting_registers},
    setup::Setup,
    shape::Shape,
};
use crate::any_bus::Io;

/// The least budget takes one call each for the fillers after a cut, a `Chip`, and the addressing
/// with the other settings.
const CALLS_FOR_SETTINGS: usize = 3;

impl Rig {
    /// The most budgeted flushes that the manual lets a pixel or a setting wait for: one for each
    /// row of the framebuffer, after those that send settings.
    pub fn promised_calls(&self) -> usize {
        let glass = self.setup.module.glass;
        // The rows of a gray frame are those of the glass, however the screen is turned.
        let rows = match (self.setup.way.has_frame(), glass.is_color()) {
            (true, true) => self.model.bounds().size.height,
            (true, false) => glass.height(),
            (false, _) => 1,
        };
        CALLS_FOR_SETTINGS + rows as usize
    }

    /// Fills `busy` with white and black in turn, and after each flushes at most `budget`. Returns
    /// how many flushes it took until every setting had arrived, and every dot showed one of the
    /// two pictures, unless that was more than `most`.
    pub fn calls_to_arrive(
        &mut self,
        busy: Rectangle,
        budget: usize,
        most: usize,
    ) -> Option<usize> {
        let fills = [u16::MAX, 0].map(|bits| match self.setup.way.has_strips() {
            true => self
                .setup
                .strips(vec![Shape::Fill(busy, bits)], u8::MAX.into()),
            false => Call::Draw(Shape::Fill(busy, bits)),
        });
        let [white, black] = fills.each_ref().map(|fill| {
            self.model.apply(fill);
            self.model.picture()
        });
        let levels = self.wanted_levels();
        let calls = (1..=most).find(|calls| {
            for call in [&fills[calls % 2], &Call::FlushAtMost(budget)] {
                let result = self.try_call(call);
                assert!(result.is_ok(), "{result:?} {call:?} {:?}", self.setup);
            }
            let (shown, chips) = (self.sim.picture(), lasting_registers(&self.sim));
            let mut dots = shown.dots().iter().zip(white.dots()).zip(black.dots());
            dots.all(|((dot, white), black)| dot == white || dot == black)
                && chips.iter().all(|it| it.display_on == self.model.is_on)
                && Levels::of(&self.sim) == levels
        });
        let [_, last] = fills;
        self.call(last);
        calls
    }

    /// What a display with no history has, once it is given the model's chip and brightness.
    pub fn wanted_levels(&self) -> Vec<Levels> {
        let mut plain = Setup::new(&self.setup.module, Way::Direct, Io::Blocking).rig();
        plain.hurry_zeros();
        plain.call(Call::Init);
        plain.call(Call::SetChip(self.model.chip.clone()));
        plain.call(Call::Brightness(self.model.brightness));
        Levels::of(&plain.sim)
    }
}
