//! Running the program in a folder of its own, and reading what it wrote.

use std::{
    fs,
    io::Cursor,
    path::{Path, PathBuf},
    process::Command,
    thread,
};

pub type Rgb = [u8; 3];

#[derive(Clone, PartialEq, Eq)]
pub struct Image {
    pub width: u32,
    pub height: u32,
    pub pixels: Vec<Rgb>,
}

impl Image {
    pub fn from_fn(width: u32, height: u32, mut pixel: impl FnMut(u32, u32) -> Rgb) -> Self {
        let pixels = (0..width * height)
            .map(|at| pixel(at % width, at / width))
            .collect();
        Self {
            width,
            height,
            pixels,
        }
    }

    pub fn get(&self, x: u32, y: u32) -> Option<Rgb> {
        (x < self.width && y < self.height).then(|| self.pixels[(y * self.width + x) as usize])
    }

    pub fn is_blank(&self) -> bool {
        self.pixels.iter().all(|&pixel| pixel == self.pixels[0])
    }
}

/// An empty folder, named after the running test, in which the program runs.
pub struct Folder(PathBuf);

impl Folder {
    pub fn new() -> Self {
        let name = thread::current().name().unwrap().replace("::", "-");
        let path = Path::new(env!("CARGO_TARGET_TMPDIR"))
            .join("demo")
            .join(name);
        let _ = fs::remove_dir_all(&path);
        fs::create_dir_all(&path).unwrap();
        Self(path)
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.join(name)
    }

    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_demo"));
        command
            .args(arguments.split_whitespace())
            .current_dir(&self.0);
        command.env("CARGO_TARGET_DIR", "target");
        command
    }

    /// What a run printed. It must succeed, and so break no rule.
    pub fn run(&self, arguments: &str) -> String {
        let output = self.command(arguments).output().unwrap();
        let errors = String::from_utf8_lossy(&output.stderr);
        assert!(
            output.status.success() && errors.is_empty(),
            "{arguments}: {errors}"
        );
        String::from_utf8(output.stdout).unwrap()
    }

    /// The glass after a run.
    pub fn glass(&self, arguments: &str) -> Image {
        self.run(&format!("{arguments} --raw --out glass.png"));
        self.load("glass.png")
    }

    pub fn trace(&self, arguments: &str) -> String {
        self.glass(&format!("{arguments} --trace bus.trace"));
        fs::read_to_string(self.path("bus.trace")).unwrap()
    }

    pub fn load(&self, name: &str) -> Image {
        let file = Cursor::new(fs::read(self.path(name)).unwrap());
        let mut reader = png::Decoder::new(file).read_info().unwrap();
        assert_eq!(
            reader.output_color_type(),
            (png::ColorType::Rgb, png::BitDepth::Eight)
        );
        let mut pixels = vec![[0; 3]; reader.output_buffer_size().unwrap() / 3];
        let png::OutputInfo { width, height, .. } =
            reader.next_frame(pixels.as_flattened_mut()).unwrap();
        Image {
            width,
            height,
            pixels,
        }
    }

    pub fn save(&self, name: &str, image: &Image) {
        let file = fs::File::create(self.path(name)).unwrap();
        let mut encoder = png::Encoder::new(file, image.width, image.height);
        encoder.set_color(png::ColorType::Rgb);
        encoder.set_compression(png::Compression::NoCompression);
        let mut writer = encoder.write_header().unwrap();
        writer
            .write_image_data(image.pixels.as_flattened())
            .unwrap();
    }
}

/// Random levels that gray or RGB565 glass can show, widened to 8 bits.
pub fn noise(width: u32, height: u32, is_color: bool) -> Image {
    let mut random = fastrand::Rng::with_seed(u64::from(width * height));
    let mut level = |max: u8| (f32::from(random.u8(..=max)) * 255.0 / f32::from(max)).round() as u8;
    Image::from_fn(width, height, |_, _| match is_color {
        true => [level(31), level(63), level(31)],
        false => [level(15); 3],
    })
}
