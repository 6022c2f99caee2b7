//! Reading and writing PNG files.

use std::io::{self, BufRead, Seek};

use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};

use crate::canvas::Canvas;

/// A few bytes of header can claim any size, so memory is not simply taken on its word.
const MAX_PIXELS: u64 = 100_000_000;

/// A decoded image, with its transparency.
pub struct Overlay {
    size: Size,
    rgba: Vec<[u8; 4]>,
}

impl Overlay {
    /// Decodes any kind of PNG, and keeps at most `limit` of its top left corner.
    pub fn read(file: impl BufRead + Seek, limit: Size) -> io::Result<Self> {
        let mut decoder = png::Decoder::new(file);
        decoder.set_transformations(png::Transformations::normalize_to_color8());
        decoder.set_ignore_text_chunk(true);
        decoder.set_ignore_iccp_chunk(true);
        let (width, height) = decoder.read_header_info()?.size();
        if u64::from(width) * u64::from(height) > MAX_PIXELS {
            let millions = MAX_PIXELS / 1_000_000;
            return Err(io::Error::other(format!(
                "the image is {width}x{height}, over the limit of {millions} million pixels"
            )));
        }
        let mut reader = decoder.read_info()?;
        let samples = reader.output_color_type().0.samples();
        let mut bytes = vec![0; (width * height) as usize * samples];
        let frame = reader.next_frame(&mut bytes)?;

        let size = Size::new(frame.width, frame.height).component_min(limit);
        let rgba = bytes
            .chunks(frame.line_size)
            .take(size.height as usize)
            .flat_map(|row| {
                row.chunks(frame.color_type.samples())
                    .take(size.width as usize)
            })
            .map(|samples| match *samples {
                [gray] => [gray, gray, gray, u8::MAX],
                [gray, alpha] => [gray, gray, gray, alpha],
                [r, g, b] => [r, g, b, u8::MAX],
                _ => [samples[0], samples[1], samples[2], samples[3]],
            })
            .collect();
        Ok(Self { size, rgba })
    }

    /// The size that was kept.
    pub fn size(&self) -> Size {
        self.size
    }

    /// Draws the image at the origin of `target`. Where it is transparent, `backdrop` shows.
    pub fn draw<D: DrawTarget<Color = Rgb888>>(
        &self,
        backdrop: &Canvas,
        target: &mut D,
    ) -> Result<(), D::Error> {
        let area = Rectangle::new(Point::zero(), self.size.component_min(backdrop.size()));
        let colors = area.points().map(|point| {
            let [r, g, b, alpha] =
                self.rgba[point.y as usize * self.size.width as usize + point.x as usize];
            let (under, alpha) = (backdrop.color(point), u16::from(alpha));
            let blend = |top: u8, bottom: u8| {
                ((u16::from(top) * alpha + u16::from(bottom) * (255 - alpha) + 127) / 255) as u8
            };
            Rgb888::new(
                blend(r, under.r()),
                blend(g, under.g()),
                blend(b, under.b()),
            )
        });
        target.fill_contiguous(&area, colors)
    }
}

/// The whole of a PNG file, over black.
pub fn decode(file: &[u8]) -> io::Result<Canvas> {
    let image = Overlay::read(io::Cursor::new(file), Size::new_equal(u32::MAX))?;
    let black = Canvas::new(image.size(), Rgb888::BLACK);
    let mut canvas = black.clone();
    let Ok(()) = image.draw(&black, &mut canvas);
    Ok(canvas)
}

/// `canvas` as an 8-bit RGB PNG file.
pub fn encode(canvas: &Canvas) -> io::Result<Vec<u8>> {
    let pixels: Vec<_> = canvas
        .colors(canvas.bounding_box())
        .map(|color: Rgb888| [color.r(), color.g(), color.b()])
        .collect();
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, canvas.size().width, canvas.size().height);
    encoder.set_color(png::ColorType::Rgb);
    // Enlarged dots repeat exactly, which filtering would only hide from the compressor.
    encoder.set_filter(png::Filter::NoFilter);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(pixels.as_flattened())?;
    writer.finish()?;
    Ok(file)
}
