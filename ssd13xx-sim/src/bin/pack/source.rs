//! Reading an image file, whatever its name says.

use std::{
    error::Error,
    fs::File,
    io::{self, BufRead, BufReader, Cursor, Read, Seek},
    path::Path,
};

use image::{
    DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader, metadata::Orientation,
};

use crate::{Failure, memory};

/// A few bytes of header can claim any size, so memory is not simply taken on its word.
const MAX_PIXELS: u64 = 100_000_000;
/// A decoder's own buffers are smaller than this many rows of the image, and than four images.
const BUFFERED_ROWS: u64 = 128;
/// A GIF's frame may be decoded apart from the image, as indices and then as colours.
const GIF_BYTES_PER_PIXEL: u64 = 5;
/// A JPEG of several scans is kept until the last, in 16 bits for each of up to four channels.
const JPEG_BYTES_PER_PIXEL: u64 = 8;

const JPEG_MARKER: u8 = 0xFF;
const JPEG_START_OF_SCAN: u8 = 0xDA;
const JPEG_END_OF_IMAGE: u8 = 0xD9;

/// The image, upright.
pub fn read(path: &Path) -> Result<DynamicImage, Failure> {
    let mut file = BufReader::new(File::open(path)?);
    match recognise(file.fill_buf()?)? {
        ImageFormat::Jpeg => decode_jpeg(file),
        ImageFormat::Gif => Ok(decode(file, ImageFormat::Gif, GIF_BYTES_PER_PIXEL)?),
        format => Ok(decode(file, format, 0)?),
    }
}

fn recognise(start: &[u8]) -> Result<ImageFormat, String> {
    use ImageFormat::*;
    let found = match image::guess_format(start) {
        Ok(format @ (Png | Jpeg | Bmp | Gif)) => return Ok(format),
        Ok(other) => format!("it is {}, not", name(other)),
        Err(_) if start.is_empty() => return Err("the file is empty".into()),
        Err(_) => "it is not".into(),
    };
    Err(format!("{found} a PNG, JPEG, BMP or GIF"))
}

fn name(format: ImageFormat) -> String {
    format!("{format:?}").to_uppercase()
}

/// `scratch` is what the decoder needs for each pixel, besides the image.
fn decode(
    file: impl BufRead + Seek,
    format: ImageFormat,
    scratch: u64,
) -> Result<DynamicImage, String> {
    let failed = |error| unreadable(format, error);
    let mut decoder = ImageReader::with_format(file, format)
        .into_decoder()
        .map_err(failed)?;
    let (width, height) = decoder.dimensions();
    let pixels = memory::pixels((width, height));
    match pixels {
        0 => {
            return Err(format!(
                "the image is {width}x{height}, so it has no pixels"
            ));
        }
        1..=MAX_PIXELS => {}
        _ => {
            let millions = MAX_PIXELS / 1_000_000;
            return Err(format!(
                "the image is {width}x{height}, over the limit of {millions} million pixels"
            ));
        }
    }
    let orientation = decoder.orientation().map_err(failed)?;
    let bytes = decoder.total_bytes();
    let buffers = (BUFFERED_ROWS * bytes / u64::from(height)).min(4 * bytes);
    memory::check(bytes + buffers + scratch * pixels)?;
    let mut image = DynamicImage::from_decoder(decoder).map_err(failed)?;
    if orientation != Orientation::NoTransforms {
        memory::check(bytes)?;
    }
    image.apply_orientation(orientation);
    Ok(image)
}

fn unreadable(format: ImageFormat, error: ImageError) -> String {
    let cause = match error {
        ImageError::IoError(error) if error.kind() == io::ErrorKind::UnexpectedEof => {
            "the file ends early".into()
        }
        // Its own message would name the format again.
        ImageError::Decoding(error) => error.source().unwrap_or(&error).to_string(),
        other => other.to_string(),
    };
    format!("cannot be read as a {}: {}", name(format), cause.trim_end())
}

/// The decoder would fill the rest of a cut JPEG with gray, and say nothing.
fn decode_jpeg(mut file: impl Read) -> Result<DynamicImage, Failure> {
    let mut bytes = Vec::new();
    file.read_to_end(&mut bytes)?;
    let scans = count_jpeg_scans(&bytes);
    let scratch = if scans == Some(1) {
        0
    } else {
        JPEG_BYTES_PER_PIXEL
    };
    let image = decode(Cursor::new(&bytes), ImageFormat::Jpeg, scratch)?;
    if scans.is_none() {
        let error = io::Error::from(io::ErrorKind::UnexpectedEof);
        return Err(unreadable(ImageFormat::Jpeg, error.into()).into());
    }
    Ok(image)
}

/// The number of scans, if an end marker follows. The segments before the first are stepped over,
/// because they may hold a thumbnail with markers of its own.
fn count_jpeg_scans(file: &[u8]) -> Option<usize> {
    let mut rest = &file[2..];
    loop {
        let step = match *rest {
            [] => return None,
            [JPEG_MARKER, JPEG_START_OF_SCAN, ..] => break,
            [JPEG_MARKER, 0xC0..=0xFE, high, low, ..] => {
                2 + usize::from(u16::from_be_bytes([high, low]))
            }
            // Padding between segments.
            _ => 1,
        };
        rest = rest.get(step..).unwrap_or_default();
    }
    let end = rest
        .windows(2)
        .position(|pair| pair == [JPEG_MARKER, JPEG_END_OF_IMAGE])?;
    let pairs = rest[..end].windows(2);
    Some(
        pairs
            .filter(|pair| *pair == [JPEG_MARKER, JPEG_START_OF_SCAN])
            .count(),
    )
}
