//! The pixel of the 256-colour mode.

use embedded_graphics::pixelcolor::{Bgr565, BinaryColor, Gray4, Rgb565, Rgb888, raw::RawU8};
use ssd13xx_core::{Rgb332, panel::ColorOrder};
use ssd13xx_sim::{Chip, Glass};

use crate::support::*;

fn nearest(level: u8, from_max: u8, to_max: u8) -> u8 {
    (f64::from(level) * f64::from(to_max) / f64::from(from_max)).round() as u8
}

fn levels(color: impl RgbColor) -> [u8; 3] {
    [color.r(), color.g(), color.b()]
}

#[test]
fn red_is_in_the_top_bits_and_surplus_bits_are_ignored() {
    assert_eq!(Rgb332::new(0b101, 0b011, 0b10).into_storage(), 0b1010_1110);
    assert_eq!(levels(Rgb332::from(RawU8::new(0b1010_1110))), [5, 3, 2]);
    assert_eq!(Rgb332::new(8, 9, 6), Rgb332::new(0, 1, 2));
}

#[test]
fn every_colour_widens_to_the_nearest_and_comes_back() {
    for color in (0..=255).map(|byte| Rgb332::from(RawU8::new(byte))) {
        let [r, g, b] = levels(color);
        let wide = Rgb888::from(color);
        assert_eq!(
            levels(wide),
            [nearest(r, 7, 255), nearest(g, 7, 255), nearest(b, 3, 255)]
        );
        let middle = Rgb565::from(color);
        assert_eq!(
            levels(middle),
            [nearest(r, 7, 31), nearest(g, 7, 63), nearest(b, 3, 31)]
        );
        assert_eq!((Rgb332::from(wide), Rgb332::from(middle)), (color, color));
    }
}

#[test]
fn other_colours_narrow_to_the_nearest_level() {
    for level in 0..=255 {
        let narrow = Rgb332::from(Rgb888::new(level, !level, level));
        let expected = [
            nearest(level, 255, 7),
            nearest(!level, 255, 7),
            nearest(level, 255, 3),
        ];
        assert_eq!(levels(narrow), expected);
    }
    for green in 0..64 {
        let outer = green / 2;
        let expected = [
            nearest(outer, 31, 7),
            nearest(green, 63, 7),
            nearest(31 - outer, 31, 3),
        ];
        assert_eq!(
            levels(Rgb332::from(Rgb565::new(outer, green, 31 - outer))),
            expected
        );
        assert_eq!(
            levels(Rgb332::from(Bgr565::new(outer, green, 31 - outer))),
            expected
        );
    }
    for luma in 0..16 {
        let expected = [7, 7, 3].map(|max| nearest(luma, 15, max));
        assert_eq!(levels(Rgb332::from(Gray4::new(luma))), expected);
    }
    assert_eq!(Rgb332::from(BinaryColor::On), Rgb332::WHITE);
    assert_eq!(Rgb332::from(BinaryColor::Off), Rgb332::BLACK);
}

#[test]
fn the_named_colours_are_those_of_embedded_graphics() {
    fn named<C: RgbColor>() -> [C; 8] {
        [
            C::BLACK,
            C::RED,
            C::GREEN,
            C::BLUE,
            C::YELLOW,
            C::MAGENTA,
            C::CYAN,
            C::WHITE,
        ]
    }
    assert_eq!(named::<Rgb332>().map(Rgb888::from), named::<Rgb888>());
}

#[test]
fn on_bgr_glass_blue_takes_the_three_bit_field_and_red_the_two_bit_one() {
    let panel = ssd13xx_core::Panel::new(ssd1331::panel::GENERIC_96X64.chip(), 16, 16)
        .with_color_order(ColorOrder::Bgr)
        .with_256_colors();
    let module = Module::custom(Chip::Ssd1331, Glass::new(16, 16).bgr(), panel);
    let mut rig = Setup::new(&module, Way::Direct, Io::Blocking).started();
    let (screen, colors) = (rig.model.bounds(), (0..256).map(Rgb332::from_bits));
    rig.call(Call::Write(Shape::Image(
        screen,
        Colors::listed(Vec::from_iter(0..256)),
    )));

    let picture = rig.sim.picture();
    for (Point { x, y }, color) in screen.points().zip(colors) {
        let sent = Rgb332::new(nearest(color.b(), 3, 7), color.g(), color.r() / 2);
        let [blue, green, red] = levels(Rgb565::from_bits(sent.on_glass(Chip::Ssd1331)));
        let shown = Rgb565::from_bits(picture.dot(x as u32, y as u32));
        assert_eq!(levels(shown), [red, green, blue], "{color:?}");
    }
}
