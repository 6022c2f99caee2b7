//! Streams recorded from other drivers, against the pictures that they must leave.

use std::{
    env, fs,
    fs::File,
    path::{Path, PathBuf},
    time::Duration,
};

use ssd13xx_sim::{AcceleratorTimes, Reading, Simulator};

use crate::support::{decode_png, us};

/// Why a stream does not leave its picture on the panel that it is named after.
enum Cause {
    OtherPanel(&'static str),
    OtherReading(Reading),
    FasterAccelerator,
    /// No simulator should show the picture.
    DriverBug,
}

fn cause_of(name: &str) -> Cause {
    match name {
        "ssd0332-96x64.sumotoy-rot0" | "ssd0332-96x64.sumotoy-rot1" => {
            Cause::OtherPanel("ssd0332-96x64-b")
        }
        "ssd1331-96x64.lexus2k-copy-down" | "ssd1331-96x64.lexus2k-copy-right" => {
            Cause::OtherReading(Reading::CopyIntact)
        }
        "ssd1331-96x64.parallax-scroll-stop" => {
            Cause::OtherReading(Reading::StoppedScrollKeepsShift)
        }
        "ssd1331-96x64.sumotoy-ownwaits" => Cause::FasterAccelerator,
        "ssd1320-160x32.sparkfun-flipped" => Cause::DriverBug,
        _ => panic!("nothing explains {name}"),
    }
}

/// Close to the one published measurement, 275 µs for a whole screen, with no fixed part.
fn measured_times() -> AcceleratorTimes {
    let mut times = AcceleratorTimes::default();
    times.base = Duration::ZERO;
    times.fill_per_pixel = us(275) / (96 * 64);
    times.line = times.fill_per_pixel * 96;
    times
}

/// The traces in a folder of `SSD13XX_TRACES`, each with its name.
fn traces(folder: &str) -> Vec<(String, PathBuf)> {
    let root = env::var_os("SSD13XX_TRACES").expect("SSD13XX_TRACES is not set");
    let entries = fs::read_dir(Path::new(&root).join(folder)).unwrap();
    let named = entries.filter_map(|entry| {
        let path = entry.unwrap().path();
        let name = path.file_name()?.to_str()?.strip_suffix(".trace")?;
        Some((name.to_owned(), path))
    });
    let traces = Vec::from_iter(named);
    assert!(!traces.is_empty(), "the directory holds no traces");
    traces
}

fn panel_of(name: &str) -> Simulator {
    Simulator::new(name.split('.').next().unwrap()).unwrap()
}

/// Replays a trace, and counts the dots that differ from the PNG beside it.
fn wrong_dots(sim: &Simulator, trace: &Path) -> usize {
    sim.replay(File::open(trace).unwrap()).unwrap();
    let picture = sim.picture();
    let (width, height, expected) = decode_png(&fs::read(trace.with_extension("png")).unwrap());
    assert_eq!((picture.width(), picture.height()), (width, height));
    let dots = (0..).zip(expected);
    dots.filter(|&(index, dot)| picture.rgb(index % width, index / width) != dot)
        .count()
}

#[test]
#[ignore = "needs SSD13XX_TRACES, a directory of PANEL.DRIVER.trace files with a PNG beside each"]
fn every_trace_leaves_the_picture_beside_it() {
    let traces = traces(".");
    for (name, trace) in &traces {
        assert_eq!(wrong_dots(&panel_of(name), trace), 0, "{name}");
    }
    println!("{} traces match", traces.len());
}

#[test]
#[ignore = "needs SSD13XX_TRACES, with a folder `unmatched`"]
fn every_unmatched_trace_has_a_cause_that_explains_it() {
    for (name, trace) in traces("unmatched") {
        assert_ne!(wrong_dots(&panel_of(&name), &trace), 0, "{name}");
        let mut sim = panel_of(&name);
        match cause_of(&name) {
            Cause::OtherPanel(id) => sim = Simulator::new(id).unwrap(),
            Cause::OtherReading(reading) => sim.set_readings(&[reading]),
            Cause::FasterAccelerator => sim.set_accelerator_times(measured_times()),
            Cause::DriverBug => continue,
        }
        assert_eq!(wrong_dots(&sim, &trace), 0, "{name}");
    }
}

#[test]
#[ignore = "needs SSD13XX_TRACES"]
fn the_traces_leave_their_pictures_under_the_other_readings_too() {
    let mut against = Vec::new();
    for (name, trace) in traces(".") {
        for &reading in Reading::ALL {
            let sim = panel_of(&name);
            sim.set_readings(&[reading]);
            if wrong_dots(&sim, &trace) > 0 {
                against.push(format!("{reading}: {name}"));
            }
        }
    }
    against.sort();
    // These end on a pixel, with no NOP. Their pictures come from the drivers' calls, not from
    // glass, so a missing last dot may have gone unseen.
    assert_eq!(
        against,
        [
            "late-last-byte: ssd0332-96x64.ti-256",
            "late-last-byte: ssd0332-pictiva.sumotoy-gray"
        ]
    );
}
