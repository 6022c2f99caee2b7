//! Running the program in a folder of its own, and images to give it.

use std::io::Cursor;

use image::{DynamicImage, ImageFormat, Rgb, RgbImage};

pub use crate::folder::Folder;

impl Folder {
    /// The exit status, then standard output if it is 0 and standard error if not.
    pub fn run(&self, arguments: &str) -> (i32, String) {
        let output = self
            .command(env!("CARGO_BIN_EXE_pack"), arguments)
            .output()
            .unwrap();
        let (printed, silent) = match output.status.success() {
            true => (output.stdout, output.stderr),
            false => (output.stderr, output.stdout),
        };
        assert_eq!(String::from_utf8_lossy(&silent), "", "{arguments}");
        (
            output.status.code().unwrap(),
            String::from_utf8(printed).unwrap(),
        )
    }

    /// The bytes that `file` packs to. Its name has no extension, so its content must tell.
    pub fn pack(&self, file: &[u8], options: &str) -> Vec<u8> {
        self.write("image", file);
        let (status, printed) = self.run(&format!("{options} --out out.bin image"));
        assert_eq!(status, 0, "{options}: {printed}");
        self.read("out.bin")
    }

    pub fn preview(&self, file: &[u8], options: &str) -> RgbImage {
        self.pack(file, &format!("{options} --preview preview.png"));
        image::open(self.path("preview.png")).unwrap().into_rgb8()
    }
}

pub fn encode(image: impl Into<DynamicImage>, format: ImageFormat) -> Vec<u8> {
    let mut file = Cursor::new(Vec::new());
    image.into().write_to(&mut file, format).unwrap();
    file.into_inner()
}

pub fn png(image: impl Into<DynamicImage>) -> Vec<u8> {
    encode(image, ImageFormat::Png)
}

/// Colours with no pattern to speak of.
pub fn noise(width: u32, height: u32) -> RgbImage {
    let mut state = width * 1000 + height;
    RgbImage::from_fn(width, height, |_, _| {
        Rgb([(); 3].map(|()| {
            state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            state.to_be_bytes()[0]
        }))
    })
}

/// A gray image from rows of hex digits, with a space between rows.
pub fn grays(rows: &str) -> RgbImage {
    let rows: Vec<_> = rows.split(' ').map(str::as_bytes).collect();
    RgbImage::from_fn(rows[0].len() as u32, rows.len() as u32, |x, y| {
        let digit = char::from(rows[y as usize][x as usize]);
        Rgb([17 * digit.to_digit(16).unwrap() as u8; 3])
    })
}
