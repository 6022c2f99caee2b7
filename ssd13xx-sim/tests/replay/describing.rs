//! `--describe`: what it prints is compiled, and drives the simulator.

use std::{fmt::Write, fs, path::Path};

use ssd13xx_sim::{Registers, Simulator};

use crate::{
    recorded::{files_in, text_of},
    support::{Folder, GRAY, PROGRAM, assert_omits, assert_says, printed},
};

const WORKSPACE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");
const DRIVERS: [&str; 4] = ["ssd1362", "ssd1320", "ssd0332", "ssd1331"];

struct Stream {
    /// The simulator's id of the module, a dot, and a name.
    name: String,
    trace: String,
}

impl Stream {
    fn panel(&self) -> &str {
        self.name.split('.').next().unwrap()
    }

    fn module(&self) -> String {
        self.name.replace(['-', '.'], "_")
    }

    /// Only the chip is given, except for glass that its name would not suggest.
    fn flag(&self) -> String {
        match self.panel() {
            id @ ("ssd1320-320x132" | "ssd0332-pictiva") => format!("--panel {id}"),
            id => format!("--chip {}", id.split('-').next().unwrap()),
        }
    }

    /// What `trace` leaves of the settings that belong to the module, and not to a drawing.
    fn settings(&self, trace: &str) -> Registers {
        let sim = Simulator::new(self.panel()).unwrap();
        sim.replay(trace.as_bytes()).unwrap();
        let (mut all, reset) = (sim.registers(), Registers::after_reset(sim.panel().chip()));
        (all.columns, all.rows, all.pointer) = (reset.columns, reset.rows, reset.pointer);
        (all.vertical_increment, all.fill_rectangles) = (false, false);
        (all.scrolling, all.scroll_setup, all.scroll_area) = (false, None, None);
        // The picture checks these.
        (all.start_line, all.display_offset) = (0, 0);
        if sim.panel().chip() == ssd13xx_sim::Chip::Ssd1331 {
            // Until they are sent, they follow the contrasts.
            all.second_precharge_speed
                .get_or_insert(all.channel_contrast);
        }
        all
    }
}

fn compile_and_run(folder: &Folder, streams: &[Stream]) {
    fs::create_dir(folder.path("src")).unwrap();
    let (mut modules, mut calls) = (String::new(), String::new());
    for stream in streams {
        let (module, panel) = (stream.module(), stream.panel());
        folder.write("input", stream.trace.as_bytes());
        let arguments = format!("{} --describe input", stream.flag());
        let output = folder.command(PROGRAM, &arguments).output().unwrap();
        assert!(output.status.success(), "{}: {output:?}", stream.name);
        let rust = String::from_utf8(output.stdout).unwrap();
        folder.write(&format!("src/{module}.rs"), rust.as_bytes());

        let glass = ssd13xx_sim::Panel::from_id(panel).unwrap();
        let paint = if glass.is_color() { "color" } else { "gray" };
        let bus = match glass.chip_count() {
            1 => "single",
            _ => "|sim: &Simulator| ssd1320::Pair::new(single(sim), single(&sim.chip(1)))",
        };
        writeln!(modules, "mod {module};").unwrap();
        writeln!(calls, "run!({module}, {panel:?}, {paint}, {bus});").unwrap();
    }
    let drivers = DRIVERS.map(|name| format!("{name}.path = '{WORKSPACE}/{name}'\n"));
    let manifest = format!(
        "[workspace]\n[package]\nname = '{}'\nedition = '2024'\n[dependencies]\n{}\
         ssd13xx-sim = {{ path = '{WORKSPACE}/ssd13xx-sim', default-features = false }}\n\
         display-interface-spi = '*'\nembedded-graphics = '*'\n",
        streams[0].module(),
        drivers.concat()
    );
    folder.write("Cargo.toml", manifest.as_bytes());
    folder.write("src/main.rs", include_bytes!("described/main.rs"));
    folder.write(
        "src/cases.rs",
        format!("{modules}fn main() {{\n{calls}}}").as_bytes(),
    );
    fs::copy(
        Path::new(WORKSPACE).join("Cargo.lock"),
        folder.path("Cargo.lock"),
    )
    .unwrap();
    let mut cargo = folder.command(env!("CARGO"), "run --quiet --offline");
    cargo.env("CARGO_TARGET_DIR", folder.path("../described-target"));
    let (status, errors) = printed(cargo.output().unwrap());
    assert_eq!(status, 0, "{errors}");
}

/// How each described `Panel` falls short: a setting that is not the stream's, a broken rule, or a
/// wrong picture.
fn shortcomings(streams: &[Stream]) -> Vec<String> {
    let (folder, mut found) = (Folder::new(), Vec::new());
    compile_and_run(&folder, streams);
    for stream in streams {
        let (name, module, panel) = (&stream.name, stream.module(), stream.panel());
        let driven = text_of(folder.path(&format!("{module}.driven")));
        let [ours, theirs] =
            [&driven, &stream.trace].map(|trace| format!("{:#?}", stream.settings(trace)));
        for pair in ours.lines().zip(theirs.lines()) {
            let [ours, theirs] = [pair.0, pair.1].map(|line| line.trim_matches([' ', ',']));
            found.extend((ours != theirs).then(|| format!("{name}: {ours} for {theirs}")));
        }

        let (status, report) = folder.run(&format!(
            "--panel {panel} --expect {module}.png {module}.driven"
        ));
        if status != 0 || !report.contains("violations: 0") {
            let last = report
                .lines()
                .last()
                .unwrap()
                .trim_start_matches("likely cause: ");
            found.push(format!("{name}: {}", last.split(". ").next().unwrap()));
        }
    }
    found
}

#[test]
fn start_up_bytes_alone_give_a_panel_that_repeats_them() {
    let rising = |step, count| String::from_iter((1..=count).map(|n| format!(" {:02x}", n * step)));
    let streams = [
        (
            "ssd1362-206x36.window",
            "a0 c3 a8 23 a2 32 15 00 66 75 00 23 81 5a b1 43 b3 a1".to_owned(),
        ),
        (
            "ssd1362-winstar.analog",
            format!(
                "a0 c3 ad 9e b5 0e b6 07 bc 11 bd 01 be 03 b8{}",
                rising(12, 15)
            ),
        ),
        (
            "ssd1320-128x72.window",
            "c8 a8 47 d3 2c da 32 21 10 4f 22 00 47 d5 42 db 30".to_owned(),
        ),
        (
            "ssd1320-160x132.analog",
            format!("c8 a8 83 d3 0e ad 10 d9 63 bc 10 bd 03 be{}", rising(4, 15)),
        ),
        (
            "ssd0332-96x64.analog",
            "a0 60 ad 8e 81 10 82 20 83 30 87 09 bb 11 bc 22 bd 33 be 1f".to_owned(),
        ),
        (
            "ssd1331-96x64.gamma",
            format!("a0 72 ad 8e ab 00 10 20 30 0c b8{}", rising(3, 32)),
        ),
        (
            "ssd1331-96x64.eight-bits",
            "a0 32 ad 8e b0 0b b1 31 b3 f1 8a 64 8b 78 8c 50 bb 3a be 20".to_owned(),
        ),
    ];
    let streams = streams.map(|(name, commands)| Stream {
        name: name.to_owned(),
        trace: format!("W 50000\nC ae {commands} af\n"),
    });
    assert_eq!(shortcomings(&streams), [""; 0]);
}

#[test]
fn a_write_that_is_cut_short_does_not_set_the_size() {
    let folder = Folder::new();
    let pixels = |count: usize| format!("C af\nD{}", " 00".repeat(2 * count));
    for (commands, size) in [
        ("C a0 70 25 00 00 5f 3f\nW 1000\nC af".to_owned(), "96, 64"),
        (
            "C a0 60 a8 2f 25 00 00 5f 2f\nW 1000\nC af".to_owned(),
            "96, 48",
        ),
        (
            "C a0 70 26 01 22 00 00 5f 3f 0 0 0 0 0 0\nW 2000\nC af".to_owned(),
            "96, 64",
        ),
        (format!("C a0 60\n{}", pixels(96 * 21 + 5)), "96, 64"),
        (format!("C a0 61\n{}", pixels(64 * 21 + 5)), "96, 64"),
        // One that ends where it was meant to still does.
        (format!("C a0 61\n{}", pixels(64 * 48)), "48, 64"),
        ("C a0 60 25 00 00 3f 2f\nW 9000\nC af".to_owned(), "64, 48"),
        (format!("C a0 60\n{}", pixels(96 * 48)), "96, 48"),
    ] {
        let report = folder.report(format!("W 100000\n{commands}"), "--chip ssd1331 --describe");
        assert_says(&report, &format!("Panel::new(CHIP, {size})"));
        assert_omits(&report, "with_first_");
    }
}

#[test]
fn a_ramp_shows_which_nibble_is_the_left() {
    // The grays rise from 0 to 15 and fall again, so the other order would be jagged.
    for (ramp, nibble) in [
        (" 01 23 45 67 89 ab cd ef fe dc ba 98 76 54 32 10", "High"),
        (" 10 32 54 76 98 ba dc fe ef cd ab 89 67 45 23 01", "Low"),
    ] {
        let trace = format!("C a0 00 af\nD{}", ramp.repeat(20));
        let report = Folder::new().report(trace, "--chip ssd1362 --describe");
        assert_says(&report, &format!("with_left_nibble(Nibble::{nibble})"));
    }
}

#[test]
fn a_gray_table_that_falls_is_marked_and_left_out() {
    let trace = format!("C a0 72 b8 50{} af", " 40".repeat(31));
    let report = Folder::new().report(trace, "--chip ssd1331 --describe");
    assert_says(&report, "CHECK: the stream's gray table breaks");
}

#[test]
fn a_start_up_that_draws_nothing_is_no_fault() {
    let folder = Folder::new();
    for trace in ["C a0 43 a8 3f", "C a0 43 af"] {
        assert_says(&folder.report(trace, GRAY), "likely cause");
        let report = folder.report(trace, &format!("{GRAY} --describe"));
        assert_omits(&report, "likely cause");
    }
    let report = folder.report("C a0 43 81 af", &format!("{GRAY} --describe"));
    assert_says(&report, "AF is taken as a parameter");
}

#[test]
fn a_stream_without_a_start_up_is_not_described() {
    let folder = Folder::new();
    folder.write("input", b"C 15 00 07\nD 12 34");
    let (status, error) = folder.run(&format!("{GRAY} --describe input"));
    assert_says(&error, "the stream holds no start-up to describe");
    assert_eq!(status, 1);
}

#[test]
#[ignore = "needs SSD13XX_TRACES"]
fn recorded_streams_give_panels_that_work_but_for_what_is_marked() {
    let streams = files_in("SSD13XX_TRACES", "trace")
        .into_iter()
        .map(|path| Stream {
            name: path.file_stem().unwrap().to_str().unwrap().to_owned(),
            trace: text_of(path),
        });
    let mut found = shortcomings(&Vec::from_iter(streams));
    // A half turn looks just like glass that is mounted the other way up.
    found.retain(|fault| !fault.ends_with("-180: the picture is turned by 180°"));
    assert_eq!(
        found,
        [
            // The driver always gives gray triples 16 bits.
            "ssd0332-pictiva.dariomas-rot0: pixel_format: Rgb565 for pixel_format: Rgb332",
            // These draw from the bottom row.
            "ssd1320-160x32.sparkfun-gray: the picture is upside down",
            "ssd1320-160x32.sparkfun-mono: the picture is upside down",
            // The datasheet forbids 0, and the description says so.
            "ssd1320-320x132.no111u3: phase2: 1 for phase2: 0",
            // Those named rot1 and rot3 make a quarter turn. sumotoy's also lack AD 8E.
            "ssd1331-96x64.adafruit-rot3: the picture is mirrored",
            "ssd1331-96x64.lexus2k-256-rot1: the picture is mirrored",
            "ssd1331-96x64.sumotoy-rot0: master_configuration: 142 for master_configuration: 143",
            "ssd1331-96x64.sumotoy-rot3: master_configuration: 142 for master_configuration: 143",
            "ssd1331-96x64.sumotoy-rot3: the picture is upside down",
        ]
    );
}
