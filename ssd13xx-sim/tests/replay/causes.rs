//! The likely cause of a dark or garbled screen, on the drivers' streams with one thing spoilt.

use crate::{
    analyser::{Analyser, DC},
    support::{
        COLOR, Folder, GRAY, assert_ends_with_cause, assert_omits, assert_says, color_run, gray_run,
    },
};

fn runs() -> [(&'static str, String); 2] {
    [(GRAY, gray_run()), (COLOR, color_run())]
}

#[test]
fn a_sound_run_has_no_cause_and_no_warning() {
    let folder = Folder::new();
    for (panel, trace) in runs() {
        for file in [Analyser::spi4(&trace).session(1), trace.into()] {
            let report = folder.report(file, panel);
            assert!(
                report.ends_with("violations: 0\nwrote out.trace\n"),
                "{report}"
            );
            assert_omits(&report, "warning");
        }
    }
}

#[test]
fn settings_that_keep_the_glass_dark_are_named() {
    let (folder, gray) = (Folder::new(), gray_run());
    let filled = |byte: &str| format!("{gray}C 15 00 7f 75 00 3f\nD{}", byte.repeat(8192));
    let narrow = "--panel ssd1362-206x36";
    for (panel, trace, cause) in [
        (GRAY, format!("{gray}C fd 16\nD 12"), "the chip is locked"),
        (GRAY, "C fd 16 af".to_owned(), "the chip is locked"),
        (
            GRAY,
            "C a0 43 81".to_owned(),
            "command 81 still awaits a parameter",
        ),
        (GRAY, format!("{gray}C ab 00"), "the VDD regulator is off"),
        (
            GRAY,
            format!("{gray}C a6"),
            "A6 has switched every pixel off",
        ),
        (GRAY, format!("{gray}C a8 1f"), "miss 32 of the glass's 64"),
        (
            narrow,
            format!("{gray}C a8 0d"),
            "the scanned rows miss the glass",
        ),
        (
            narrow,
            format!("{gray}C a8 23"),
            "the display offset must be 0x32, not 0x00",
        ),
        (
            GRAY,
            "W 50000\nC a0 43 af".to_owned(),
            "no pixels were sent",
        ),
        (GRAY, filled(" 00"), "every pixel on the glass is black"),
        (GRAY, filled(" 11"), "every pixel is nearly black"),
        (GRAY, String::new(), "nothing was sent"),
        (
            "--panel ssd1320-320x132",
            "C af\nD 12".to_owned(),
            "on the right chip, nothing arrives",
        ),
    ] {
        assert_ends_with_cause(&folder.report(trace, panel), cause);
    }
}

#[test]
fn a_stuck_or_inverted_dc_is_named() {
    let folder = Folder::new();
    for (panel, trace) in runs() {
        let sound = Analyser::spi4(&trace);
        for (analyser, cause) in [
            (
                sound.clone().rewired(|pins| pins | 1 << DC),
                "D/C is stuck high",
            ),
            (
                sound.clone().rewired(|pins| pins & !(1 << DC)),
                "D/C is stuck low",
            ),
            (sound.rewired(|pins| pins ^ 1 << DC), "D/C is inverted"),
        ] {
            let report = folder.report(analyser.session(1), panel);
            assert_ends_with_cause(&report, &format!("cause: {cause}"));
        }
    }
}

#[test]
fn bytes_that_the_chip_misreads_are_named() {
    for (panel, trace, cause) in [
        (
            GRAY,
            &color_run()[..],
            "they suit the SSD1331, not the SSD1362",
        ),
        (COLOR, &gray_run(), "they suit the SSD1362, not the SSD1331"),
        (
            "--panel ssd0332-96x64",
            &color_run(),
            "they suit the SSD1331, not the SSD0332",
        ),
        (
            GRAY,
            "C fd\nD 12\nC ae 15\nD 00 7f\nC 75\nD 00 3f\nC 81\nD 2f",
            "parameters are sent with D/C high",
        ),
        (
            GRAY,
            "C 15 00 7f 75 00 3f ff fe 00 01 02",
            "D/C is stuck low",
        ),
        (
            GRAY,
            "D fd 12 81 7f a0 43 a8 3f af",
            "Either D/C is stuck high, or it is inverted",
        ),
        (
            GRAY,
            "D 12 34",
            "Either D/C is stuck high, or the stream starts after",
        ),
        (
            GRAY,
            "C 36 00 3a 05 29\nD 12",
            "Either they are another chip's, or bytes are lost",
        ),
    ] {
        assert_ends_with_cause(&Folder::new().report(trace, panel), cause);
    }
}

#[test]
fn a_capture_taken_mid_run_gives_its_picture_after_the_start_up() {
    let folder = Folder::new();
    for (panel, trace) in runs() {
        folder.report(&trace, &format!("{panel} --raw --out whole.png"));
        let (start_up, rest) = trace.split_at(trace.find(" af\n").unwrap() + 4);
        folder.write("start-up.trace", start_up.as_bytes());

        let capture = Analyser::spi4(rest).session(1);
        assert_ends_with_cause(&folder.report(&capture, panel), "Play that first");
        let both = folder.report(
            &capture,
            &format!("{panel} --expect whole.png start-up.trace"),
        );
        assert_says(&both, "violations: 0");
        assert_omits(&both, "likely cause");
    }
}

#[test]
fn a_fill_that_was_cut_short_is_not_blamed_on_missing_pixels() {
    let trace = "W 100000\nC ad 8e af\nC 25 00 00 5f 3f\nC e3";
    let report = Folder::new().report(trace, COLOR);
    assert_ends_with_cause(&report, "while the accelerator was busy");
    assert_omits(&report, "no pixels were sent");
}

#[test]
fn what_working_drivers_do_too_is_only_a_note() {
    let (folder, color) = (Folder::new(), color_run());
    for (trace, note) in [
        (color.replace(" ad 8e", ""), "note: AD 8E never selects"),
        (
            color + "C 25 00 00 0f 0f\nC e3",
            "note: bytes came while the accelerator",
        ),
    ] {
        let report = folder.report(trace, COLOR);
        assert_says(&report, note);
        assert_omits(&report, "likely cause");
    }
}
