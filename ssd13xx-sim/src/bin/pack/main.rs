//! Turns an image file into the bytes that `draw_packed` and `ImageRaw` take.

mod alpha;
mod files;
mod fit;
mod format;
mod memory;
mod options;
mod quantize;
mod report;
mod source;

use std::{
    io::{self, Cursor, Write},
    process::ExitCode,
};

use image::{ImageFormat, RgbImage};

use crate::{files::in_file, options::Options};

type Failure = Box<dyn std::error::Error>;

const USAGE_ERROR: u8 = 2;

fn main() -> ExitCode {
    let outcome = match options::parse() {
        Ok(Some(options)) => pack(&options),
        Ok(None) => Ok(options::HELP.into()),
        Err(error) => {
            let error = format!("{error}\n--help lists the options");
            return fail(error.into(), USAGE_ERROR.into());
        }
    };
    let print = |text: String| {
        let printed = io::stdout().write_all(text.as_bytes());
        printed.map_err(|error| format!("standard output: {error}").into())
    };
    match outcome.and_then(print) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => fail(error, ExitCode::FAILURE),
    }
}

fn fail(error: Failure, code: ExitCode) -> ExitCode {
    // `eprintln!` would panic if standard error were closed too.
    let _ = writeln!(io::stderr(), "pack: {error}");
    code
}

/// Writes the files, and returns what to print.
fn pack(options: &Options) -> Result<String, Failure> {
    files::check_distinct(options)?;
    let (image, is_from_alpha) =
        convert(options).map_err(|error| in_file(&options.image, error))?;
    let bytes = options.format.pack(&image);

    // First, so that a failure leaves the firmware's file as it was.
    if let Some(path) = &options.preview {
        files::write(path, &png(&image).map_err(|error| in_file(path, error))?)?;
    }
    files::write(&options.out, &bytes)?;
    Ok(report::summary(
        options,
        image.dimensions(),
        bytes.len(),
        is_from_alpha,
    ))
}

/// The image in the format's levels, and whether it shows the file's alpha.
fn convert(options: &Options) -> Result<(RgbImage, bool), Failure> {
    let image = source::read(&options.image)?;
    memory::check(alpha::bytes_needed(&image))?;
    let is_from_alpha = options.format.is_mask() && alpha::is_used(&image);
    let mut image = match is_from_alpha {
        true => alpha::as_brightness(image),
        false => alpha::lay_over(image, options.background),
    };
    if let Some(size) = options.fit {
        image = match options.crop {
            true => fit::cover(&image, size)?,
            false => fit::inside(&image, size, options.background)?,
        };
    }
    // Dithering holds two rows of floats, and the bytes are packed next.
    let packed = options.format.packed_len(image.dimensions()) as u64;
    memory::check(packed + 8 * u64::from(image.width()))?;
    options.format.mix_channels(&mut image);
    match options.dither {
        true => quantize::dither(&mut image, options.format.max_levels()),
        false => quantize::round(&mut image, options.format.max_levels()),
    }
    Ok((image, is_from_alpha))
}

fn png(image: &RgbImage) -> Result<Vec<u8>, Failure> {
    // Noise does not compress, and is held twice, in buffers that grow by doubling.
    memory::check(4 * image.len() as u64)?;
    let mut file = Cursor::new(Vec::new());
    image.write_to(&mut file, ImageFormat::Png)?;
    Ok(file.into_inner())
}
