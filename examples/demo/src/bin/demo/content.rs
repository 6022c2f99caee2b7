//! What is drawn, frame by frame.

use std::{fs::File, io::BufReader, path::Path, time::Duration};

use demo::{canvas::Canvas, drawing::Drawing, png_file::Overlay, showcase};
use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::Rgb888,
    prelude::*,
    text::{Baseline, Text},
};
use ssd13xx_core::TestPicture;
use ssd13xx_kit::{Dot, player, scenes};
use ssd13xx_sim::{Chip, Panel};

use crate::{files::in_file, options::Options};

const LOG_LINES: [(&str, Rgb888); 7] = [
    ("link is up", Rgb888::CSS_LIME),
    ("21.5 C, 48 %", Rgb888::WHITE),
    ("fan 1200 rpm", Rgb888::WHITE),
    ("battery low", Rgb888::CSS_ORANGE),
    ("sent 512 B", Rgb888::WHITE),
    ("no reply", Rgb888::CSS_TOMATO),
    ("clock is set", Rgb888::CSS_SKY_BLUE),
];

#[derive(Clone, Copy)]
pub enum Scene {
    Benchmark(&'static str),
    Player,
    Log,
    Showcase,
    Test,
}

impl Scene {
    pub fn all() -> Vec<(&'static str, Self)> {
        let benchmarks = scenes::SCENES.map(|name| (name, Self::Benchmark(name)));
        let own = [
            (player::NAME, Self::Player),
            ("log", Self::Log),
            ("showcase", Self::Showcase),
            ("test", Self::Test),
        ];
        [&benchmarks[..], &own].concat()
    }
}

pub enum Content {
    Scene(Scene, usize),
    Images(Vec<Overlay>),
}

impl Content {
    /// Reads the images, if there are any.
    pub fn load(options: &Options) -> Result<Self, String> {
        Ok(match (options.scene, options.frames) {
            (Some(scene), Some(frames)) => Self::Scene(scene, frames.into()),
            (Some(Scene::Test), None) => Self::Scene(Scene::Test, 1),
            (Some(scene), None) => Self::Scene(scene, scenes::FRAMES as usize + 1),
            (None, _) if options.images.is_empty() => Self::Scene(Scene::Showcase, 1),
            (None, _) => {
                let images = options.images.iter().map(|path| read_image(path));
                Self::Images(images.collect::<Result<_, _>>()?)
            }
        })
    }

    pub fn frame_count(&self) -> usize {
        match self {
            Self::Scene(_, frames) => *frames,
            Self::Images(images) => images.len(),
        }
    }

    /// How long each frame shows, on a terminal or in a recording.
    pub fn frame_time(&self) -> Duration {
        match self {
            Self::Scene(Scene::Showcase | Scene::Player, _) => showcase::FRAME_TIME,
            Self::Scene(..) => Duration::from_millis(50),
            Self::Images(_) => Duration::from_secs(1),
        }
    }

    /// Frame `index`, to go on a screen that shows `shown` in the colours `C`.
    pub fn frame<C: Dot + Into<Rgb888>>(
        &self,
        index: usize,
        chip: Chip,
        shown: &Canvas,
    ) -> Drawing {
        let mut drawing = Drawing::new(shown.size());
        let Ok(()) = match self {
            Self::Scene(Scene::Player, _) => return player_frame::<C>(index, drawing),
            Self::Scene(Scene::Showcase, _) if chip == Chip::Ssd1362 => {
                return player_frame::<C>(index, drawing);
            }
            Self::Scene(Scene::Showcase, _) => return showcase::screen(chip, shown.size(), index),
            Self::Scene(Scene::Log, _) => return log_line(index, drawing),
            Self::Scene(Scene::Test, _) => TestPicture::new().draw(&mut drawing),
            Self::Scene(Scene::Benchmark(name), _) => {
                scenes::draw(name, index as i32, &mut drawing)
            }
            Self::Images(images) => images[index].draw(shown, &mut drawing),
        };
        drawing
    }
}

fn read_image(path: &Path) -> Result<Overlay, String> {
    let sides = Panel::all()
        .iter()
        .map(|panel| panel.width().max(panel.height()));
    let largest_screen = Size::new_equal(sides.fold(0, u32::max));
    let file = File::open(path).map_err(|error| in_file(path, error))?;
    Overlay::read(BufReader::new(file), largest_screen)
        .map_err(|error| in_file(path, format!("cannot be read as a PNG: {error}")))
}

/// Blends in the colours `C`, so that a display which cannot blend gets the same picture.
fn player_frame<C: Dot + Into<Rgb888>>(index: usize, mut drawing: Drawing) -> Drawing {
    drawing.player_frame = Some(index as i32);
    let Ok(()) = player::draw_plainly(index as i32, &mut drawing.color_converted::<C>());
    drawing
}

/// Scrolls by a line of text, and writes line `index` in the rows that came in.
fn log_line(index: usize, mut drawing: Drawing) -> Drawing {
    let line_height = FONT_6X10.character_size.height;
    drawing.scroll = line_height as u16;
    let mut at = Point::new(0, drawing.size().height as i32 - line_height as i32);
    let number = format!("{index:03} ");
    for (text, color) in [
        (number.as_str(), Rgb888::CSS_GRAY),
        LOG_LINES[index % LOG_LINES.len()],
    ] {
        let style = MonoTextStyle::new(&FONT_6X10, color);
        let Ok(end) = Text::with_baseline(text, at, style, Baseline::Top).draw(&mut drawing);
        at = end;
    }
    drawing
}
