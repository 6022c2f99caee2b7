use embedded_graphics::pixelcolor::{Gray4, Rgb565};
use ssd13xx_core::{TestPicture, accelerator::Waits};

use super::*;

/// The test picture, drawn with no driver.
fn intended(width: u32, height: u32) -> impl Fn(u32, u32) -> Rgb888 {
    let mut canvas = Canvas::new(Size::new(width, height), Rgb888::BLACK);
    let Ok(()) = TestPicture::new().draw(&mut canvas);
    move |x, y| canvas.color(Point::new(x as i32, y as i32))
}

#[test]
fn the_right_settings_show_the_test_picture() {
    let (pictures, gray, rgb) = (
        faults::pictures().unwrap(),
        intended(128, 72),
        intended(96, 64),
    );
    let gray = Picture::from_gray(128, 72, |x, y| Gray4::from(gray(x, y)).luma());
    let rgb = Picture::from_rgb565(96, 64, |x, y| Rgb565::from(rgb(x, y)).into_storage());
    assert_eq!(faults::accelerated(Waits::DEFAULT).unwrap(), rgb);
    assert_eq!(pictures[..2], [("right-gray", gray), ("right-rgb", rgb)]);
}

#[test]
fn each_wrong_setting_changes_the_picture_in_a_way_of_its_own() {
    let pictures = faults::pictures().unwrap();
    for (index, (name, picture)) in pictures.iter().enumerate() {
        for (other_name, other) in &pictures[..index] {
            assert!(picture != other, "{name} looks like {other_name}");
        }
    }
}

#[test]
fn the_troubleshooting_page_shows_each_picture_as_it_is_now() {
    let page = fs::read_to_string(in_docs("troubleshooting.md")).unwrap();
    for (name, picture) in faults::pictures().unwrap() {
        let file = format!("images/{name}.png");
        assert!(page.contains(&file), "the page lacks {file}");
        let saved = png_file::decode(&fs::read(in_docs(&file)).unwrap()).unwrap();
        assert!(
            saved == illustration(&picture),
            "{file} is stale: cargo run -p demo --example doc_images"
        );
    }
}

#[test]
fn the_panels_page_lists_every_panel_with_its_size() {
    let page = fs::read_to_string(in_docs("panels.md")).unwrap();
    for panel in ssd13xx_sim::Panel::all() {
        let cells = format!("| `{}` | {}x{}", panel.id(), panel.width(), panel.height());
        assert!(page.contains(&cells), "the page lacks {cells}");
    }
}
