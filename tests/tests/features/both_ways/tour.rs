//! A run through the everyday calls, recorded so that the two front ends can be compared.

use super::prelude::*;

struct Tour(Vec<(&'static str, String)>);

impl PresetCheck for Tour {
    fn check<C: Controller, F: Dots, DI: Link>(
        &mut self,
        (id, panel): Module<C, F>,
        wire: Wire<DI>,
    ) {
        let sim = simulator(id);
        sim.start_trace();
        let mut rig = framed_on(&sim, wire(&sim, Bus::Spi4), panel, Rotation::Deg0);
        rig.paint(area(7, 3, 21, 9), 1);
        rig.paint(area(60, 20, 5, 5), 2);
        rig.show("two patches");

        let display = &mut rig.display;
        display.scroll(5);
        display.flush().finish().unwrap();
        display.set_brightness(99).finish().unwrap();
        display.set_inverted(true).finish().unwrap();
        display.sleep().finish().unwrap();
        display.set_orientation(Rotation::Deg90);
        display.flush().finish().unwrap();
        rig.wake();
        rig.init();
        self.0.push((id, sim.take_trace()));
    }
}

/// Each preset's id and trace.
pub fn traces() -> Vec<(&'static str, String)> {
    let mut tour = Tour(Vec::new());
    on_each_preset(&mut tour);
    tour.0
}
