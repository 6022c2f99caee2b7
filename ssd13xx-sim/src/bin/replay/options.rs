//! The command line.

use std::{
    path::{Path, PathBuf},
    time::Duration,
};

use lexopt::prelude::*;
use ssd13xx_sim::{AcceleratorTimes, Bus, Chip, Glass, Panel, Reading};

use crate::{Result, decode::ADDRESSES, pins::PinChoices};

pub const USAGE: &str = "usage: replay --panel ID --out FILE.png [--raw] [OPTION]... INPUT...";
const HELP: &str = "\
Shows what a captured stream puts on the glass, lists the rules that it breaks, and says what is
probably wrong. An INPUT is a trace, a sigrok session (.sr), a VCD file, a CSV export of raw
samples, an I²C decoder's list, or start-up code in C or Python; - is standard input. Several
inputs play in turn.

  --panel ID          the module that the stream was sent to
  --chip NAME         or, for a module that is not listed, its controller, such as ssd1320

  --out FILE.png      where to write the picture
  --raw               not enlarged, and with no tint or dimming
  --expect FILE.png   compare with this raw picture, and exit with 1 if the glass differs
  --diff FILE.png     where to show the difference; by default beside --out, or in replay.diff.png
  --write-trace FILE  save what the controller received
  --describe          print the Panel that matches the stream's start-up, as Rust

  --pins LIST         a capture's channels, by name or position: sck=0,mosi=1,cs=2,dc=3,res=4, and
                      cs2 for a second chip; or scl=0,sda=1. cs=none leaves a channel out, and
                      cs=name:3 takes the one named 3
  --bus BUS           spi4, spi3 or i2c; by default, what the channels suggest
  --address ADDRESS   0x3C or 0x3D, if an I²C bus has two displays

  --accelerator LIST  how long it is busy: base=100us,fill=500ns,copy=800ns,line=400us are the
                      defaults, with fill and copy for each pixel
  --reading LIST      other readings of the datasheets, from those below";

pub const CHIPS: [Chip; 4] = [Chip::Ssd1362, Chip::Ssd1320, Chip::Ssd0332, Chip::Ssd1331];
pub const SERIAL_BUSES: [Bus; 3] = [Bus::Spi4, Bus::Spi3, Bus::I2c];

pub struct Options {
    pub panel: Panel,
    pub inputs: Vec<PathBuf>,
    pub out: Option<PathBuf>,
    pub raw: bool,
    pub expect: Option<PathBuf>,
    /// Set whenever `expect` is.
    pub difference: Option<PathBuf>,
    pub write_trace: Option<PathBuf>,
    pub describe: bool,
    pub pins: PinChoices,
    pub bus: Option<Bus>,
    pub address: Option<u8>,
    pub accelerator: AcceleratorTimes,
    pub readings: Vec<Reading>,
}

impl Options {
    /// The options, or `None` if help was asked for.
    pub fn from_arguments() -> Result<Option<Self>> {
        let (mut panel, mut inputs, mut raw, mut describe) = (None, Vec::new(), false, false);
        let (mut out, mut expect, mut difference, mut write_trace) = (None, None, None, None);
        let (mut pins, mut bus, mut address) = (Vec::new(), None, None);
        let (mut accelerator, mut readings) = (AcceleratorTimes::default(), Vec::new());
        let mut parser = lexopt::Parser::from_env();
        while let Some(argument) = parser.next()? {
            match argument {
                Long("panel") => panel = Some(Panel::from_id(&parser.value()?.string()?)?),
                Long("chip") => panel = Some(whole_chip(&parser.value()?.string()?)?),
                Long("out") => out = Some(PathBuf::from(parser.value()?)),
                Long("raw") => raw = true,
                Long("expect") => expect = Some(parser.value()?.into()),
                Long("diff") => difference = Some(parser.value()?.into()),
                Long("write-trace") => write_trace = Some(parser.value()?.into()),
                Long("describe") => describe = true,
                Long("pins") => pins.push(parser.value()?.string()?),
                Long("bus") => {
                    bus = Some(one_of("bus", &SERIAL_BUSES, &parser.value()?.string()?)?)
                }
                Long("address") => address = Some(parse_address(&parser.value()?.string()?)?),
                Long("accelerator") => set_times(&mut accelerator, &parser.value()?.string()?)?,
                Long("reading") => {
                    for name in parser.value()?.string()?.split(',') {
                        readings.push(one_of("reading", Reading::ALL, name)?);
                    }
                }
                Long("help") | Short('h') => return Ok(None),
                Value(path) => inputs.push(PathBuf::from(path)),
                _ => return Err(argument.unexpected().into()),
            }
        }
        let panel = panel.ok_or(
            "--panel is missing; --help lists the panels. For another module, give its --chip",
        )?;
        if out.is_none() && expect.is_none() && write_trace.is_none() && !describe {
            return Err("--out is missing".into());
        }
        if inputs.is_empty() {
            return Err("the trace file is missing".into());
        }
        if inputs.iter().filter(|path| is_standard_input(path)).count() > 1 {
            return Err("standard input can be read only once".into());
        }
        if difference.is_some() && expect.is_none() {
            return Err("--diff needs --expect".into());
        }
        let beside = out.as_deref().unwrap_or(Path::new("replay"));
        let difference =
            (expect.as_ref()).map(|_| difference.unwrap_or(beside.with_extension("diff.png")));
        Ok(Some(Self {
            panel,
            inputs,
            out,
            raw,
            expect,
            difference,
            write_trace,
            describe,
            pins: (pins.join(",").parse()).map_err(|error| format!("--pins: {error}"))?,
            bus,
            address,
            accelerator,
            readings,
        }))
    }
}

pub fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

pub fn help() -> String {
    let readings = Reading::ALL.iter().map(|reading| format!("\n  {reading}"));
    let panels = Panel::all()
        .iter()
        .map(|panel| format!("\n  {}", panel.id()));
    let (readings, panels) = (String::from_iter(readings), String::from_iter(panels));
    format!("{USAGE}\n\n{HELP}\n\nReadings:{readings}\n\nPanels:{panels}")
}

/// Glass on every output of a chip.
fn whole_chip(name: &str) -> Result<Panel> {
    let chip = one_of("chip", &CHIPS, name)?;
    let (width, height) = chip.ram_size();
    Ok(Panel::custom(chip, Glass::new(width, height))?)
}

fn one_of<T: Copy + ToString>(kind: &str, choices: &[T], name: &str) -> Result<T> {
    let names: Vec<_> = (choices
        .iter()
        .map(|choice| choice.to_string().to_lowercase()))
    .collect();
    match names
        .iter()
        .position(|known| known.eq_ignore_ascii_case(name.trim()))
    {
        Some(index) => Ok(choices[index]),
        None => Err(format!("unknown {kind} `{name}`; choose from {}", names.join(", ")).into()),
    }
}

fn parse_address(text: &str) -> Result<u8> {
    let lower = text.to_lowercase();
    (u8::from_str_radix(lower.strip_prefix("0x").unwrap_or(&lower), 16).ok())
        .filter(|address| ADDRESSES.contains(address))
        .ok_or_else(|| format!("--address must be 0x3C or 0x3D, not `{text}`").into())
}

fn set_times(times: &mut AcceleratorTimes, list: &str) -> Result<()> {
    for item in list.split(',') {
        let (key, value) = item.split_once('=').unwrap_or((item, ""));
        let time = match key.trim() {
            "base" => &mut times.base,
            "fill" => &mut times.fill_per_pixel,
            "copy" => &mut times.copy_per_pixel,
            "line" => &mut times.line,
            _ => {
                return Err(
                    format!("--accelerator has base, fill, copy and line, not `{key}`").into(),
                );
            }
        };
        *time = parse_time(value.trim()).ok_or_else(|| {
            format!(
                "--accelerator: expected a time such as {key}=45ns or {key}=0.4ms, found `{item}`"
            )
        })?;
    }
    Ok(())
}

fn parse_time(text: &str) -> Option<Duration> {
    let (number, seconds) = [("ns", 1e-9), ("us", 1e-6), ("µs", 1e-6), ("ms", 1e-3)]
        .into_iter()
        .find_map(|(unit, seconds)| Some((text.strip_suffix(unit)?, seconds)))
        .or((text == "0").then_some((text, 1.0)))?;
    Duration::try_from_secs_f64(number.trim().parse::<f64>().ok()? * seconds).ok()
}
