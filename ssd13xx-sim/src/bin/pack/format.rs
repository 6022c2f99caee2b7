//! The pixel formats, and their bytes.

use image::{Rgb, RgbImage};

use crate::{fit::Size, quantize::nearest_level};

/// The shares of red, green and blue in a gray, out of 256. These are embedded-graphics' own, so a
/// packed image matches the same colours drawn by the firmware.
const LUMA_WEIGHTS: [u32; 3] = [77, 150, 29];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Gray4,
    Rgb565,
    Rgb332,
    Mask1,
    Mask4,
}

impl Format {
    pub const ALL: [Self; 5] = [
        Self::Gray4,
        Self::Rgb565,
        Self::Rgb332,
        Self::Mask1,
        Self::Mask4,
    ];

    /// The name on the command line.
    pub fn id(self) -> &'static str {
        match self {
            Self::Gray4 => "gray4",
            Self::Rgb565 => "rgb565",
            Self::Rgb332 => "rgb332",
            Self::Mask1 => "mask1",
            Self::Mask4 => "mask4",
        }
    }

    pub fn is_mask(self) -> bool {
        matches!(self, Self::Mask1 | Self::Mask4)
    }

    /// The name of the colour in Rust.
    pub fn color_type(self) -> &'static str {
        match self {
            Self::Mask1 => "BinaryColor",
            Self::Gray4 | Self::Mask4 => "Gray4",
            Self::Rgb565 => "Rgb565",
            Self::Rgb332 => "Rgb332",
        }
    }

    /// The highest level of red, green and blue.
    pub fn max_levels(self) -> [u8; 3] {
        match self {
            Self::Mask1 => [1; 3],
            Self::Gray4 | Self::Mask4 => [15; 3],
            Self::Rgb565 => [31, 63, 31],
            Self::Rgb332 => [7, 7, 3],
        }
    }

    /// Turns the image gray, if the format is.
    pub fn mix_channels(self, image: &mut RgbImage) {
        if matches!(self, Self::Rgb565 | Self::Rgb332) {
            return;
        }
        for Rgb(pixel) in image.pixels_mut() {
            let weighted = pixel
                .iter()
                .zip(LUMA_WEIGHTS)
                .map(|(&c, w)| u32::from(c) * w);
            *pixel = [((weighted.sum::<u32>() + 128) / 256) as u8; 3];
        }
    }

    pub fn bits_per_pixel(self) -> u32 {
        match self {
            Self::Mask1 => 1,
            Self::Gray4 | Self::Mask4 => 4,
            Self::Rgb332 => 8,
            Self::Rgb565 => 16,
        }
    }

    pub fn packed_len(self, (width, height): Size) -> usize {
        (width * self.bits_per_pixel()).div_ceil(8) as usize * height as usize
    }

    /// Rows from the top, each starting on a byte, with the high bits first.
    pub fn pack(self, image: &RgbImage) -> Vec<u8> {
        let max = self.max_levels();
        let mut bytes = Vec::with_capacity(self.packed_len(image.dimensions()));
        for row in image.rows() {
            let mut levels = row.map(|pixel| [0, 1, 2].map(|c| nearest_level(pixel[c], max[c])));
            while let Some([red, green, blue]) = levels.next() {
                let mut next_gray = || levels.next().map_or(0, |right| right[0]);
                match self {
                    Self::Mask1 => bytes.push((1..8).fold(red, |byte, _| byte << 1 | next_gray())),
                    Self::Gray4 | Self::Mask4 => bytes.push(red << 4 | next_gray()),
                    Self::Rgb565 => bytes.extend([red << 3 | green >> 3, green << 5 | blue]),
                    Self::Rgb332 => bytes.push(red << 5 | green << 2 | blue),
                }
            }
        }
        bytes
    }
}
