//! What is printed: the size, and the Rust that includes the bytes.

use std::path::Path;

use ssd13xx_sim::Panel;

use crate::{fit::Size, options::Options};

/// All of it is Rust, so that it can be pasted whole or sent to a file.
pub fn summary(
    options: &Options,
    (width, height): Size,
    len: usize,
    is_from_alpha: bool,
) -> String {
    let file = options
        .out
        .file_name()
        .unwrap_or_default()
        .to_string_lossy();
    let (name, color) = (constant_name(&options.out), options.format.color_type());
    let format = options.format.id();
    let is_mask = options.format.is_mask();
    let origin = match (is_mask, is_from_alpha) {
        (false, _) => "",
        (true, true) => " from alpha",
        (true, false) => " from brightness",
    };
    let usage = match is_mask {
        true => format!(
            "// Paint a colour through it:
//     display.draw_mask(&Mask::<{bits}>::new({name}, {name}_SIZE)?, Point::zero(), color);",
            bits = options.format.bits_per_pixel()
        ),
        false => format!(
            "// Draw it with either:
//     display.draw_packed(&Rectangle::new(Point::zero(), {name}_SIZE), {name})?;
//     Image::new(&ImageRawBE::<{color}>::new({name}, {name}_SIZE.width), Point::zero()).draw(&mut display)?;"
        ),
    };
    // A sheet of glyphs is often larger than the screen.
    let hint = match !is_mask && options.fit.is_none() && !fits_a_panel((width, height)) {
        true => "// That is larger than any panel. --fit WxH scales it.\n",
        false => "",
    };
    format!(
        "// {}: {width}x{height}, {format}{origin}, {len} bytes
{hint}pub const {name}_SIZE: Size = Size::new({width}, {height});
pub static {name}: &[u8; {len}] = include_bytes!({file:?});
{usage}
",
        file.escape_debug()
    )
}

fn fits_a_panel((width, height): Size) -> bool {
    let fits = |panel: &Panel, across, down| across <= panel.width() && down <= panel.height();
    Panel::all()
        .iter()
        .any(|panel| fits(panel, width, height) || fits(panel, height, width))
}

/// `logo-2.bin` gives `LOGO_2`.
fn constant_name(path: &Path) -> String {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let words = stem.split(|character: char| !character.is_ascii_alphanumeric());
    let mut words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
    if !words
        .first()
        .is_some_and(|word| word.starts_with(char::is_alphabetic))
    {
        words.insert(0, "image");
    }
    words.join("_").to_uppercase()
}
