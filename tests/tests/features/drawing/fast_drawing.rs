//! The fast drawing calls, as the glass shows them. The core's own tests check each against a plain
//! picture, and the model test mixes them with every other call.

use std::cell::Cell;

use embedded_graphics::{
    image::GetPixel,
    mono_font::{MonoTextStyleBuilder, ascii, iso_8859_1},
    pixelcolor::Gray4,
    text::Text,
};
use ssd13xx_core::{Blocking, Display, FastDraw, Strip};
use ssd13xx_kit::{Reference, wiring::connect};
use ssd1362::panel::WINSTAR_WEA025664A as PANEL;

use crate::support::*;

/// Draws in strips of `rows` rows on an SSD1362, and returns its simulator.
fn in_strips(rows: usize, mut draw: impl FnMut(&mut Strip<'_, Gray4>)) -> Simulator {
    let sim = simulator(SSD1362);
    let mut display = Display::<_, _, _, _, Blocking>::new(connect(&sim, Bus::Spi4), PANEL);
    display.init(&mut sim.delay()).unwrap();
    let drawn = display.draw_strips(&mut vec![0; PANEL.strip_len(rows)], |strip| {
        draw(strip);
        Ok(())
    });
    drawn.unwrap();
    sim
}

#[test]
fn blends_over_blends_are_the_same_in_every_mode_and_orientation() {
    let ways = [Way::Shadowed, Way::DoubleBuffered, Way::Checksummed];
    let mut all = in_each_orientation(setups(modules(), &ways));
    all.retain(|setup| setup.io == Io::Blocking);
    for (seed, setup) in (0..).zip(all) {
        let mut rig = setup.started();
        let screen = rig.model.bounds();
        let mut dice = Dice::new(&setup, screen.size, seed);
        let mut scene = vec![Shape::noise(screen, seed)];
        scene.extend((0..8).map(|_| dice.fast()));
        if setup.way.has_strips() {
            rig.call(Call::Strips(scene, dice.strip_buffer()));
        } else {
            for shape in scene {
                rig.call(Call::Draw(shape));
            }
            rig.call(Call::Flush);
        }
        rig.check(seed);
    }
}

#[test]
fn a_strip_can_be_read_and_inverted() {
    let (bar, cursor) = (area(10, 5, 20, 20), area(20, 3, 20, 30));
    let sim = in_strips(8, |strip| {
        let Ok(()) = strip.fill_solid(&bar, Gray4::new(4));
        strip.invert_area(&cursor);
        for (point, level) in [(Point::new(10, 9), 4), (Point::new(20, 16), 11)] {
            let kept = strip.area().contains(point).then(|| Gray4::new(level));
            assert_eq!((strip.pixel(point), strip.get_pixel(point)), (kept, kept));
        }
    });
    let mut expected = Reference::new(&sim, ORIENTATIONS[0]);
    for (area, level) in [(bar, 4), (cursor, 15), (bar.intersection(&cursor), 11)] {
        let Ok(()) = expected.fill_solid(&area, Gray4::new(level));
    }
    expected.assert_shown(&sim, "a cursor over a bar");
}

#[test]
fn a_framebuffer_a_back_buffer_and_their_views_can_be_read() {
    fn check(target: &mut impl FastDraw<Color = Gray4>) {
        let (part, gray) = (area(10, 5, 20, 8), Gray4::new(4));
        let mut view = target.view(&part);
        assert_eq!(view.bounding_box(), area(0, 0, 20, 8));
        let Ok(()) = view.clear(gray);
        let points = [(10, 5), (9, 5), (-1, 5)].map(Point::from);
        let colors = points.map(|point| target.get_pixel(point));
        assert_eq!(colors, [Some(gray), Some(Gray4::BLACK), None]);
    }
    let sim = simulator(SSD1362);
    let display = || Display::<_, _, _, _, Blocking>::new(connect(&sim, Bus::Spi4), PANEL);
    check(&mut display().buffered(&mut vec![0; PANEL.frame_len()]));
    check(
        &mut display()
            .double_buffered(&mut vec![0; PANEL.shadow_len()])
            .1,
    );
}

#[test]
fn an_item_is_drawn_only_on_the_strips_that_it_may_reach() {
    /// It returns something, as text does, and so may reach a quarter further than its box.
    struct Label(Cell<usize>);

    impl Dimensions for Label {
        fn bounding_box(&self) -> Rectangle {
            area(0, 10, 30, 12)
        }
    }

    impl Drawable for Label {
        type Color = Gray4;
        type Output = Point;

        fn draw<D: DrawTarget<Color = Gray4>>(&self, _: &mut D) -> Result<Point, D::Error> {
            self.0.set(self.0.get() + 1);
            Ok(Point::zero())
        }
    }

    let label = Label(Cell::new(0));
    in_strips(1, |strip| strip.draw_if_visible(&label).unwrap());
    assert_eq!(label.0.get(), 12 + 3);
}

#[test]
fn underlined_text_keeps_its_descenders_in_strips() {
    let fonts = [
        ascii::FONT_10X20,
        ascii::FONT_9X18,
        ascii::FONT_9X15,
        iso_8859_1::FONT_7X14,
        iso_8859_1::FONT_5X8,
    ];
    for font in fonts {
        let style = MonoTextStyleBuilder::new().font(&font).underline();
        let style = style.text_color(Gray4::WHITE).build();
        let text = Text::new("Settings jy_", Point::new(3, 21), style);
        // With strips of one row, every row below the text's box is a strip of its own.
        for rows in [1, 8] {
            let sim = in_strips(rows, |strip| strip.draw_if_visible(&text).unwrap());
            let mut expected = Reference::new(&sim, ORIENTATIONS[0]);
            let Ok(_) = text.draw(&mut expected);
            expected.assert_shown(&sim, (font.character_size, rows));
        }
    }
}
