//! A series of pictures as an animated PNG.

use std::{
    io::{self, Write},
    ops::Range,
    time::Duration,
};

use super::{Picture, image::Image};

/// An APNG frame's time is a fraction with a 16-bit numerator, here of milliseconds.
const LONGEST_FRAME: Duration = Duration::from_millis(u16::MAX as u64);

/// A picture, and how long it shows.
type Frame = (Picture, Duration);

/// A recording of the glass, to write as an animated PNG that loops. Web browsers play it.
///
/// ```
/// use std::time::Duration;
/// use ssd13xx_sim::{Animation, Simulator};
///
/// let sim = Simulator::new("ssd1331-96x64")?;
/// let mut animation = Animation::new();
/// for _ in 0..3 {
///     // Draw and flush here.
///     animation.push(sim.picture(), Duration::from_millis(50));
/// }
/// let mut file = Vec::new();
/// animation.write_enlarged_png(&mut file)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Animation {
    frames: Vec<Frame>,
}

impl Animation {
    /// An animation with no frames.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a frame that shows for `time`, in whole milliseconds and at most 65 seconds.
    pub fn push(&mut self, picture: Picture, time: Duration) {
        self.frames.push((picture, time.min(LONGEST_FRAME)));
    }

    /// Writes each frame as [`Picture::write_raw_png`] would.
    ///
    /// # Errors
    ///
    /// If `out` fails, there are no frames, or they are empty or differ in size.
    pub fn write_raw_png(&self, mut out: impl Write) -> io::Result<()> {
        out.write_all(&self.encode(Image::raw)?)
    }

    /// Writes each frame as [`Picture::write_enlarged_png`] would.
    ///
    /// # Errors
    ///
    /// If `out` fails, there are no frames, or they differ in size.
    pub fn write_enlarged_png(&self, mut out: impl Write) -> io::Result<()> {
        out.write_all(&self.encode(Image::enlarged)?)
    }

    fn encode(&self, view: fn(&Picture) -> Image) -> io::Result<Vec<u8>> {
        let ((first, first_time), later) = self.checked_frames()?;
        let mut shown = view(first);
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, shown.width, shown.height);
        encoder.set_color(png::ColorType::Rgba);
        // Screens repeat exactly, which filtering would only hide from the compressor.
        encoder.set_filter(png::Filter::NoFilter);
        encoder.set_animated(self.frames.len() as u32, 0)?;
        let mut writer = encoder.write_header()?;
        writer.set_frame_delay(first_time.as_millis() as u16, 1000)?;
        let pixels: Vec<_> = shown.pixels.iter().copied().map(opaque).collect();
        writer.write_image_data(pixels.as_flattened())?;

        writer.set_blend_op(png::BlendOp::Over)?;
        for (picture, time) in later {
            let next = view(picture);
            let patch = Patch::between(&shown, &next);
            writer.reset_frame_position()?;
            writer.set_frame_dimension(patch.columns.len() as u32, patch.rows.len() as u32)?;
            writer.set_frame_position(patch.columns.start, patch.rows.start)?;
            writer.set_frame_delay(time.as_millis() as u16, 1000)?;
            writer.write_image_data(patch.pixels.as_flattened())?;
            shown = next;
        }
        writer.finish()?;
        Ok(file)
    }

    /// The first frame and the rest, which have its size.
    fn checked_frames(&self) -> io::Result<(&Frame, &[Frame])> {
        let invalid = |message: String| io::Error::new(io::ErrorKind::InvalidInput, message);
        let Some((first, later)) = self.frames.split_first() else {
            return Err(invalid("the animation has no frames".into()));
        };
        let (width, height) = first.0.size();
        for (index, (picture, _)) in self.frames.iter().enumerate() {
            if picture.size() != (width, height) {
                return Err(invalid(format!(
                    "frame {index} is {}x{}, but frame 0 is {width}x{height}",
                    picture.width, picture.height
                )));
            }
        }
        Ok((first, later))
    }
}

/// The least rectangle that covers a change, transparent wherever a pixel stays as it was.
struct Patch {
    columns: Range<u32>,
    rows: Range<u32>,
    pixels: Vec<[u8; 4]>,
}

impl Patch {
    fn between(old: &Image, new: &Image) -> Self {
        let change = |x, y| Some(new.pixel(x, y)).filter(|&pixel| pixel != old.pixel(x, y));
        let rows = span(new.height, |y| {
            (0..new.width).any(|x| change(x, y).is_some())
        });
        let columns = span(new.width, |x| rows.clone().any(|y| change(x, y).is_some()));
        let pixels = rows
            .clone()
            .flat_map(|y| {
                columns
                    .clone()
                    .map(move |x| change(x, y).map_or([0; 4], opaque))
            })
            .collect();
        Self {
            columns,
            rows,
            pixels,
        }
    }
}

/// From the first of `count` lines that has changed to the last. A frame cannot be empty, so if
/// none has, it is the first line.
fn span(count: u32, has_changed: impl Fn(u32) -> bool) -> Range<u32> {
    let first = (0..count).find(|&line| has_changed(line)).unwrap_or(0);
    let last = (first..count).rfind(|&line| has_changed(line));
    first..last.unwrap_or(first) + 1
}

fn opaque([red, green, blue]: [u8; 3]) -> [u8; 4] {
    [red, green, blue, u8::MAX]
}
