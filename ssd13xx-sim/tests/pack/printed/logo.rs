// logo.bin: 3x2, gray4, 4 bytes
pub const LOGO_SIZE: Size = Size::new(3, 2);
pub static LOGO: &[u8; 4] = include_bytes!("logo.bin");
// Draw it with either:
//     display.draw_packed(&Rectangle::new(Point::zero(), LOGO_SIZE), LOGO)?;
//     Image::new(&ImageRawBE::<Gray4>::new(LOGO, LOGO_SIZE.width), Point::zero()).draw(&mut display)?;
