//! Traces, with the flags and outputs of version 0.1.

use crate::support::Folder;

const OPTIONS: [&str; 4] = ["--panel", "ssd1331-96x64", "--out", "out.png"];

fn folder_with(trace: &str) -> Folder {
    let folder = Folder::new();
    folder.write("in.trace", trace.as_bytes());
    folder
}

fn replay(folder: &Folder, options: &[&str], more: &[&str]) -> (i32, String) {
    folder.run(&[options, more].concat().join(" "))
}

fn picture(folder: &Folder) -> image::RgbImage {
    image::open(folder.path("out.png")).unwrap().into_rgb8()
}

#[test]
fn broken_rules_are_listed_and_the_picture_is_still_drawn() {
    let folder = folder_with("C a0 72 ad 8e\nD f8 00\nC ff af\n");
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
    let raw = picture(&folder);
    assert_eq!((raw.dimensions(), raw[(0, 0)].0), ((96, 64), [255, 0, 0]));

    assert_eq!(replay(&folder, &OPTIONS, &["in.trace"]).0, 0);
    assert_eq!(picture(&folder).width(), 512);
}

#[test]
fn a_flood_of_violations_is_cut_short() {
    let folder = folder_with(&"C ff ff ff\n".repeat(1000));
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
        let (code, printed) = replay(&folder_with(trace), &OPTIONS, &["in.trace"]);
        assert!(code == 0 && printed.contains(note), "{code}: {printed}");
    }
}

#[test]
fn failures_name_their_cause_and_write_nothing() {
    let folder = folder_with("R\nC zz\n");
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
        assert!(!folder.path("out.png").exists());
    }
}
