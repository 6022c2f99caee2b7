//! What is printed: the size, and the Rust that includes the bytes.

use std::path::Path;

use ssd13xx_sim::Panel;

use crate::{fit::Size, options::Options};

/// All of it is Rust, so that it can be pasted whole or sent to a file.
pub fn summary(options: &Options, (width, height): Size, len: usize) -> String {
    let file = options
        .out
        .file_name()
        .unwrap_or_default()
        .to_string_lossy();
    let (name, color) = (constant_name(&options.out), options.format.color_type());
    let format = options.format.id();
    let hint = match options.fit.is_none() && !fits_a_panel((width, height)) {
        true => "// That is larger than any panel. --fit WxH scales it.\n",
        false => "",
    };
    format!(
        "// {}: {width}x{height}, {format}, {len} bytes
{hint}pub const {name}_SIZE: Size = Size::new({width}, {height});
pub static {name}: &[u8; {len}] = include_bytes!({file:?});
// Draw it with either:
//     display.draw_packed(&Rectangle::new(Point::zero(), {name}_SIZE), {name})?;
//     Image::new(&ImageRawBE::<{color}>::new({name}, {name}_SIZE.width), Point::zero()).draw(&mut display)?;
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
