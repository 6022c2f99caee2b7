//! The command line.

use std::path::PathBuf;

use demo::showcase;
use lexopt::prelude::*;
use ssd13xx_core::{Orientation, Rotation};
use ssd13xx_sim::{Bus, Panel};

use crate::{Failure, content::Scene};

const HELP: &str = "\
Drives the simulator through the real drivers, and shows what is on the glass.

usage: demo [OPTIONS] [FILE.png]...

  --panel ID       one module, in place of one for each chip
  --rotation DEG   0, 90, 180 or 270: turn the picture clockwise on the glass
  --mirror         mirror it left to right, before turning
  --bus BUS        the bus; spi4 by default, if the module has it
  --mode MODE      buffered (the default), shadow, overlap, strips,
                   digest-strips, direct, one-bit or one-bit-shadow
  --async          use the async driver
  --colors N       256 or 65536 (the default), on colour panels
  --scene NAME     play an animation, and print its bus cost
  --frames N       draw and flush its frames 0 to N-1; 61 by default
  --out FILE.png   where the picture goes; under target/demo by default
  --raw            at the panel's own size, with no tint or dimming
  --record FILE    write every frame as an animated PNG
  --trace FILE     record what the controller received
  FILE.png         an image to draw at the origin and flush; any number, in turn";

/// A trace of this many full frames still fits in memory.
const MAX_FRAMES: u16 = 10_000;
/// An animation keeps every picture until it is written.
const MAX_RECORDED_FRAMES: u16 = 1_000;

const ROTATIONS: [(&str, Rotation); 4] = [
    ("0", Rotation::Deg0),
    ("90", Rotation::Deg90),
    ("180", Rotation::Deg180),
    ("270", Rotation::Deg270),
];
const MODES: [(&str, Mode); 8] = [
    ("buffered", Mode::Buffered),
    ("shadow", Mode::Shadow),
    ("overlap", Mode::Overlap),
    ("strips", Mode::Strips),
    ("digest-strips", Mode::DigestStrips),
    ("direct", Mode::Direct),
    ("one-bit", Mode::OneBit),
    ("one-bit-shadow", Mode::OneBitShadow),
];
const COLORS: [(&str, Colors); 2] = [("256", Colors::Rgb332), ("65536", Colors::Rgb565)];
const WIDE_BUSES: [Bus; 4] = [
    Bus::Parallel6800x9,
    Bus::Parallel6800x16,
    Bus::Parallel8080x9,
    Bus::Parallel8080x16,
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Buffered,
    Shadow,
    Overlap,
    Strips,
    DigestStrips,
    Direct,
    OneBit,
    OneBitShadow,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Colors {
    Rgb332,
    Rgb565,
}

pub struct Options {
    pub panels: Vec<Panel>,
    /// Why each of the default panels that is not in `panels` was left out.
    pub skipped: Vec<String>,
    /// Whether `--panel` was given.
    pub is_panel_named: bool,
    pub orientation: Orientation,
    pub bus: Bus,
    pub mode: Mode,
    pub is_async: bool,
    pub colors: Option<Colors>,
    pub scene: Option<Scene>,
    pub frames: Option<u16>,
    pub images: Vec<PathBuf>,
    pub out: Option<PathBuf>,
    pub raw: bool,
    pub record: Option<PathBuf>,
    pub trace: Option<PathBuf>,
}

pub fn help() -> String {
    format!(
        "{HELP}\n\nBuses: {}\nScenes: {}\nPanels:\n{}",
        names(&buses()),
        names(&Scene::all()),
        Panel::all()
            .iter()
            .map(|panel| ["  ", panel.id(), "\n"].concat())
            .collect::<String>(),
    )
}

/// The options, or `None` if help was asked for.
pub fn parse() -> Result<Option<Options>, Failure> {
    let mut options = Options {
        panels: Vec::new(),
        skipped: Vec::new(),
        is_panel_named: false,
        orientation: Orientation::default(),
        bus: Bus::Spi4,
        mode: Mode::Buffered,
        is_async: false,
        colors: None,
        scene: None,
        frames: None,
        images: Vec::new(),
        out: None,
        raw: false,
        record: None,
        trace: None,
    };
    let (mut panel, mut mirror) = (None, false);
    let mut bus = None;
    let mut parser = lexopt::Parser::from_env();
    while let Some(argument) = parser.next()? {
        match argument {
            Long("panel") => panel = Some(Panel::from_id(&parser.value()?.string()?)?),
            Long("rotation") => {
                options.orientation = choose(&mut parser, "--rotation", &ROTATIONS)?.into()
            }
            Long("mirror") => mirror = true,
            Long("bus") => bus = Some(choose(&mut parser, "--bus", &buses())?),
            Long("mode") => options.mode = choose(&mut parser, "--mode", &MODES)?,
            Long("async") => options.is_async = true,
            Long("colors") => options.colors = Some(choose(&mut parser, "--colors", &COLORS)?),
            Long("scene") => options.scene = Some(choose(&mut parser, "--scene", &Scene::all())?),
            Long("frames") => options.frames = Some(frame_count(&parser.value()?.string()?)?),
            Long("out") => options.out = Some(parser.value()?.into()),
            Long("raw") => options.raw = true,
            Long("record") => options.record = Some(parser.value()?.into()),
            Long("trace") => options.trace = Some(parser.value()?.into()),
            Long("help") | Short('h') => return Ok(None),
            Value(path) => options.images.push(path.into()),
            _ => return Err(argument.unexpected().into()),
        }
    }
    let usual_bus = panel.map(|panel: Panel| panel.buses()[0]);
    options.bus = bus.or(usual_bus).unwrap_or(options.bus);
    if mirror {
        options.orientation = options.orientation.mirrored();
    }
    options.check_together()?;
    options.select_panels(panel)?;
    Ok(Some(options))
}

impl Options {
    fn check_together(&self) -> Result<(), String> {
        Err(if self.scene.is_some() && !self.images.is_empty() {
            "give either --scene or PNG files, not both".into()
        } else if self.frames.is_some() && self.scene.is_none() {
            "--frames needs --scene".into()
        } else if self.record.is_some()
            && !(1..=MAX_RECORDED_FRAMES).contains(&self.frames.unwrap_or(1))
        {
            format!("--record takes --frames from 1 to {MAX_RECORDED_FRAMES}")
        } else if self.colors == Some(Colors::Rgb332) && WIDE_BUSES.contains(&self.bus) {
            format!(
                "the {} bus carries only RGB565, so not --colors 256",
                self.bus
            )
        } else {
            return Ok(());
        })
    }

    /// Takes the panel that was named, or else those of the default ones that suit the options.
    fn select_panels(&mut self, named: Option<Panel>) -> Result<(), Failure> {
        self.is_panel_named = named.is_some();
        let candidates = match named {
            Some(panel) => vec![panel],
            None => showcase::PANELS
                .into_iter()
                .map(Panel::from_id)
                .collect::<Result<_, _>>()?,
        };
        for panel in candidates {
            match self.objection(panel) {
                Some(reason) => self.skipped.push(format!("{}: {reason}", panel.id())),
                None => self.panels.push(panel),
            }
        }
        if self.panels.is_empty() {
            return Err(self.skipped.join("\n").into());
        }
        Ok(())
    }

    fn objection(&self, panel: Panel) -> Option<String> {
        let chip = panel.chip();
        if !chip.buses().contains(&self.bus) {
            let ids: Vec<_> = chip.buses().iter().map(|bus| bus.id()).collect();
            Some(format!(
                "the {chip} has no {} bus, only {}",
                self.bus,
                ids.join(", ")
            ))
        } else if !panel.buses().contains(&self.bus) {
            let ids: Vec<_> = panel.buses().iter().map(|bus| bus.id()).collect();
            Some(format!(
                "the module has no {} bus, only {}",
                self.bus,
                ids.join(", ")
            ))
        } else if self.colors.is_some() && !panel.is_color() {
            Some("--colors needs a colour panel, and this one is gray".into())
        } else {
            None
        }
    }
}

fn buses() -> Vec<(&'static str, Bus)> {
    Bus::ALL.iter().map(|&bus| (bus.id(), bus)).collect()
}

fn names<T>(choices: &[(&str, T)]) -> String {
    let names: Vec<_> = choices.iter().map(|&(name, _)| name).collect();
    names.join(", ")
}

fn choose<T: Copy>(
    parser: &mut lexopt::Parser,
    flag: &str,
    choices: &[(&str, T)],
) -> Result<T, Failure> {
    let word = parser.value()?.string()?;
    match choices.iter().find(|&&(name, _)| name == word) {
        Some(&(_, choice)) => Ok(choice),
        None => Err(format!("{flag} takes one of {}, not `{word}`", names(choices)).into()),
    }
}

fn frame_count(word: &str) -> Result<u16, String> {
    let count = word.parse().ok().filter(|&count| count <= MAX_FRAMES);
    count.ok_or_else(|| format!("--frames takes a number from 0 to {MAX_FRAMES}, not `{word}`"))
}
