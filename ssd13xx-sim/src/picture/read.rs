//! Pictures from PNG files.

use std::io::{self, BufRead, Seek};

use super::Picture;

/// A few bytes of header can claim any size, so memory is not simply taken on its word.
const MAX_PIXELS: u64 = 16_000_000;
/// The shares of red, green and blue in a gray, out of 256: ITU-R BT.601.
const LUMA_WEIGHTS: [u32; 3] = [77, 150, 29];

impl Picture {
    /// Reads any kind of PNG as a gray picture, with one pixel a dot.
    ///
    /// Each pixel is laid over black and takes the nearest level, so this undoes
    /// [`write_raw_png`](Self::write_raw_png).
    ///
    /// # Errors
    ///
    /// If `file` fails, is not a whole PNG, or has more than 16 million pixels.
    pub fn from_gray_png(file: impl BufRead + Seek) -> io::Result<Self> {
        let (width, height, pixels) = decode(file)?;
        Ok(Self::from_gray(width, height, |x, y| {
            let channels = pixels[(y * width + x) as usize].into_iter();
            let weighted = channels.zip(LUMA_WEIGHTS).map(|(c, w)| u32::from(c) * w);
            let luma = (weighted.sum::<u32>() + 128) / 256;
            nearest_level(luma as u8, 15) as u8
        }))
    }

    /// Reads a PNG as [`from_gray_png`](Self::from_gray_png) does, but as a colour picture.
    ///
    /// # Errors
    ///
    /// If `file` fails, is not a whole PNG, or has more than 16 million pixels.
    pub fn from_rgb565_png(file: impl BufRead + Seek) -> io::Result<Self> {
        let (width, height, pixels) = decode(file)?;
        Ok(Self::from_rgb565(width, height, |x, y| {
            let [red, green, blue] = pixels[(y * width + x) as usize];
            nearest_level(red, 31) << 11 | nearest_level(green, 63) << 5 | nearest_level(blue, 31)
        }))
    }
}

/// `value` out of 255, as a level out of `max`.
fn nearest_level(value: u8, max: u8) -> u16 {
    (u16::from(value) * u16::from(max) + 127) / 255
}

/// The width, the height, and the pixels over black.
fn decode(file: impl BufRead + Seek) -> io::Result<(u32, u32, Vec<[u8; 3]>)> {
    let mut decoder = png::Decoder::new(file);
    decoder.set_transformations(png::Transformations::normalize_to_color8());
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);
    let (width, height) = decoder.read_header_info().map_err(unreadable)?.size();
    if u64::from(width) * u64::from(height) > MAX_PIXELS {
        let millions = MAX_PIXELS / 1_000_000;
        return Err(io::Error::new(
            io::ErrorKind::InvalidData,
            format!("the image is {width}x{height}, over the limit of {millions} million pixels"),
        ));
    }
    let mut reader = decoder.read_info().map_err(unreadable)?;
    let samples = reader.output_color_type().0.samples();
    let mut bytes = vec![0; (width * height) as usize * samples];
    reader.next_frame(&mut bytes).map_err(unreadable)?;

    let pixels = bytes.chunks(samples).map(|samples| {
        let (rgb, alpha) = match *samples {
            [gray] => ([gray; 3], u8::MAX),
            [gray, alpha] => ([gray; 3], alpha),
            [red, green, blue] => ([red, green, blue], u8::MAX),
            _ => ([samples[0], samples[1], samples[2]], samples[3]),
        };
        rgb.map(|channel| nearest_level(channel, alpha) as u8)
    });
    Ok((width, height, pixels.collect()))
}

fn unreadable(error: png::DecodingError) -> io::Error {
    let cause = match error {
        png::DecodingError::IoError(error) if error.kind() != io::ErrorKind::UnexpectedEof => {
            return error;
        }
        png::DecodingError::IoError(_) => "the file ends early".into(),
        other => other.to_string(),
    };
    let message = format!("cannot be read as a PNG: {cause}");
    io::Error::new(io::ErrorKind::InvalidData, message)
}
