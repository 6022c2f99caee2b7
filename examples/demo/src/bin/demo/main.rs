//! Drives the simulator through the real drivers, and shows what is on the glass.

mod content;
mod drive;
mod files;
mod options;
mod painter;
mod report;
mod terminal;

use std::{
    cell::RefCell,
    io::{self, Write},
    process::ExitCode,
    slice,
};

use demo::sheet;
use ssd13xx_kit::presets;
use ssd13xx_sim::{Animation, Panel, Simulator};

use crate::{
    content::Content,
    drive::{Costs, Run},
    options::Options,
    terminal::Player,
};

type Failure = Box<dyn std::error::Error>;

const USAGE_ERROR: u8 = 2;

fn main() -> ExitCode {
    // Printed last, so that the files are written even if nothing reads it.
    let mut text = String::new();
    let outcome = match options::parse() {
        Ok(Some(options)) => show_all(&options, &mut text),
        Ok(None) => {
            text = options::help();
            Ok(())
        }
        Err(error) => {
            return fail(
                format!("{error}\n--help lists the options").into(),
                USAGE_ERROR.into(),
            );
        }
    };
    let printed = io::stdout().write_all(text.as_bytes());
    match outcome.and(printed.map_err(|error| format!("standard output: {error}").into())) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => fail(error, ExitCode::FAILURE),
    }
}

fn fail(error: Failure, code: ExitCode) -> ExitCode {
    // `eprintln!` would panic if standard error were closed too.
    let _ = writeln!(io::stderr(), "demo: {error}");
    code
}

fn show_all(options: &Options, text: &mut String) -> Result<(), Failure> {
    files::check_distinct(options)?;
    let content = Content::load(options)?;
    for reason in &options.skipped {
        *text += &format!("skipped {reason}\n");
    }
    let sims = options
        .panels
        .iter()
        .map(|&panel| show(panel, options, &content, text))
        .collect::<Result<Vec<_>, _>>()?;
    if let Some(path) = &options.out {
        let pictures: Vec<_> = sims.iter().map(Simulator::picture).collect();
        *text += &files::write(path, &sheet::render(&pictures, options.raw)?)?;
    }
    // Last, because the picture and the trace help to find what broke a rule.
    Ok(sims.iter().try_for_each(report::check_rules)?)
}

/// Runs one panel, and writes the files that are its alone.
fn show(
    panel: Panel,
    options: &Options,
    content: &Content,
    text: &mut String,
) -> Result<Simulator, Failure> {
    let (id, sim) = (panel.id(), Simulator::with_panel(panel));
    let trace_path = files::trace_path(options, panel);
    if trace_path.is_some() {
        sim.start_trace();
    }
    let (costs, animation) = play(&sim, options, content)?;

    if !text.is_empty() {
        text.push('\n');
    }
    *text += &format!("{id} on {}\n", options.bus);
    let picture = sim.picture();
    match (terminal::size(), &options.out) {
        (Some((columns, _)), _) => *text += &terminal::still(&picture, columns),
        (None, None) => *text += &picture.to_terminal(),
        // A script that names the file has no use for the picture twice.
        (None, Some(_)) => {}
    }
    text.extend(sim.notes().iter().map(|note| format!("note: {note}\n")));
    *text += &report::costs(&costs);

    if let Some(path) = trace_path {
        *text += &files::write(&path, sim.take_trace().as_bytes())?;
    }
    if let Some(path) = files::record_path(options, panel) {
        let mut png = Vec::new();
        match options.raw {
            true => animation.write_raw_png(&mut png)?,
            false => animation.write_enlarged_png(&mut png)?,
        }
        *text += &files::write(&path, &png)?;
    }
    if options.out.is_none() {
        let png = sheet::render(slice::from_ref(&picture), options.raw)?;
        *text += &files::write(&files::default_picture_path(panel)?, &png)?;
    }
    Ok(sim)
}

/// Sends every frame. A scene plays on the terminal meanwhile, and `--record` fills the animation.
fn play(
    sim: &Simulator,
    options: &Options,
    content: &Content,
) -> Result<(Costs, Animation), String> {
    let id = sim.panel().id();
    let moves = options.scene.is_some() && content.frame_count() > 1;
    let player = RefCell::new(moves.then(|| Player::new(id)).flatten());
    let animation = RefCell::new(Animation::new());
    let run = Run {
        sim,
        options,
        content,
        after_frame: &|| {
            if let Some(player) = &mut *player.borrow_mut() {
                player.show(&sim.picture(), content.frame_time());
            }
            if options.record.is_some() {
                animation
                    .borrow_mut()
                    .push(sim.picture(), content.frame_time());
            }
        },
    };
    let costs = presets::visit(id, run)
        .ok_or_else(|| format!("{id}: no driver has a preset for it"))?
        .map_err(|error| format!("{id}: {error}"))?;
    Ok((costs, animation.into_inner()))
}
