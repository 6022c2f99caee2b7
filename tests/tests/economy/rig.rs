//! A started display with a frame.

use embedded_graphics::{
    pixelcolor::{Gray4, Rgb565},
    prelude::*,
};
use ssd13xx_core::{
    Blocking, Buffered, Bus, Display, Pair, Panel, Rgb332,
    controller::Controller,
    format::{Format, SideBySide},
};
use ssd13xx_kit::wiring::{AnyBus, connect, connect_pair};
use ssd13xx_kit::{Dot, Reference};
use ssd13xx_sim::{Bus::Spi4, Simulator, Stats};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Frames {
    Shadowed,
    Buffered,
}

pub const BOTH: [Frames; 2] = [Frames::Shadowed, Frames::Buffered];

pub struct Rig<C, F, DI = AnyBus> {
    pub sim: Simulator,
    pub display: Display<C, F, DI, Buffered<'static>, Blocking>,
}

pub fn ssd1362(frames: Frames) -> Rig<ssd1362::Chip, Gray4> {
    let panel = ssd1362::panel::TRULY_OEL9M1020;
    Rig::start("ssd1362-truly", panel, connect, frames)
}

pub fn ssd1320(frames: Frames) -> Rig<ssd1320::Chip, Gray4> {
    let panel = ssd1320::panel::GENERIC_160X160;
    Rig::start("ssd1320-160x160", panel, connect, frames)
}

pub fn two_chips(frames: Frames) -> Rig<ssd1320::Chip, SideBySide<Gray4>, Pair<AnyBus>> {
    let panel = ssd1320::panel::EASTRISING_320X132;
    Rig::start("ssd1320-320x132", panel, connect_pair, frames)
}

pub fn ssd1331(frames: Frames) -> Rig<ssd1331::Chip, Rgb565> {
    let panel = ssd1331::panel::GENERIC_96X64;
    Rig::start("ssd1331-96x64", panel, connect, frames)
}

pub fn ssd1331_in_256_colors(frames: Frames) -> Rig<ssd1331::Chip, Rgb332> {
    let panel = ssd1331::panel::GENERIC_96X64.with_256_colors();
    Rig::start("ssd1331-96x64", panel, connect, frames)
}

impl<C: Controller, F: Format<Color: Dot>, DI: Bus> Rig<C, F, DI> {
    fn start(
        id: &str,
        panel: Panel<C, F>,
        wire: fn(&Simulator, ssd13xx_sim::Bus) -> DI,
        frames: Frames,
    ) -> Self {
        let sim = Simulator::new(id).unwrap();
        let display = Display::<_, _, _, _, Blocking>::new(wire(&sim, Spi4), panel);
        let mut display = match frames {
            Frames::Shadowed => display.shadowed(vec![0; panel.shadow_len()].leak()),
            Frames::Buffered => display.buffered(vec![0; panel.frame_len()].leak()),
        };
        let delay = &mut sim.delay();
        display.reset(&mut sim.reset_pin(), delay).unwrap();
        display.init(delay).unwrap();
        Self { sim, display }
    }

    /// The traffic of a flush.
    pub fn flush(&mut self) -> Stats {
        self.sim.reset_stats();
        self.display.flush().unwrap();
        self.sim.stats()
    }

    /// Changes every bit of each of `dots`.
    pub fn invert(&mut self, dots: impl IntoIterator<Item = Point>) {
        for dot in dots {
            let color = Dot::from_bits(!self.display.pixel(dot).unwrap().bits());
            let Ok(()) = Pixel(dot, color).draw(&mut self.display);
        }
    }

    /// A saving counts only if the glass shows the frame.
    #[track_caller]
    pub fn assert_up_to_date(&self) {
        let mut frame = Reference::new(&self.sim, self.display.orientation());
        for dot in frame.bounding_box().points() {
            frame.set(dot, self.display.pixel(dot).unwrap());
        }
        frame.assert_shown(&self.sim, "the frame");
        assert_eq!(self.sim.violations(), []);
    }
}
