//! The commands in the manual print what it shows.

use std::{fs, path::Path};

use crate::{recorded::text_of, support::Folder};

#[test]
fn the_manual_shows_what_replay_prints() {
    let (folder, docs) = (
        Folder::new(),
        Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs"),
    );
    for file in fs::read_dir(docs.join("captures"))
        .unwrap()
        .map(Result::unwrap)
    {
        fs::copy(file.path(), folder.path("").join(file.file_name())).unwrap();
    }
    for page in ["troubleshooting.md", "replay.md"] {
        let text = text_of(docs.join(page));
        let sessions = Vec::from_iter(text.split("$ replay ").skip(1));
        assert!(!sessions.is_empty(), "{page}");
        for session in sessions {
            let (arguments, rest) = session.split_once('\n').unwrap();
            let shown = rest
                .split("```")
                .next()
                .unwrap()
                .trim()
                .lines()
                .map(str::trim);
            let (_, printed) = folder.run(arguments);
            // With --describe, the manual leaves out the report.
            let count = if arguments.contains("--describe") {
                shown.clone().count()
            } else {
                usize::MAX
            };
            let printed = printed.lines().take(count).map(str::trim);
            assert_eq!(Vec::from_iter(printed), Vec::from_iter(shown), "{page}");
        }
    }
}
