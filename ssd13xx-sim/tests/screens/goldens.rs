//! The golden assertion, as a user's test meets it.

use std::{
    env, fs,
    io::Cursor,
    path::{Path, PathBuf},
    process::Command,
    thread,
};

use ssd13xx_sim::Picture;

const GOLDEN: &str = "screens/menu.png";
const ACTUAL: &str = "screens/menu.actual.png";
const DIFF: &str = "screens/menu.diff.png";

fn screen(name: &str) -> Picture {
    let stripes = |x: u32| (x % 15) as u8;
    match name {
        "right" => Picture::from_gray(256, 64, |x, _| stripes(x)),
        "flawed" => Picture::from_gray(256, 64, |x, y| stripes(x) + u8::from((x, y) == (20, 7))),
        "narrow" => Picture::from_gray(96, 64, |x, _| stripes(x)),
        "red" => Picture::from_rgb565(3, 2, |_, _| 0xF800),
        "blue" => Picture::from_rgb565(3, 2, |_, _| 0x001F),
        _ => panic!("no screen is named {name}"),
    }
}

/// Stands for a user's test. It needs a process of its own, for its folder and its environment.
#[test]
#[ignore = "the other tests run it"]
fn users_test() {
    for name in env::var("SCREENS").unwrap_or_default().split_whitespace() {
        // As separate tests do, each goes on whatever became of the one before.
        let picture = screen(name);
        let _ = thread::spawn(move || picture.assert_golden(GOLDEN)).join();
    }
}

struct Project(PathBuf);

impl Project {
    fn new() -> Self {
        let name = thread::current().name().unwrap().replace("::", "-");
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        let _ = fs::remove_dir_all(&folder);
        fs::create_dir_all(&folder).unwrap();
        Self(folder)
    }

    fn with_golden(screen: &str) -> Self {
        let project = Self::new();
        assert_eq!(project.run(screen, "1"), "");
        project
    }

    /// What the failed assertions printed.
    fn run(&self, screens: &str, update: &str) -> String {
        let output = Command::new(env::current_exe().unwrap())
            .args(["--ignored", "--nocapture", "users_test"])
            .envs([
                ("SCREENS", screens),
                ("SSD13XX_UPDATE_GOLDENS", update),
                ("RUST_BACKTRACE", "0"),
            ])
            .current_dir(&self.0)
            .output()
            .unwrap();
        assert!(String::from_utf8_lossy(&output.stdout).contains("1 passed"));
        String::from_utf8(output.stderr).unwrap().replace('\\', "/")
    }

    fn file(&self, name: &str) -> Cursor<Vec<u8>> {
        Cursor::new(fs::read(self.0.join(name)).unwrap())
    }

    fn gray(&self, name: &str) -> Picture {
        Picture::from_gray_png(self.file(name)).unwrap()
    }

    fn has(&self, name: &str) -> bool {
        self.0.join(name).exists()
    }
}

#[track_caller]
fn assert_says(printed: &str, words: &str) {
    assert!(printed.contains(words), "{printed}");
}

#[test]
fn one_wrong_dot_gets_a_short_message_and_two_files() {
    let project = Project::with_golden("right");
    let printed = project.run("flawed", "");
    assert_says(&printed, "tests/screens/goldens.rs");
    assert_says(
        &printed,
        "screens/menu.png: 1 pixel differs: (20, 7) is gray 6 where the golden has gray 5
  actual:     screens/menu.actual.png
  difference: screens/menu.diff.png
  To accept the actual picture, run with SSD13XX_UPDATE_GOLDENS=1.",
    );
    assert!(printed.len() < 500, "{printed}");
    assert_eq!(project.gray(GOLDEN), screen("right"));
    assert_eq!(project.gray(ACTUAL), screen("flawed"));
    let diff = Picture::from_rgb565_png(project.file(DIFF)).unwrap();
    // Behind a bezel of 16 pixels, each dot is 4 by 4 with a gap of 1.
    assert_eq!(diff.to_ascii().matches('R').count(), 16);
    assert_eq!(diff.rgb(16 + 5 * 20, 16 + 5 * 7)[0], 255);
}

#[test]
fn a_missing_golden_fails_until_it_is_accepted() {
    let project = Project::new();
    assert_says(
        &project.run("right", "0"),
        "screens/menu.png: there is no such golden",
    );
    assert!(project.has(ACTUAL) && !project.has(GOLDEN));
    assert_eq!(project.run("right", "1"), "");
    assert_eq!(project.gray(GOLDEN), screen("right"));
    assert!(!project.has(ACTUAL));
}

#[test]
fn an_update_rewrites_only_a_golden_that_differs() {
    let project = Project::with_golden("right");
    let marked = [project.file(GOLDEN).get_ref(), &b"mark"[..]].concat();
    fs::write(project.0.join(GOLDEN), &marked).unwrap();
    assert_eq!(project.run("right", "1"), "");
    assert!(project.file(GOLDEN).into_inner() == marked);
    assert_eq!(project.run("flawed", "1"), "");
    assert_eq!(project.gray(GOLDEN), screen("flawed"));
}

#[test]
fn the_files_of_a_failure_last_until_a_run_passes() {
    let project = Project::with_golden("right");
    assert_says(&project.run("flawed right", ""), "1 pixel differs");
    assert!(project.has(ACTUAL) && project.has(DIFF));
    assert_eq!(project.run("right", ""), "");
    assert!(!project.has(ACTUAL) && !project.has(DIFF));
}

#[test]
fn other_colours_other_sizes_and_other_files_are_named() {
    let project = Project::with_golden("red");
    assert_says(
        &project.run("blue", ""),
        "6 pixels differ. The first: (0, 0) is #0000FF where the golden has #FF0000",
    );
    assert_says(
        &project.run("narrow", ""),
        "the picture is 96x64, but the golden is 3x2",
    );
    fs::write(project.0.join(GOLDEN), "not an image at all").unwrap();
    assert_says(
        &project.run("red", ""),
        "screens/menu.png: cannot be read as a PNG",
    );
}

#[test]
fn an_update_that_cannot_write_fails() {
    let project = Project::new();
    fs::write(
        project.0.join("screens"),
        "a file where the folder should be",
    )
    .unwrap();
    assert_says(
        &project.run("red", "1"),
        "screens/menu.png cannot be written",
    );
}
