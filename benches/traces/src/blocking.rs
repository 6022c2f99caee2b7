//! The blocking front end, and the modes that only it has.

#[path = "session.rs"]
pub mod session;

use bench_common::scenes::{self, SCENES};
use embedded_graphics::pixelcolor::Rgb888;
use session::Session;
use ssd13xx_core::{Blocking as Io, Bus, Panel, controller::RgbController, format::RgbFormat};

use crate::{Folder, ORIENTATIONS, frames_of, recorder::Recorder};

const NAME: &str = "blocking";
const SPI_HZ: u32 = 6_000_000;

const fn finish<T>(result: T) -> Option<T> {
    Some(result)
}

/// Records the scenes drawn straight on the display, with the accelerator and without.
pub fn record_direct<C: RgbController, F: RgbFormat<Color: From<Rgb888>>>(
    folder: &Folder,
    panel: Panel<C, F>,
) {
    for (turn, orientation) in ORIENTATIONS {
        for (mode, accelerated) in [("direct", false), ("accelerated", true)] {
            let mut session = Session::new(panel, orientation, Recorder::clone);
            session.start();
            let (display, recorder) = (&mut session.display, &mut session.recorder);
            for scene in SCENES {
                for n in frames_of(scene) {
                    recorder.comment(format_args!("{scene} {n}"));
                    match accelerated {
                        true => scenes::draw(scene, n, &mut display.accelerated(recorder, SPI_HZ)),
                        false => scenes::draw(scene, n, display),
                    }
                    .unwrap();
                }
            }
            folder.save(&format!("{mode}.{turn}.{NAME}"), recorder.take_trace());
        }
    }
}
