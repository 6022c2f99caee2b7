//! What the glass shows.

mod animation;
mod compare;
mod golden;
mod image;
mod read;
mod text;

pub use animation::Animation;

use crate::{
    Channels, Panel,
    controller::{Controller, Light},
};

/// The colour of gray glass in the enlarged and terminal views: a slightly cold white.
const GRAY_TINT: [f32; 3] = [0.88, 0.96, 1.0];
/// Flattens the effect of the segment current, as the eye does by adapting.
const ADAPTATION_EXPONENT: f32 = 0.15;

/// The dots of a panel as it is mounted, with (0, 0) at the top left.
///
/// A dot is a gray level or an RGB565 colour. Two pictures are equal if their dots are: contrast,
/// fading and the gray table only affect [`brightness`](Self::brightness), [`glow`](Self::glow) and
/// the views made from it. `{:#?}` prints [ASCII art](Self::to_ascii). So does `{:?}`, but it shrinks
/// a picture of more than 1,024 dots to a few lines, each with a checksum of its rows.
#[derive(Clone)]
pub struct Picture {
    width: u32,
    height: u32,
    color: bool,
    dots: Vec<u16>,
    /// One for each controller's strip of the picture, or none at full brightness.
    lights: Vec<Light>,
}

impl Picture {
    /// A gray picture to compare with. `level` gives 0 to 15 for each `(x, y)`.
    pub fn from_gray(width: u32, height: u32, mut level: impl FnMut(u32, u32) -> u8) -> Self {
        Self {
            color: false,
            ..Self::from_rgb565(width, height, |x, y| level(x, y).min(15).into())
        }
    }

    /// A colour picture to compare with. `color` gives RGB565 for each `(x, y)`.
    pub fn from_rgb565(width: u32, height: u32, mut color: impl FnMut(u32, u32) -> u16) -> Self {
        let dots = points(width, height).map(|(x, y)| color(x, y)).collect();
        Self {
            width,
            height,
            color: true,
            dots,
            lights: Vec::new(),
        }
    }

    pub(crate) fn of_module(panel: &Panel, controllers: &[Controller], now: u64) -> Self {
        let (width, height) = (panel.width(), panel.height());
        let mut dots = vec![0; (width * height) as usize];
        let mut left = 0;
        for controller in controllers {
            controller.paint(
                now,
                dots.chunks_mut(width as usize).map(|row| &mut row[left..]),
            );
            left += controller.glass.width as usize;
        }
        let lights = controllers
            .iter()
            .map(|controller| controller.light(now))
            .collect();
        Self {
            width,
            height,
            color: panel.is_color(),
            dots,
            lights,
        }
    }

    /// The width, in dots.
    pub fn width(&self) -> u32 {
        self.width
    }

    /// The height, in dots.
    pub fn height(&self) -> u32 {
        self.height
    }

    /// Whether the dots are RGB565 colours, rather than gray levels.
    pub fn is_color(&self) -> bool {
        self.color
    }

    /// Every dot, row by row.
    pub fn dots(&self) -> &[u16] {
        &self.dots
    }

    /// One dot: a gray level from 0 to 15, or an RGB565 colour.
    ///
    /// # Panics
    ///
    /// If the dot is outside the picture. So do the other methods that take `x` and `y`.
    pub fn dot(&self, x: u32, y: u32) -> u16 {
        let Self { width, height, .. } = *self;
        assert!(
            x < width && y < height,
            "({x}, {y}) is outside the {width}x{height} picture"
        );
        self.dots[y as usize * width as usize + x as usize]
    }

    /// A dot's gray level, from 0 to 15. For a colour, that of its brightest channel.
    pub fn gray(&self, x: u32, y: u32) -> u8 {
        let [red, green, blue] = self.rgb(x, y);
        red.max(green).max(blue) >> 4
    }

    /// A dot in 8 bits a channel: gray n as 17n, and a colour scaled to the nearest value.
    pub fn rgb(&self, x: u32, y: u32) -> [u8; 3] {
        let dot = self.dot(x, y);
        if self.color {
            let Channels { a, b, c } = Channels::from_pixel(dot);
            let widen = |level: u8, max: u16| ((u16::from(level) * 255 + max / 2) / max) as u8;
            [widen(c, 31), widen(b, 63), widen(a, 31)]
        } else {
            [17 * dot as u8; 3]
        }
    }

    /// The segment current, from 0 to 1, after contrast, master current, dim mode and fading. Of
    /// several channels or chips, the highest.
    pub fn brightness(&self) -> f32 {
        self.lights
            .iter()
            .map(|light| light.current)
            .reduce(f32::max)
            .unwrap_or(1.0)
    }

    /// An impression of how a dot looks, with the gray table, the brightness and the glass's tint.
    pub fn glow(&self, x: u32, y: u32) -> [u8; 3] {
        let rgb = self.rgb(x, y);
        let strip = x as usize * self.lights.len() / self.width as usize;
        let Some(light) = self.lights.get(strip) else {
            return rgb;
        };
        let gain = 255.0 * light.current.powf(ADAPTATION_EXPONENT);
        let tint = if self.color { [1.0; 3] } else { GRAY_TINT };
        std::array::from_fn(|channel| {
            let level = usize::from(rgb[channel]) * light.pulses.len() / 256;
            (light.pulses[level] * tint[channel] * gain).round() as u8
        })
    }

    fn size(&self) -> (u32, u32) {
        (self.width, self.height)
    }
}

fn points(width: u32, height: u32) -> impl Iterator<Item = (u32, u32)> {
    (0..height).flat_map(move |y| (0..width).map(move |x| (x, y)))
}

impl PartialEq for Picture {
    fn eq(&self, other: &Self) -> bool {
        (self.width, self.height, self.color) == (other.width, other.height, other.color)
            && self.dots == other.dots
    }
}

impl Eq for Picture {}
