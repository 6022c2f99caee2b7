//! Pictures as PNG files.

use std::io::{self, Write};

use super::{Picture, points};

/// Image pixels from one dot to the next in the enlarged view. The last of them is the gap.
const DOT_PITCH: u32 = 5;
const BEZEL_WIDTH: u32 = 16;
const BEZEL: [u8; 3] = [4, 4, 6];
const UNLIT_DOT: [u8; 3] = [13, 14, 17];
/// A gap gets this fraction of the light of the dot beside it.
const GAP_DIVISOR: u8 = 3;

impl Picture {
    /// Writes an 8-bit RGB PNG with one pixel a dot, as [`rgb`](Self::rgb) gives it.
    ///
    /// # Errors
    ///
    /// If `out` fails, or the picture is empty.
    pub fn write_raw_png(&self, out: impl Write) -> io::Result<()> {
        Image::raw(self).write_png(out)
    }

    /// Writes a PNG that looks like the module: enlarged [`glow`](Self::glow)ing dots in a bezel.
    ///
    /// # Errors
    ///
    /// If `out` fails.
    pub fn write_enlarged_png(&self, out: impl Write) -> io::Result<()> {
        Image::enlarged(self).write_png(out)
    }
}

/// A view of a picture, in 8 bits a channel.
pub(super) struct Image {
    pub width: u32,
    pub height: u32,
    pub pixels: Vec<[u8; 3]>,
}

impl Image {
    fn from_fn(width: u32, height: u32, pixel: impl Fn(u32, u32) -> [u8; 3]) -> Self {
        let pixels = points(width, height).map(|(x, y)| pixel(x, y)).collect();
        Self {
            width,
            height,
            pixels,
        }
    }

    pub fn raw(picture: &Picture) -> Self {
        Self::from_fn(picture.width, picture.height, |x, y| picture.rgb(x, y))
    }

    pub fn enlarged(picture: &Picture) -> Self {
        let glows: Vec<_> = points(picture.width, picture.height)
            .map(|(x, y)| picture.glow(x, y))
            .collect();
        let enlarged = |dots: u32| dots * DOT_PITCH + 2 * BEZEL_WIDTH;
        // The dot under an image coordinate, and whether the coordinate is in its gap.
        let locate = |pixel: u32, dots: u32| {
            let pixel = pixel
                .checked_sub(BEZEL_WIDTH)
                .filter(|pixel| pixel / DOT_PITCH < dots)?;
            Some((pixel / DOT_PITCH, pixel % DOT_PITCH == DOT_PITCH - 1))
        };
        Self::from_fn(enlarged(picture.width), enlarged(picture.height), |x, y| {
            let Some(((x, x_gap), (y, y_gap))) =
                locate(x, picture.width).zip(locate(y, picture.height))
            else {
                return BEZEL;
            };
            let glow = glows[(y * picture.width + x) as usize];
            let divisor = if x_gap || y_gap { GAP_DIVISOR } else { 1 };
            std::array::from_fn(|channel| glow[channel].max(UNLIT_DOT[channel]) / divisor)
        })
    }

    pub fn pixel(&self, x: u32, y: u32) -> [u8; 3] {
        self.pixels[y as usize * self.width as usize + x as usize]
    }

    fn write_png(&self, out: impl Write) -> io::Result<()> {
        let mut encoder = png::Encoder::new(out, self.width, self.height);
        encoder.set_color(png::ColorType::Rgb);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(self.pixels.as_flattened())?;
        Ok(writer.finish()?)
    }
}
