//! Writes the pictures in `docs/images`: `cargo run -p demo --example doc_images`.

mod faults;
#[cfg(test)]
mod tests;

use std::{fs, path::PathBuf};

use demo::{canvas::Canvas, png_file, sheet, showcase};
use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use ssd13xx_core::{Panel, controller::Controller, format::Format};
use ssd13xx_sim::{Picture, Simulator};

type Failure = Box<dyn std::error::Error>;

/// Image pixels a dot, in the pictures of faults.
const SCALE: u32 = 2;

fn main() -> Result<(), Failure> {
    let [first, second, third, fourth] = showcase::PANELS;
    let screens = [
        showcase_screen(first, ssd1362::panel::TRULY_OEL9M1020)?,
        showcase_screen(second, ssd1320::panel::GENERIC_160X160)?,
        showcase_screen(third, ssd0332::panel::GENERIC_96X64)?,
        showcase_screen(fourth, ssd1331::panel::GENERIC_96X64)?,
    ];
    write("demo", &sheet::render(&screens, false)?)?;
    for (name, picture) in faults::pictures()? {
        write(name, &png_file::encode(&illustration(&picture))?)?;
    }
    Ok(())
}

fn showcase_screen<C, F>(id: &str, panel: Panel<C, F>) -> Result<Picture, Failure>
where
    C: Controller,
    F: Format<Color: From<Rgb888>>,
{
    let sim = Simulator::new(id)?;
    let drawing = showcase::screen(sim.panel().chip(), panel.size());
    let mut buffer = vec![0; panel.frame_len()];
    faults::start(&sim, panel)?.draw_strips(&mut buffer, |strip| drawing.play(strip))?;
    Ok(sim.picture())
}

/// The exact dots, a little enlarged, which makes a far smaller file than a likeness of the module.
fn illustration(picture: &Picture) -> Canvas {
    let size = Size::new(picture.width(), picture.height()) * SCALE;
    let mut canvas = Canvas::new(size, Rgb888::BLACK);
    let pixels = canvas.bounding_box().points().map(|point| {
        let [r, g, b] = picture.rgb(point.x as u32 / SCALE, point.y as u32 / SCALE);
        Pixel(point, Rgb888::new(r, g, b))
    });
    let Ok(()) = canvas.draw_iter(pixels);
    sheet::framed(&canvas)
}

fn in_docs(name: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "../../docs", name]
        .iter()
        .collect()
}

fn write(name: &str, png: &[u8]) -> Result<(), Failure> {
    fs::create_dir_all(in_docs("images"))?;
    fs::write(in_docs(&format!("images/{name}.png")), png)?;
    println!("wrote docs/images/{name}.png");
    Ok(())
}
