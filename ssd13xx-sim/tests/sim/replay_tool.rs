//! The `replay` command.

use std::{
    fs,
    path::{Path, PathBuf},
    process::Command,
};

use crate::support::decode_png;

const OPTIONS: [&str; 4] = ["--panel", "ssd1331-96x64", "--out", "out.png"];

/// An empty folder for one test, with `trace` in it as `in.trace`.
fn folder_with(name: &str, trace: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    if folder.exists() {
        fs::remove_dir_all(&folder).unwrap();
    }
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("in.trace"), trace).unwrap();
    folder
}

/// The exit code, and what was printed.
fn replay(folder: &Path, options: &[&str], more: &[&str]) -> (i32, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_replay"))
        .current_dir(folder)
        .args(options)
        .args(more)
        .output()
        .unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap(),
    )
}

#[test]
fn broken_rules_are_listed_and_the_picture_is_still_drawn() {
    let folder = folder_with("rules", "C a0 72 ad 8e\nD f8 00\nC ff af\n");
    let (code, printed) = replay(&folder, &OPTIONS, &["--raw", "in.trace"]);
    assert_eq!(code, 0);
    assert_eq!(
        printed,
        "line 3, byte 6: unknown opcode FF\n\
         line 3, byte 7: display switched on over unwritten RAM\n\
         note: the picture shows unwritten RAM, as noise\n\
         bytes: 8, transfers: 3, cost: 32, violations: 2\n\
         wrote out.png\n"
    );
    let (width, height, pixels) = decode_png(&fs::read(folder.join("out.png")).unwrap());
    assert_eq!((width, height, pixels[0]), (96, 64, [255, 0, 0]));

    assert_eq!(replay(&folder, &OPTIONS, &["in.trace"]).0, 0);
    assert_eq!(
        decode_png(&fs::read(folder.join("out.png")).unwrap()).0,
        512
    );
}

#[test]
fn a_flood_of_violations_is_cut_short() {
    let folder = folder_with("flood", &"C ff ff ff\n".repeat(1000));
    let (code, printed) = replay(&folder, &OPTIONS, &["in.trace"]);
    assert_eq!((code, printed.lines().nth(100)), (0, Some("and 2900 more")));
}

#[test]
fn a_dark_picture_is_explained() {
    for (trace, note) in [
        ("", "note: the trace holds no command or data bytes"),
        ("C e3", "note: the trace leaves chip 0 with its display off"),
        ("D ae af", "note: the trace holds data but no commands"),
        ("C 15 00", "note: the trace leaves chip 0 inside command 15"),
    ] {
        let (code, printed) = replay(&folder_with("dark", trace), &OPTIONS, &["in.trace"]);
        assert!(code == 0 && printed.contains(note), "{code}: {printed}");
    }
}

#[test]
fn failures_name_their_cause_and_write_nothing() {
    let folder = folder_with("failures", "R\nC zz\n");
    for (options, more, code, cause) in [
        (
            &OPTIONS[..],
            &["in.trace"][..],
            1,
            "in.trace: line 2: expected a byte in hex",
        ),
        (&OPTIONS, &["missing.trace"], 1, "missing.trace: "),
        (
            &OPTIONS,
            &["--out", "in.trace", "in.trace"],
            1,
            "would overwrite the trace",
        ),
        (&OPTIONS, &[], 2, "the trace file is missing"),
        (&OPTIONS, &["--rotate"], 2, "--rotate"),
        (&["--panel", "ssd1306"], &[], 2, "unknown panel `ssd1306`"),
        (&["--help"], &[], 0, "ssd0332-pictiva"),
    ] {
        let (exited, printed) = replay(&folder, options, more);
        assert!(
            exited == code && printed.contains(cause),
            "{exited}: {printed}"
        );
        assert!(!folder.join("out.png").exists());
    }
}
