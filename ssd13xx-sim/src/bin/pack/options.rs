//! The command line.

use std::path::PathBuf;

use image::Rgb;
use lexopt::prelude::*;

use crate::{Failure, fit::Size, format::Format};

pub const HELP: &str = "\
Turns an image into the bytes that draw_packed and ImageRaw take, and prints the Rust to include them.

usage: pack --format FORMAT --out FILE [OPTIONS] IMAGE

  --format FORMAT      gray4, rgb565 or rgb332; or mask1 or mask4, from alpha or else brightness
  --out FILE           where the bytes go
  --dither             hide the steps between levels, as a photo needs
  --fit WxH            scale to this size, such as 96x64, with bars where the shape differs
  --crop               with --fit, cut off the edges and leave no bars
  --background RRGGBB  the colour of the bars and behind transparency; black by default
  --preview FILE.png   write the result as an image too
  IMAGE                a PNG, JPEG, BMP or GIF of up to 100 million pixels
";

const MAX_FIT_SIDE: u32 = 4096;

pub struct Options {
    pub image: PathBuf,
    pub format: Format,
    pub out: PathBuf,
    pub dither: bool,
    pub fit: Option<Size>,
    pub crop: bool,
    pub background: Rgb<u8>,
    pub preview: Option<PathBuf>,
}

/// The options, or `None` if help was asked for.
pub fn parse() -> Result<Option<Options>, Failure> {
    let (mut image, mut format, mut out, mut fit, mut preview) = (None, None, None, None, None);
    let (mut dither, mut crop, mut background) = (false, false, None);
    let mut parser = lexopt::Parser::from_env();
    while let Some(argument) = parser.next()? {
        match argument {
            Long("format") => format = Some(parse_format(&parser.value()?.string()?)?),
            Long("out") => out = Some(parser.value()?.into()),
            Long("dither") => dither = true,
            Long("fit") => fit = Some(parse_size(&parser.value()?.string()?)?),
            Long("crop") => crop = true,
            Long("background") => background = Some(parse_color(&parser.value()?.string()?)?),
            Long("preview") => preview = Some(parser.value()?.into()),
            Long("help") | Short('h') => return Ok(None),
            Value(path) if image.is_none() => image = Some(path.into()),
            Value(path) => return Err(format!("give one image; {path:?} is a second").into()),
            _ => return Err(argument.unexpected().into()),
        }
    }
    if crop && fit.is_none() {
        return Err("--crop needs --fit".into());
    }
    if background.is_some() && format.is_some_and(Format::is_mask) {
        return Err("a mask has no colours, so it takes no --background".into());
    }
    Ok(Some(Options {
        format: format.ok_or_else(|| format!("give --format: one of {}", format_ids()))?,
        out: out.ok_or("give --out, and the file to write")?,
        image: image.ok_or("give an image to read")?,
        dither,
        fit,
        crop,
        background: background.unwrap_or(Rgb([0; 3])),
        preview,
    }))
}

fn format_ids() -> String {
    Format::ALL.map(Format::id).join(", ")
}

fn parse_format(word: &str) -> Result<Format, String> {
    let mut formats = Format::ALL.into_iter();
    let format = formats.find(|format| format.id().eq_ignore_ascii_case(word));
    format.ok_or_else(|| format!("--format takes one of {}, not `{word}`", format_ids()))
}

fn parse_size(word: &str) -> Result<Size, String> {
    let side = |text: &str| {
        text.parse()
            .ok()
            .filter(|side| (1..=MAX_FIT_SIDE).contains(side))
    };
    let sides = word.split_once(['x', 'X', '×']);
    sides
        .and_then(|(width, height)| side(width).zip(side(height)))
        .ok_or_else(|| {
            format!(
                "--fit takes a size such as 96x64, from 1 to {MAX_FIT_SIDE} a side, not `{word}`"
            )
        })
}

fn parse_color(word: &str) -> Result<Rgb<u8>, String> {
    let digits = word.strip_prefix('#').unwrap_or(word);
    let is_hex = digits.len() == 6 && digits.bytes().all(|digit| digit.is_ascii_hexdigit());
    match u32::from_str_radix(digits, 16).map(u32::to_be_bytes) {
        Ok([_, red, green, blue]) if is_hex => Ok(Rgb([red, green, blue])),
        _ => Err(format!(
            "--background takes six hex digits such as FF8000, not `{word}`"
        )),
    }
}
