//! Files that are kept outside the repository.

use std::{
    env, fs,
    path::{Path, PathBuf},
};

use ssd13xx_sim::Panel;

use crate::{
    analyser::Analyser,
    support::{Folder, GRAY, assert_omits, assert_says, bytes_of},
};

/// The files with this extension in the folder that `variable` names.
pub fn files_in(variable: &str, extension: &str) -> Vec<PathBuf> {
    let folder = env::var_os(variable).unwrap_or_else(|| panic!("{variable} is not set"));
    let entries = fs::read_dir(folder).unwrap();
    let mut paths = Vec::from_iter(entries.map(|entry| entry.unwrap().path()));
    paths.retain(|path| path.extension().is_some_and(|found| found == extension));
    paths.sort();
    assert!(!paths.is_empty(), "{variable} has no .{extension} files");
    paths
}

pub fn text_of(path: impl AsRef<Path>) -> String {
    fs::read_to_string(path).unwrap()
}

#[test]
#[ignore = "needs SSD13XX_CAPTURES, a folder of NAME.sr files with a trace NAME.bytes beside each"]
fn real_captures_decode_to_sigroks_bytes() {
    let folder = Folder::new();
    for capture in files_in("SSD13XX_CAPTURES", "sr") {
        let report = folder.report(fs::read(&capture).unwrap(), GRAY);
        assert_says(&report, "likely cause: these are another chip's commands");
        let found = bytes_of(&folder.trace());
        let expected = bytes_of(&text_of(capture.with_extension("bytes")));
        let first_wrong = found
            .iter()
            .zip(&expected)
            .position(|(one, other)| one != other);
        assert_eq!(
            (found.len(), first_wrong),
            (expected.len(), None),
            "{capture:?}"
        );
        println!("{capture:?}: {} bytes", found.len());
    }
}

#[test]
#[ignore = "needs SSD13XX_RUNS, a folder of traces that name their panel, with a PNG beside each"]
fn a_capture_of_each_emulated_run_gives_its_picture() {
    let folder = Folder::new();
    for run in files_in("SSD13XX_RUNS", "trace") {
        let trace = text_of(&run);
        let id = trace
            .lines()
            .find_map(|line| line.strip_prefix("# panel: "));
        let panel = Panel::from_id(id.expect("no line names the panel")).unwrap();
        fs::copy(run.with_extension("png"), folder.path("expected.png")).unwrap();
        let bus = panel.buses()[0];
        let capture = Analyser::on(bus)
            .with_second_select()
            .play(&trace)
            .session(1);
        let options = format!("--panel {} --bus {bus} --expect expected.png", panel.id());
        let report = folder.report(capture, &options);
        assert_says(&report, "violations: 0");
        assert_omits(&report, "likely cause");
        println!("{run:?}: the same picture");
    }
}

#[test]
#[ignore = "needs SSD13XX_TRACES"]
fn recorded_streams_have_no_cause() {
    let folder = Folder::new();
    for path in files_in("SSD13XX_TRACES", "trace") {
        println!("{path:?}");
        let (name, trace) = (path.file_name().unwrap().to_str().unwrap(), text_of(&path));
        let panel = Panel::from_id(name.split('.').next().unwrap()).unwrap();
        let (id, bus) = (panel.id(), panel.buses()[0]);
        let capture = Analyser::on(bus).with_second_select().play(&trace);
        for file in [capture.session(1), trace.into()] {
            let report = folder.report(file, &format!("--panel {id} --bus {bus}"));
            assert_omits(&report, "likely cause");
        }
    }
}
