//! The likely cause of a dark or garbled screen, on the drivers' streams with one thing spoilt.

use ssd13xx_sim::Bus;

use crate::{
    analyser::{Analyser, DATA, DC, SELECT, bits},
    support::{
        COLOR, Folder, GRAY, assert_ends_with_cause, assert_omits, assert_says, color_run, gray_run,
    },
};

/// An SSD1362's start-up and a few pixels.
const SOUND: &str = "C a0 43\nC 81 7f\nC a8 3f\nC b1 22\nC af\nD 12 34\nD 56 78\n";
/// No chip's commands.
const NOISE: &str = "C 36 00 3a 05 29\n";

/// The report's only cause must start with `start`, and is returned. If that is empty, there is none.
#[track_caller]
fn assert_cause(file: impl AsRef<[u8]>, options: &str, start: &str) -> String {
    let report = Folder::new().report(file, options);
    let causes = Vec::from_iter(report.split("likely cause: ").skip(1));
    assert_eq!(causes.len(), usize::from(!start.is_empty()), "{report}");
    assert!(causes.concat().starts_with(start), "{report}");
    causes.concat()
}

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
    assert_omits(&folder.report("C af ad 8e", COLOR), "never selects");
    assert_omits(&folder.report("", COLOR), "data but no commands");
}

#[test]
fn a_display_that_is_off_is_told_why() {
    let (never, pair) = (
        "the display was never switched on. AF",
        "--panel ssd1320-320x132",
    );
    let off = "the display was switched on, but then off again";
    assert_cause("C af ae", GRAY, &format!("{off}, by AE"));
    assert_cause("C af\nR", GRAY, &format!("{off} by a reset"));
    for trace in ["C ae", "R\nC a4\nD 12", "C a8 1f\nD 12", "C fd 16"] {
        assert_cause(trace, GRAY, never);
    }
    assert_cause("C ae", pair, never);
    let right = format!("on the right chip, {never}");
    assert_cause("C af\nD 12\nS 1\nC a8 83", pair, &right);
    assert_cause(format!("C fd 16 a5 fd 12\n{SOUND}"), GRAY, "");
    let black = "C ad 8e af 25 00 00 5f 3f\nW 9000\nC 25 00 00 5f 3f e3";
    assert_cause(black, COLOR, "bytes came while the accelerator");
}

#[test]
fn the_advice_suits_the_bus() {
    let many = "many of the commands";
    for (bus, dc, garbled) in [
        (Bus::Spi4, "Check its wire", "the SPI mode"),
        (Bus::Spi3, "a word's first bit", "the SPI mode"),
        (Bus::I2c, "in the control byte", "a control byte is wrong"),
    ] {
        let (on, options) = (Analyser::on(bus), format!("{GRAY} --bus {bus}"));
        let file = on.clone().play(&SOUND.replace('C', "D")).vcd();
        assert_says(&assert_cause(file, &options, "D/C is stuck high"), dc);
        let file = on.play(&format!("{NOISE}D 12")).vcd();
        assert_says(&assert_cause(file, &options, many), garbled);
    }
    let file = Analyser::spi4(NOISE).without(SELECT).vcd();
    assert_says(&assert_cause(file, GRAY, many), "out of step");
    for trace in [NOISE.into(), format!("{SOUND}{NOISE}")] {
        assert_says(
            &assert_cause(trace, GRAY, many),
            "pixels arrive with D/C low",
        );
    }
}

#[test]
fn another_chips_driver_is_told_from_a_slip() {
    for page in ["b1 02 10", "10 02 b1"] {
        let sh1106 = format!("C ae d5 80 40 c8 da 12 af\nD 7e\nC {page}\nD 7f");
        assert_says(&assert_cause(sh1106, GRAY, "these are"), "SH1106's");
    }
    let (fed, doubt) = ("C 15\nD 00 7f\nC 75\nD 00 3f\n", "may be another chip's");
    assert_omits(&assert_cause(fed, GRAY, "parameters are sent"), doubt);
    assert_cause(
        format!("{SOUND}C 81\nD 7f"),
        GRAY,
        "data comes while command 81",
    );
}

#[test]
fn a_slow_analyser_is_doubted_only_if_it_could_be_the_cause() {
    // Two samples to a period.
    let slow = |trace: &str| Analyser::spi4(trace).sampled(2_000_000).session(1);
    let (dark, doubt) = (
        SOUND.replace("C af", ""),
        "the analyser may sample too slowly",
    );
    assert_cause(slow(&dark), GRAY, "the display was never");
    assert_cause(slow(&SOUND.replace('C', "D")), GRAY, "D/C is stuck high");
    assert_cause(slow(&format!("{dark}C 36")), GRAY, doubt);
    assert_cause(slow("C a0 43 a4"), GRAY, doubt);
    // An HDL simulator's dump has no samples.
    assert_cause(Analyser::spi4(NOISE).vcd(), GRAY, "many of the commands");
}

#[test]
fn a_part_of_a_run_is_enough_to_name_a_swap_or_an_inversion() {
    let (start_up, _) = SOUND.split_once('D').unwrap();
    for (trace, cause) in [(start_up, "SCK and MOSI"), (NOISE, "the data line moves")] {
        let swap = |pins: u8| pins & !3 | pins >> 1 & 1 | pins << 1 & 2;
        assert_cause(Analyser::spi4(trace).rewired(swap).session(1), GRAY, cause);
    }
    assert_cause("D 15 00 7f 75 00 3f\nC 12 34", GRAY, "D/C is inverted");
}

#[test]
fn a_still_data_line_may_be_black_pixels() {
    let black = "D 00 00 00 00 00 00 00 00\n";
    let (dead, only) = (
        "the data line never moves. Check",
        "the data line never moves. Either",
    );
    assert_cause(Analyser::spi4(black).vcd(), GRAY, only);
    assert_cause(Analyser::spi4(&format!("C 00\n{black}")).vcd(), GRAY, dead);
    assert_cause(
        Analyser::spi4("D 00 00").vcd(),
        GRAY,
        "there are only pixels",
    );
}

#[test]
fn untidy_spi_is_blamed_only_if_it_does_harm() {
    let long = format!("{SOUND}D{}", " 55".repeat(8));
    let late = |samples| Analyser::spi4(&long).shifted(DATA, [samples; 2]);
    assert_cause(
        late(2).session(1),
        GRAY,
        "the data changes in the same sample",
    );
    assert_cause(late(1).sampled(2_000_000).session(1), GRAY, "");
    assert_cause(late(-1).session(1), GRAY, "");
    let (mut at_10_mhz, early) = (late(0), "CS# rises while the clock");
    at_10_mhz.sample_rate *= 10;
    assert_cause(at_10_mhz.session(1), GRAY, "");
    for (trace, samples) in [("C af e3\nD 12 34", -16), ("C 36 af e3\nD 12 34", -35)] {
        let analyser = Analyser::spi4(trace).shifted(SELECT, [0, samples]);
        assert_cause(analyser.session(1), GRAY, early);
    }

    // The chip samples D/C with a byte's last bit.
    let late_dc = Analyser::spi4(SOUND).shifted(DC, [12; 2]);
    assert_cause(late_dc.vcd(), GRAY, "");
    let shared = format!("{SOUND}C 36\n").replace('\n', "\nS 1\nD ff\nS 0\n");
    assert_cause(Analyser::spi4(&shared).vcd(), GRAY, "");

    let cut = "transfers end inside a byte";
    for (stubs, then, cause) in [(1, "", ""), (1, "C 36", cut), (8, "", cut)] {
        let mut analyser = Analyser::spi4(SOUND);
        (0..stubs).for_each(|_| analyser.spi_bits(0, bits(0, 3)));
        assert_cause(analyser.play(then).session(1), GRAY, cause);
    }
}

#[test]
fn a_bus_that_is_not_flushed_is_blamed_though_only_af_is_lost() {
    let sound = Analyser::spi4("C a0 43 81 7f a8 3f b1 22 af\nD 12 34");
    let early_dc = sound.clone().shifted(DC, [0, -20]);
    assert_cause(early_dc.vcd(), GRAY, "D/C changes while bytes");
    let early_select = sound.shifted(SELECT, [0, -35]);
    assert_cause(early_select.vcd(), GRAY, "CS# rises while the clock");
}

#[test]
fn one_odd_i2c_message_is_blamed_only_if_there_is_no_other() {
    for (before, message, cause) in [
        ("", &[0x78, 0xAF][..], "the control byte is missing"),
        (SOUND, &[0x78, 0xAF], ""),
        (SOUND, &[0x78, 0x80, 0xA4, 0xAF], ""),
    ] {
        let mut analyser = Analyser::on(Bus::I2c).play(before);
        analyser.i2c_message(message, true);
        assert_cause(analyser.vcd(), GRAY, cause);
    }
    let late = Analyser::on(Bus::I2c).play("D 12 34 56").after_edge(3);
    assert_cause(late.vcd(), GRAY, "the capture holds no start");
}
