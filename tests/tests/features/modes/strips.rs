//! Strips that fail or skip what they cannot show, and areas that are safe to write directly.

use std::cell::Cell;

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_10X20},
    primitives::{Circle, Line, PrimitiveStyle},
    text::Text,
};
use ssd13xx_core::{Blocking, Display, Panel, controller::Controller, format::Format};

use crate::support::*;

#[test]
fn a_closures_own_error_comes_back_and_stops_the_strips() {
    for mut rig in started(full_size(&[Way::Strips])) {
        let (width, buffer) = (
            rig.model.bounds().size.width,
            0..rig.setup.module.panel.strip_bytes(8),
        );
        let reply = rig.call(Call::TryStrips(
            vec![Shape::Clear(u16::MAX)],
            buffer.clone(),
            2,
        ));
        assert_eq!(
            reply,
            Reply::Stopped(vec![area(0, 0, width, 8), area(0, 8, width, 8)])
        );
        rig.check("two strips");

        let black = Call::TryStrips(vec![], buffer, usize::MAX);
        cut(&mut rig, black.clone(), 100);
        assert_eq!(rig.call(black), Reply::Done);
        rig.check("the next picture");
    }
}

/// An item that counts how often it is drawn.
struct Counted<T>(T, Cell<usize>);

impl<T: Dimensions> Dimensions for Counted<T> {
    fn bounding_box(&self) -> Rectangle {
        self.0.bounding_box()
    }
}

impl<T: Drawable> Drawable for Counted<T> {
    type Color = T::Color;
    type Output = T::Output;

    fn draw<D: DrawTarget<Color = T::Color>>(&self, target: &mut D) -> Result<T::Output, D::Error> {
        self.1.set(self.1.get() + 1);
        self.0.draw(target)
    }
}

#[test]
fn draw_if_visible_gives_the_same_picture_and_skips_the_other_strips() {
    fn check<C: Controller, F: Format<Color: Dot>, B: ssd13xx_core::Bus>(
        id: &str,
        panel: Panel<C, F>,
        connect: fn(&Simulator, Bus) -> B,
    ) {
        let ink = |bits| F::Color::from_bits(bits);
        let text = Text::new(
            "Ag|",
            Point::new(-3, 17),
            MonoTextStyle::new(&FONT_10X20, ink(0xF81F)),
        );
        let ring = Circle::new(Point::new(20, -9), 33)
            .into_styled(PrimitiveStyle::with_stroke(ink(0x07E6), 5));
        let line = Line::new(Point::new(2, 40), Point::new(400, 90))
            .into_styled(PrimitiveStyle::with_stroke(ink(0x1239), 4));
        let square = |x| area(x, 24, 8, 8).into_styled(PrimitiveStyle::with_fill(ink(u16::MAX)));
        for orientation in ORIENTATIONS {
            let sim = simulator(id);
            let display = Display::<_, _, _, _, Blocking>::new(connect(&sim, Bus::Spi4), panel);
            let mut display = display.with_orientation(orientation);
            display.init(&mut sim.delay()).unwrap();
            let [near, far] = [16, 65_552].map(|x| Counted(square(x), Cell::new(0)));
            let result = display.draw_strips(&mut vec![0; panel.strip_len(8)], |strip| {
                strip.draw_if_visible(&text)?;
                strip.draw_if_visible(&ring)?;
                strip.draw_if_visible(&line)?;
                strip.draw_if_visible(&near)?;
                strip.draw_if_visible(&far)
            });
            assert_eq!((result, near.1.get(), far.1.get()), (Ok(()), 1, 0));

            let mut wanted = Reference::new(&sim, orientation);
            let Ok(_) = text.draw(&mut wanted);
            let Ok(()) = ring.draw(&mut wanted);
            let Ok(()) = line.draw(&mut wanted);
            let Ok(()) = near.draw(&mut wanted);
            assert_shown(&sim, &wanted, orientation);
        }
    }
    on_each_type!(check);
}

#[test]
fn writing_a_rounded_area_spoils_no_pixel_outside_it() {
    fn check<C: Controller, F: Format>(id: &str, panel: Panel<C, F>, _: impl Sized)
    where
        Panel<C, F>: AnyPanel,
    {
        for mut rig in started(in_each_orientation(blocking(direct([Module::known(
            id, panel,
        )])))) {
            let display = Display::<_, _, _, _, Blocking>::new((), panel);
            let (display, screen) = (
                display.with_orientation(rig.setup.orientation),
                rig.model.bounds(),
            );
            let corner = Rectangle::with_center(screen.bottom_right().unwrap(), Size::new(9, 9));
            let patches = (0..6).map(|n| area(7 * n - 1, 7 * n - 1, n as u32 + 2, 7 - n as u32));
            // With a frame, the model blackens no neighbours.
            rig.model = rig
                .setup
                .with(|it| it.choose(Way::Buffered))
                .started()
                .model
                .clone();
            for (asked, seed) in [screen, corner].into_iter().chain(patches).zip(0..) {
                let (rounded, visible) = (display.round_area(&asked), asked.intersection(&screen));
                assert_eq!(rounded.intersection(&visible), visible);
                assert_eq!(rounded.intersection(&screen), rounded);
                rig.call(Call::Write(Shape::noise(rounded, seed)));
            }
            rig.check("the patches");
        }
    }
    on_each_type!(check);
}

#[test]
fn an_area_grows_only_to_the_addresses_that_it_touches() {
    let pairs = ssd1362::Ssd1362::new((), ssd1362::panel::TRULY_OEL9M1020);
    let triples = ssd0332::Ssd0332::new((), ssd0332::panel::OSRAM_PICTIVA_OS288048);
    let rgb = ssd1331::Ssd1331::new((), ssd1331::panel::GENERIC_96X64);
    let asked = area(5, 7, 2, 4);
    assert_eq!(pairs.round_area(&asked), area(4, 7, 4, 4));
    assert_eq!(triples.round_area(&asked), area(3, 7, 6, 4));
    assert_eq!(rgb.round_area(&asked), asked);
    for nothing in [
        area(5, 7, 0, 4),
        area(5, 7, 4, 0),
        area(-9, 3, 9, 3),
        area(301, 1, 1, 1),
    ] {
        assert!(pairs.round_area(&nothing).is_zero_sized(), "{nothing:?}");
        assert!(triples.round_area(&nothing).is_zero_sized(), "{nothing:?}");
    }
    let everything = area(i32::MIN, i32::MIN, u32::MAX, u32::MAX);
    assert_eq!(pairs.round_area(&everything), area(0, 0, 256, 64));
    let turned = pairs.with_orientation(Rotation::Deg90);
    assert_eq!(turned.round_area(&asked), area(5, 6, 2, 6));
}

#[test]
fn a_tall_area_takes_no_more_commands_than_one_row_of_it() {
    for mut rig in started(blocking(full_size(&[Way::Direct]))) {
        let [row, tall] = [1, 40].map(|rows| rig.show(Shape::noise(area(0, 0, 60, rows), 0)));
        assert_eq!(tall.command_bytes, row.command_bytes);
    }
}
