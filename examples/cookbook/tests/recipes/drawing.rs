//! Fonts, images and the shift against burn-in.

use std::{collections::BTreeSet, io::Cursor, time::Duration};

use cookbook::{burn_in, fonts, images};
use ssd13xx_sim::{Animation, Picture};
use ssd1362::panel::TRULY_OEL9M1020 as PANEL;

use crate::support::*;

#[test]
fn u8g2_fonts_draw_as_on_a_plain_framebuffer() {
    let (sim, mut display) = gray_display();
    let Ok(()) = fonts::draw(&mut display);
    display.flush().unwrap();
    assert_shows(&sim, &plain_gray(fonts::draw));
    assert_on_page("fonts", &sim.picture());
}

#[test]
fn u8g2_fonts_draw_in_strips() {
    let (sim, mut display) = unbuffered_gray_display();
    let buffer = &mut [0; PANEL.strip_len(5)];
    display
        .draw_strips(buffer, |strip| fonts::draw(strip))
        .unwrap();
    assert_shows(&sim, &plain_gray(fonts::draw));
}

#[test]
fn bmp_tga_and_packed_bytes_each_show_the_png_that_they_were_made_from() {
    let (sim, mut display) = color_display();
    images::show(&mut display).unwrap();

    let boat =
        Picture::from_rgb565_png(Cursor::new(include_bytes!("../../assets/boat.png"))).unwrap();
    let thrice = Picture::from_rgb565(96, 64, |x, y| match (x % 32, y) {
        (x @ 1..30, 8..56) => boat.dot(x - 1, y - 8),
        _ => 0,
    });
    assert_shows(&sim, &thrice);
    assert_on_page("images", &sim.picture());
}

#[test]
fn the_picture_visits_49_places_a_pixel_at_a_time_and_stays_whole() {
    let still = plain_gray(fonts::draw);
    let lit = |picture: &Picture| -> Vec<_> {
        let points = (0..64).flat_map(|y| (0..256).map(move |x| (x, y)));
        let pixels = points.map(|(x, y)| (x as i32, y as i32, picture.gray(x, y)));
        pixels.filter(|&(_, _, gray)| gray != 0).collect()
    };
    let still = lit(&still);

    let (sim, mut display) = gray_display();
    let (mut offsets, mut animation) = (Vec::new(), Animation::new());
    for minutes in 0..=144 {
        burn_in::show(&mut display, minutes).unwrap();
        let shown = lit(&sim.picture());
        let (right, down) = (shown[0].0 - still[0].0, shown[0].1 - still[0].1);
        let moved = still
            .iter()
            .map(|&(x, y, gray)| (x + right, y + down, gray));
        assert!(moved.eq(shown), "minute {minutes} is not the same picture");
        offsets.push((right, down));
        if minutes < 12 {
            animation.push(sim.picture(), Duration::from_millis(300));
        }
    }
    let square = (-3..=3).flat_map(|right| (-3..=3).map(move |down| (right, down)));
    assert_eq!(BTreeSet::from_iter(offsets.clone()), square.collect());
    for pair in offsets.windows(2) {
        assert!(pair[0].0.abs_diff(pair[1].0) <= 1 && pair[0].1.abs_diff(pair[1].1) <= 1);
    }
    assert_eq!(sim.violations(), []);

    let mut png = Vec::new();
    animation.write_enlarged_png(&mut png).unwrap();
    assert_png_on_page("burn-in", &png);
}
