//! Started displays, plain framebuffers for the expected pictures, and the page's images.

use std::{env, fs, io::Cursor};

use display_interface_spi::SPIInterface;
use embedded_graphics::framebuffer::{Framebuffer, buffer_size};
use embedded_graphics::image::GetPixel;
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_10X20};
use embedded_graphics::pixelcolor::raw::{BigEndian, RawU4, RawU16};
use embedded_graphics::pixelcolor::{Gray4, Rgb565};
use embedded_graphics::{draw_target::Clipped, prelude::*, primitives::Rectangle, text::Text};
use ssd13xx_sim::{Picture, Pin, Simulator, Spi};
use ssd1331::{Ssd1331, panel::GENERIC_96X64};
use ssd1362::{Buffered, Rotation, Ssd1362, panel::TRULY_OEL9M1020};

pub const PAGE_FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs");
/// The pixels of the gray panel. An update that costs less was a partial one.
pub const GRAY_SCREEN_BYTES: u64 = 256 * 64 / 2;

pub type Bus = SPIInterface<Spi, Pin>;
pub type GrayCanvas =
    Framebuffer<Gray4, RawU4, BigEndian, 256, 64, { buffer_size::<Gray4>(256, 64) }>;
pub type Square =
    Framebuffer<Gray4, RawU4, BigEndian, 256, 256, { buffer_size::<Gray4>(256, 256) }>;
pub type ColorCanvas =
    Framebuffer<Rgb565, RawU16, BigEndian, 96, 64, { buffer_size::<Rgb565>(96, 64) }>;

pub fn gray_module() -> Simulator {
    Simulator::new("ssd1362-truly").unwrap()
}

pub fn color_module() -> Simulator {
    Simulator::new("ssd1331-96x64").unwrap()
}

pub fn bus(sim: &Simulator) -> Bus {
    let (spi, dc) = sim.spi4();
    SPIInterface::new(spi, dc)
}

pub fn unbuffered_gray_display() -> (Simulator, Ssd1362<Bus>) {
    turned_gray_display(Rotation::Deg0)
}

pub fn turned_gray_display(rotation: Rotation) -> (Simulator, Ssd1362<Bus>) {
    let sim = gray_module();
    let mut display = Ssd1362::new(bus(&sim), TRULY_OEL9M1020).with_orientation(rotation);
    display.init(&mut sim.delay()).unwrap();
    (sim, display)
}

pub fn gray_display() -> (Simulator, Ssd1362<Bus, Buffered<'static>>) {
    let sim = gray_module();
    let buffer = vec![0; TRULY_OEL9M1020.frame_len()].leak();
    let mut display = Ssd1362::new(bus(&sim), TRULY_OEL9M1020).buffered(buffer);
    display.init(&mut sim.delay()).unwrap();
    (sim, display)
}

pub fn color_display() -> (Simulator, Ssd1331<Bus, Buffered<'static>>) {
    let sim = color_module();
    let buffer = vec![0; GENERIC_96X64.frame_len()].leak();
    let mut display = Ssd1331::new(bus(&sim), GENERIC_96X64).buffered(buffer);
    display.init(&mut sim.delay()).unwrap();
    (sim, display)
}

/// What `draw` makes of embedded-graphics' own framebuffer.
pub fn plain_gray<T>(draw: impl FnOnce(&mut GrayCanvas) -> T) -> Picture {
    let mut canvas = GrayCanvas::new();
    draw(&mut canvas);
    let pixel = |x, y| canvas.pixel(Point::new(x as i32, y as i32)).unwrap();
    Picture::from_gray(256, 64, |x, y| pixel(x, y).luma())
}

/// The glass of a gray display at `rotation`, once `draw` has drawn on a plain screen of its size.
pub fn plain_turned(rotation: Rotation, draw: impl FnOnce(&mut Clipped<'_, Square>)) -> Picture {
    let mut square = Square::new();
    let size = match rotation {
        Rotation::Deg0 | Rotation::Deg180 => Size::new(256, 64),
        Rotation::Deg90 | Rotation::Deg270 => Size::new(64, 256),
    };
    draw(&mut square.clipped(&Rectangle::new(Point::zero(), size)));
    Picture::from_gray(256, 64, |x, y| {
        let (x, y) = match rotation {
            Rotation::Deg0 => (x, y),
            Rotation::Deg90 => (y, 255 - x),
            Rotation::Deg180 => (255 - x, 63 - y),
            Rotation::Deg270 => (63 - y, x),
        };
        square.pixel(Point::new(x as i32, y as i32)).unwrap().luma()
    })
}

pub fn plain_color<T>(draw: impl FnOnce(&mut ColorCanvas) -> T) -> Picture {
    let mut canvas = ColorCanvas::new();
    draw(&mut canvas);
    let pixel = |x, y| canvas.pixel(Point::new(x as i32, y as i32)).unwrap();
    Picture::from_rgb565(96, 64, |x, y| pixel(x, y).into_storage())
}

/// Large white text, as the embassy and RTIC recipes draw it.
pub fn plain_label(text: &str, canvas: &mut GrayCanvas, at: Point) {
    let Ok(_) = Text::new(text, at, MonoTextStyle::new(&FONT_10X20, Gray4::WHITE)).draw(canvas);
}

#[track_caller]
pub fn assert_shows(sim: &Simulator, expected: &Picture) {
    assert!(
        expected.dots().iter().any(|&dot| dot != 0),
        "nothing is drawn"
    );
    assert_eq!(&sim.picture(), expected);
    assert_eq!(sim.violations(), []);
}

/// The page's image of this name must show `picture`.
#[track_caller]
pub fn assert_on_page(name: &str, picture: &Picture) {
    let mut png = Vec::new();
    picture.write_enlarged_png(&mut png).unwrap();
    assert_png_on_page(name, &png);
}

/// Pixels are compared, since the bytes depend on the compressor. Of an animation, only the first
/// picture is.
#[track_caller]
pub fn assert_png_on_page(name: &str, png: &[u8]) {
    let file = format!("images/cookbook/{name}.png");
    let page = fs::read_to_string(format!("{PAGE_FOLDER}/cookbook.md")).unwrap();
    assert!(page.contains(&file), "the page lacks {file}");

    let path = format!("{PAGE_FOLDER}/{file}");
    if env::var_os("SSD13XX_UPDATE_GOLDENS").is_some_and(|value| value == "1") {
        return fs::write(path, png).unwrap();
    }
    let decode = |png: &[u8]| Picture::from_rgb565_png(Cursor::new(png)).unwrap();
    assert!(
        fs::read(path).is_ok_and(|saved| decode(&saved) == decode(png)),
        "docs/{file} is stale: run with SSD13XX_UPDATE_GOLDENS=1"
    );
}
