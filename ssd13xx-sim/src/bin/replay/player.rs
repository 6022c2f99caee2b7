//! Playing traces and captures into the simulator.

use std::{
    fs::File,
    io::{self, BufReader, Cursor, Read, Seek, Write},
    path::Path,
    time::Duration,
};

use ssd13xx_sim::{
    Bus, Rule, Simulator,
    tooling::{self, Event},
};

use crate::{
    Result,
    capture::{self, Capture, Format, Session},
    code,
    decimals::Decimals,
    decode::{self, Findings, Module, Signal},
    diagnosis,
    evidence::{Evidence, Input, Wires},
    files::{Output, in_file},
    options::{Options, is_standard_input},
    pins::Wiring,
    progress::Progress,
    survey,
    wire::Wire,
};

/// Further violations are only counted.
const MAX_LISTED: usize = 100;
const FORMATS: &str = "replay reads traces, sigrok sessions, VCD, CSV with a `Time [s]` column or \
                       sigrok's header, and start-up code: a list such as `0xAE, 0xA0`, or calls \
                       named like `write_command`. To make a trace of bare hex bytes, start each \
                       line with `C`";
const SESSION_IN_PIPE: &str =
    "a sigrok session is a zip file, which can't be read from standard input or a pipe";

pub struct Player<'a> {
    options: &'a Options,
    sim: Simulator,
    evidence: Evidence,
    listed: Vec<String>,
    /// The start-up code's commands, for the user to check.
    understood: Vec<String>,
    /// What tells the current input from the others, in front of a message.
    prefix: String,
    /// The file of `--write-trace`, until writing it fails.
    trace: Option<io::Result<Output>>,
}

impl<'a> Player<'a> {
    pub fn new(options: &'a Options) -> Result<Self> {
        let sim = Simulator::with_panel(options.panel);
        sim.set_accelerator_times(options.accelerator);
        sim.set_readings(&options.readings);
        let mut trace = None;
        if let Some(path) = &options.write_trace {
            trace = Some(Ok(
                Output::create(path).map_err(|error| in_file(path, error))?
            ));
            sim.start_trace();
        }
        let mut evidence = Evidence::default();
        evidence.may_be_bare_start_up = options.describe;
        Ok(Self {
            options,
            sim,
            evidence,
            listed: Vec::new(),
            understood: Vec::new(),
            prefix: String::new(),
            trace,
        })
    }

    pub fn play(&mut self, path: &Path) -> Result<()> {
        let name = path.display().to_string();
        if self.options.inputs.len() > 1 {
            self.prefix = format!("{name}: ");
        }
        self.evidence.inputs.push(Input {
            prefix: self.prefix.clone(),
            ..Input::default()
        });
        if is_standard_input(path) {
            let input = Progress::new(io::stdin().lock(), name, None);
            return self.play_stream(input, |_, _| Err(SESSION_IN_PIPE.into()));
        }
        let file = File::open(path)?;
        let size = file.metadata()?.len();
        self.play_stream(Progress::new(file, name, Some(size)), |player, mut file| {
            file.rewind().map_err(|_| SESSION_IN_PIPE)?;
            player.play_capture(&mut Session::open(BufReader::new(file))?)
        })
    }

    /// The simulator, what was seen, and the list of commands and violations.
    pub fn finish(mut self) -> Result<(Simulator, Evidence, Vec<String>)> {
        self.write_trace(&self.sim.take_trace());
        if let Some((trace, path)) = self.trace.zip(self.options.write_trace.as_ref()) {
            (trace.and_then(Output::keep)).map_err(|error| in_file(path, error))?;
        }
        let unlisted = self.evidence.violations - self.listed.len() as u64;
        if unlisted > 0 {
            self.listed.push(format!("and {unlisted} more"));
        }
        Ok((
            self.sim,
            self.evidence,
            [self.understood, self.listed].concat(),
        ))
    }

    fn play_stream<R: Read>(
        &mut self,
        mut input: R,
        play_session: impl FnOnce(&mut Self, R) -> Result<()>,
    ) -> Result<()> {
        let head = Format::read_head(&mut input)?;
        let format = Format::of(&head);
        // A word in its comments can make code look like a table.
        if !matches!(
            format,
            Ok(Format::Trace | Format::Sigrok | Format::Vcd | Format::Listing)
        ) && code::is_code(&head, matches!(format, Ok(Format::Unknown)))
        {
            return self.play_code(Cursor::new(head).chain(input));
        }
        let format = format?;
        if format == Format::Sigrok {
            return play_session(self, input);
        }
        let text = Cursor::new(head).chain(input);
        match format {
            Format::Trace => self.play_trace(text),
            Format::Unknown => {
                (self.play_trace(text)).map_err(|error| format!("{error}\n{FORMATS}").into())
            }
            _ => self.play_capture(&mut *capture::open_text(format, text)?),
        }
    }

    fn play_trace(&mut self, trace: impl Read) -> Result<()> {
        let (sim, mut chip, mut decimals) = (self.sim.clone(), 0, Decimals::default());
        tooling::play_trace(&sim, trace, |line, event, text| {
            match event {
                Event::Select(selected) => chip = selected as usize,
                Event::Command(_) | Event::Data(_) => decimals.add(line, text),
                Event::Reset | Event::Wait(_) => {}
            }
            self.after_event(line, chip, event);
        })?;
        let warning = decimals
            .warning()
            .map(|text| format!("{}{text}", self.prefix));
        self.evidence.warnings.extend(warning);
        Ok(())
    }

    fn play_code(&mut self, code: impl Read) -> Result<()> {
        let (sim, chip) = (self.sim.clone(), self.options.panel.chip());
        let start_up = code::read(code, chip)?;
        // The code runs some time after power-on.
        sim.advance(Duration::from_nanos(tooling::power_up_time(chip)).saturating_sub(sim.now()));
        for (line, text) in &start_up.trace {
            self.understood
                .push(format!("{}line {line}: {text}", self.prefix));
            tooling::play_trace(&sim, text.as_bytes(), |_, event, _| {
                self.after_event(*line, 0, event)
            })
            .map_err(|_| format!("line {line}: this is too much data for one call"))?;
        }
        let note = start_up.note.map(|text| format!("{}{text}", self.prefix));
        self.evidence.notes.extend(note);
        Ok(())
    }

    fn after_event(&mut self, line: u64, chip: usize, event: Event) {
        match event {
            Event::Command(bytes) => self.evidence.add_bytes(chip, false, bytes),
            Event::Data(bytes) => self.evidence.add_bytes(chip, true, bytes),
            Event::Reset | Event::Wait(_) | Event::Select(_) => {}
        }
        self.evidence.watch_start_up(&self.sim);
        self.collect(|| format!("line {line}"), |_| true);
    }

    fn play_capture(&mut self, capture: &mut dyn Capture) -> Result<()> {
        let Options {
            pins,
            bus,
            panel,
            address,
            ..
        } = self.options;
        let found = Wiring::find(&capture.header().channels, pins, *bus);
        let wiring = found.map_err(|error| survey::explain(error, capture, *bus))?;
        let module = Module {
            chips: panel.chip_count(),
            address: *address,
        };
        let is_first = self.sim.now().is_zero();
        let mut wire = Wire::new(&self.sim, wiring.bus, capture.header().tick);
        let pins_doubt = pins.doubt(&capture.header().channels);
        let findings = decode::decode(capture, &wiring, module, &mut |signal| {
            self.play_signal(&mut wire, signal);
        })?;
        self.evidence.watch_start_up(&self.sim);
        self.judge_bus(&wire, wiring.bus, &findings);
        let warnings = pins_doubt.iter().chain(&findings.warnings);
        (self.evidence.warnings).extend(warnings.map(|text| format!("{}{text}", self.prefix)));
        if let Some(input) = self.evidence.inputs.last_mut() {
            input.wires = Some(Wires {
                wiring,
                module,
                findings,
                pins_doubt,
            });
        }

        let needed = Duration::from_nanos(tooling::power_up_time(panel.chip()));
        let first_byte = wire.first_byte.map(|at| wire.since_start(at));
        let starts_up = is_first && self.sim.registers().display_on;
        if let Some(early) = first_byte.filter(|&at| starts_up && at < needed) {
            self.evidence.notes.push(format!(
                "the first byte is {early:?} into the capture; the chip needs {needed:?} from power-on"
            ));
        }
        Ok(())
    }

    fn play_signal(&mut self, wire: &mut Wire, signal: Signal) {
        match signal {
            Signal::Byte(byte) => {
                if byte.starts_transfer {
                    self.evidence.watch_start_up(&self.sim);
                }
                self.evidence
                    .add_bytes(byte.chip, byte.is_data, &[byte.value]);
                wire.send(byte);
                let place = wire.place(byte.end);
                self.collect(|| place.to_string(), |rule| wire.is_news(byte, rule));
            }
            Signal::Reset { at, high } => {
                self.evidence.watch_start_up(&self.sim);
                if let Some(input) = self.evidence.inputs.last_mut() {
                    input.heard.take(signal);
                }
                wire.set_reset(at, high);
                self.collect(|| wire.place(at).to_string(), |_| true);
            }
            Signal::Broken { at, rule } => {
                self.list(rule, || format!("{}: {rule}", wire.place(at)))
            }
        }
    }

    /// Checks what holds for the capture as a whole.
    fn judge_bus(&mut self, wire: &Wire, bus: Bus, findings: &Findings) {
        let panel = self.options.panel;
        if let Some((at, rule)) = wire.first_byte.zip(diagnosis::missing_bus(&panel, bus)) {
            self.list(rule, || format!("{}: {rule}", wire.place(at)));
        }
        let limit = tooling::max_clock(panel.chip(), bus);
        if let Some(found) = (findings.clock).filter(|clock| clock.least_hertz > limit.into()) {
            let clock = ((found.hertz / 1e3).round() * 1e3) as u32;
            let rule = Rule::ClockTooFast { clock, limit };
            self.list(rule, || format!("{}: {rule}", wire.place(found.at)));
        }
    }

    /// Lists the simulator's new violations that are `wanted`, and writes its new trace.
    fn collect(&mut self, place: impl Fn() -> String, mut wanted: impl FnMut(Rule) -> bool) {
        let count = self.sim.violation_count();
        if count > 0 {
            let violations = self.sim.take_violations();
            self.evidence.violations += count - violations.len() as u64;
            for violation in violations.into_iter().filter(|found| wanted(found.rule)) {
                self.list(violation.rule, || format!("{}, {violation}", place()));
            }
        }
        if self.trace.is_some() {
            self.write_trace(&tooling::drain_trace(&self.sim));
        }
    }

    fn list(&mut self, rule: Rule, text: impl FnOnce() -> String) {
        self.evidence.add_violation(rule);
        if self.listed.len() < MAX_LISTED {
            self.listed.push(format!("{}{}", self.prefix, text()));
        }
    }

    fn write_trace(&mut self, text: &str) {
        if let Some(Ok(file)) = &mut self.trace
            && let Err(error) = file.writer.write_all(text.as_bytes())
        {
            self.trace = Some(Err(error));
        }
    }
}
