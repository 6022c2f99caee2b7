//! embedded-menu and ratatui.

use cookbook::{menu, ratatui_screen};
use embedded_graphics::Drawable;
use embedded_menu::interaction::{Action, Interaction, Navigation};
use embedded_menu::selection_indicator::style::rectangle::Rectangle;
use embedded_menu::{Menu, MenuStyle};
use mousefood::{EmbeddedBackend, EmbeddedBackendConfig};
use ratatui::Terminal;

use crate::support::*;

#[test]
fn the_menu_follows_its_buttons() {
    let (sim, mut display) = color_display();
    let down = Interaction::Navigation(Navigation::Next);
    let inputs = [down, Interaction::Action(Action::Select), down];
    menu::run(&mut display, inputs.into_iter()).unwrap();

    let style = MenuStyle::new(menu::Amber).with_selection_indicator(Rectangle);
    let mut expected = Menu::with_style("Settings", style)
        .add_item("Sound", true, |_| ())
        .add_item("Wi-Fi", true, |_| ())
        .add_item("Night mode", false, |_| ())
        .add_item("About", ">", |_| ())
        .build();
    expected.interact(Interaction::Navigation(Navigation::JumpTo(2)));
    let expected = plain_color(|canvas| {
        expected.update(canvas);
        expected.draw(canvas)
    });
    assert_shows(&sim, &expected);
    assert_on_page("menu", &sim.picture());
}

#[test]
fn ratatuis_partial_updates_end_in_the_picture_that_it_draws_afresh() {
    let (sim, mut display) = gray_display();
    ratatui_screen::run(&mut display, [100, 5, 72].into_iter()).unwrap();

    let expected = plain_gray(|canvas| {
        let backend = EmbeddedBackend::new(canvas, EmbeddedBackendConfig::default());
        let mut terminal = Terminal::new(backend).unwrap();
        terminal
            .draw(|frame| ratatui_screen::view(frame, 72))
            .unwrap();
    });
    assert_shows(&sim, &expected);
    assert_on_page("ratatui", &sim.picture());
}
