//! Writes the pictures of faults in `docs/images`: `cargo run -p demo --example doc_images`.

mod faults;
#[cfg(test)]
mod tests;

use std::{fs, path::PathBuf};

use demo::{canvas::Canvas, png_file, sheet};
use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use ssd13xx_sim::Picture;

type Failure = Box<dyn std::error::Error>;

/// Image pixels a dot, in the pictures of faults.
const SCALE: u32 = 2;

fn main() -> Result<(), Failure> {
    for (name, picture) in faults::pictures()? {
        write(name, &png_file::encode(&illustration(&picture))?)?;
    }
    Ok(())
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
