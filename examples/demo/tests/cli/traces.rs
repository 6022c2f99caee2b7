//! What `--trace` records, and the cost that is printed.

use ssd13xx_sim::{Panel, Simulator};

use crate::support::{Folder, Image};

/// The number of bytes in each transfer of one of `kinds`.
fn transfers(trace: &str, kinds: &[char]) -> Vec<usize> {
    let lines = trace.lines().filter(|line| line.starts_with(kinds));
    lines
        .map(|line| line.split_whitespace().count() - 1)
        .collect()
}

fn cost(trace: &str) -> usize {
    transfers(trace, &['C', 'D'])
        .iter()
        .map(|bytes| bytes + 8)
        .sum()
}

/// What the frames after the first `skipped` add to a trace.
fn later_frames(folder: &Folder, arguments: &str, skipped: u32, frames: u32) -> String {
    let start = folder.trace(&format!("{arguments} --frames {skipped}"));
    let whole = folder.trace(&format!("{arguments} --frames {frames}"));
    whole
        .strip_prefix(&start)
        .expect("nothing follows the last frame")
        .to_owned()
}

#[test]
fn a_trace_replays_to_the_same_picture() {
    let folder = Folder::new();
    let others = [
        ("ssd1331-96x64", "--scene test --mode direct --bus 8080-16"),
        (
            "ssd0332-96x64",
            "--scene log --frames 9 --bus i2c --colors 256",
        ),
        ("ssd1320-320x132", "--scene log --frames 3 --bus spi3"),
    ];
    for (id, flags) in Panel::all()
        .iter()
        .map(|panel| (panel.id(), "--rotation 270"))
        .chain(others)
    {
        let sim = Simulator::new(id).unwrap();
        sim.replay(folder.trace(&format!("--panel {id} {flags}")).as_bytes())
            .unwrap();
        let picture = sim.picture();
        let replayed = Image::from_fn(picture.width(), picture.height(), |x, y| picture.rgb(x, y));
        assert!(
            replayed == folder.load("glass.png") && !replayed.is_blank(),
            "{id} {flags}"
        );
        assert_eq!(sim.violations(), [], "{id} {flags}");
    }
}

#[test]
fn blocking_and_async_send_the_same_bytes() {
    let folder = Folder::new();
    for panel in Panel::all() {
        // Blocking colour panels have a draw target of their own in direct mode.
        let direct = (!panel.is_color()).then_some("direct");
        let modes = ["buffered", "shadow", "overlap", "strips", "digest-strips"];
        for mode in modes.into_iter().chain(direct) {
            let arguments = format!(
                "--panel {} --mode {mode} --scene sprite --frames 2",
                panel.id()
            );
            assert!(
                folder.trace(&arguments) == folder.trace(&format!("{arguments} --async")),
                "{arguments}"
            );
        }
    }
}

#[test]
fn the_printed_cost_is_that_of_the_trace() {
    let (folder, arguments) = (
        Folder::new(),
        "--panel ssd1331-96x64 --mode shadow --scene clock",
    );
    let [start, one, all] =
        [0, 1, 61].map(|frames| cost(&folder.trace(&format!("{arguments} --frames {frames}"))));
    let expected = format!(
        "bus cost: start-up {start}, frame 0 {}, mean of frames 1-60 {:.1}\n",
        one - start,
        (all - one) as f64 / 60.0
    );
    let printed = folder.run(&format!("{arguments} --raw --out clock.png"));
    assert!(printed.contains(&expected), "{printed} lacks {expected}");
}

#[test]
fn the_log_moves_the_start_line_and_sends_only_the_new_rows() {
    let added = later_frames(&Folder::new(), "--panel ssd1362-truly --scene log", 2, 3);
    assert!(added.contains("a1 1e"), "three lines of ten rows: {added}");
    assert_eq!(
        transfers(&added, &['D']).iter().sum::<usize>(),
        10 * 256 / 2
    );
}

#[test]
fn each_mode_sends_what_it_should_of_a_frame_that_is_redrawn_unchanged() {
    let folder = Folder::new();
    let pixel_bytes = |flags: &str| {
        let added = later_frames(
            &folder,
            &format!("--panel ssd1331-96x64 --scene menu {flags}"),
            1,
            2,
        );
        transfers(&added, &['D']).iter().sum::<usize>()
    };
    assert_eq!(pixel_bytes("--mode shadow"), 0);
    assert_eq!(pixel_bytes("--mode overlap"), 0);
    assert!((1..96 * 64).contains(&pixel_bytes("--mode buffered")));
    // The one tile of 128 that is sent in rotation.
    assert_eq!(pixel_bytes("--mode digest-strips"), 96 * 64 * 2 / 128);
    assert_eq!(pixel_bytes("--mode strips"), 96 * 64 * 2);
    assert_eq!(pixel_bytes("--mode strips --colors 256"), 96 * 64);
    assert_eq!(pixel_bytes("--mode direct --async"), 96 * 64 * 2);
    // The accelerator clears the screen and draws the highlight, which leaves only the text.
    assert!((1..96 * 12 * 2).contains(&pixel_bytes("--mode direct")));
}
