//! A menu, from embedded-menu.

use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
use embedded_menu::selection_indicator::style::rectangle::Rectangle;
use embedded_menu::{Menu, MenuStyle, interaction::Interaction, theme::Theme};
use ssd1331::{Buffered, Bus, Error, Ssd1331};

#[derive(Clone, Copy)]
pub struct Amber;

impl Theme for Amber {
    type Color = Rgb565;

    fn text_color(&self) -> Rgb565 {
        Rgb565::WHITE
    }
    fn selected_text_color(&self) -> Rgb565 {
        Rgb565::BLACK
    }
    fn selection_color(&self) -> Rgb565 {
        Rgb565::CSS_ORANGE
    }
}

/// Shows the menu, and again after each of the buttons' `inputs`.
pub fn run(
    display: &mut Ssd1331<impl Bus, Buffered<'_>>,
    mut inputs: impl Iterator<Item = Interaction<()>>,
) -> Result<(), Error> {
    let style = MenuStyle::new(Amber).with_selection_indicator(Rectangle);
    let mut menu = Menu::with_style("Settings", style)
        .add_item("Sound", true, |_| ())
        .add_item("Wi-Fi", false, |_| ())
        .add_item("Night mode", false, |_| ())
        .add_item("About", ">", |_| ())
        .build();
    loop {
        menu.update(display);
        display.clear(Rgb565::BLACK)?;
        menu.draw(display)?;
        display.flush()?;
        match inputs.next() {
            Some(input) => menu.interact(input),
            None => return Ok(()),
        };
    }
}
