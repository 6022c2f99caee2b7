//! Finding the pins, and the controller's bytes among what they carry.

use ssd13xx_sim::Bus;

use crate::{
    analyser::{Analyser, DC, RESET, SELECT, bits},
    formats::SHORT,
    support::{COLOR, Folder, GRAY, assert_ends_with_cause, assert_omits, assert_says, bytes_of},
};

const PAIR: &str = "--panel ssd1320-320x132";

#[test]
fn unnamed_channels_are_listed_with_a_flag_that_works() {
    let (folder, trace) = (Folder::new(), "R\nC ae a0 53\nD 12 34 56 78\nC af\n");
    for bus in [Bus::Spi4, Bus::Spi3, Bus::I2c] {
        let mut analyser = Analyser::on(bus).play(trace);
        analyser.probes.rotate_left(2);
        let names = [
            "Channel 0",
            "Channel 1",
            "Channel 2",
            "Channel 3",
            "Channel 4",
        ];
        (analyser.probes.iter_mut().zip(names)).for_each(|(probe, name)| probe.1 = name);
        for file in [
            analyser.session(1),
            analyser.vcd().into(),
            analyser.saleae_csv().into(),
        ] {
            folder.write("input", &file);
            let (status, error) = folder.run(&format!("{GRAY} --out out.png input"));
            assert_eq!(status, 1);
            assert_says(&error, "2  Channel 2");
            let (_, flags) = error.split_once("try: ").expect(&error);
            assert_eq!(
                folder.decode(file, &format!("{GRAY} {flags}")),
                bytes_of(trace)
            );
            assert_says(&folder.trace(), "R\n");
        }
    }
}

#[test]
fn another_spi_device_is_left_out() {
    let analyser = Analyser::spi4("C a0\nS 1\nD ff ff\nS 0\nC 72");
    assert_eq!(
        Folder::new().decode(analyser.vcd(), COLOR),
        bytes_of("C a0 72")
    );
}

#[test]
fn a_second_select_reaches_the_second_chip() {
    let (folder, trace) = (Folder::new(), "C ae\nS 1\nC a1\nD 12\nS 0\nD 34\n");
    let both = Analyser::spi4(trace).with_second_select();
    assert_eq!(folder.decode(both.vcd(), PAIR), bytes_of(trace));
    let report = folder.report(Analyser::spi4(trace).vcd(), PAIR);
    assert_says(&report, "warning: the second chip gets nothing");
}

#[test]
fn nine_bit_words_may_be_padded_to_whole_bytes() {
    let mut analyser = Analyser::on(Bus::Spi3).play("");
    for _ in 0..2 {
        let words = [0x0A0, 0x053, 0x1FF]
            .into_iter()
            .flat_map(|word| bits(word, 9));
        analyser.spi_bits(0, words.chain(bits(0, 5)));
    }
    let folder = Folder::new();
    assert_omits(
        &folder.report(analyser.vcd(), &format!("{GRAY} --bus spi3")),
        "warning",
    );
    assert_eq!(
        bytes_of(&folder.trace()),
        bytes_of(&"C a0 53\nD ff\n".repeat(2))
    );
}

#[test]
fn i2c_keeps_only_what_is_written_to_the_display() {
    let mut analyser = Analyser::on(Bus::I2c).play("");
    // A sensor, whose bytes look like the display's address and a command.
    analyser.i2c_message(&[0x90, 0x78, 0x00, 0xAE], true);
    analyser.i2c_message(&[0x78], false);
    // One command at a time, and then data.
    analyser.i2c_message(&[0x7A, 0x80, 0x81, 0x80, 0x7F, 0x40, 0x80, 0x00], true);
    analyser.i2c_message(&[0x7B, 0x40, 0x55], true);
    analyser.i2c_message(&[0x78, 0x00, 0xAF], true);

    let folder = Folder::new();
    assert_says(
        &folder.report(analyser.vcd(), GRAY),
        "--address 0x3C shows it",
    );
    assert_eq!(bytes_of(&folder.trace()), bytes_of("C 81 7f\nD 80 00"));
    let other = folder.decode(analyser.vcd(), &format!("{GRAY} --address 0x3c"));
    assert_eq!(other, bytes_of("C af"));
}

#[test]
fn a_capture_that_starts_inside_a_byte_loses_only_that_byte() {
    let (folder, whole) = (Folder::new(), Analyser::spi4("D 81 42 24\nC a0 72"));
    for analyser in [whole.clone(), whole.without(SELECT)] {
        for edge in 1..8 {
            let report = folder.report(analyser.clone().after_edge(edge).vcd(), COLOR);
            assert_says(
                &report,
                &format!("starts inside a byte; skipped {} bit", 8 - edge),
            );
            assert_eq!(bytes_of(&folder.trace()), bytes_of("D 42 24\nC a0 72"));
        }
        assert_omits(
            &folder.report(analyser.after_edge(8).vcd(), COLOR),
            "warning",
        );
    }
    let message = Analyser::on(Bus::I2c).play("D 81 42\nC a4").after_edge(12);
    assert_says(&folder.report(message.vcd(), GRAY), "starts inside a byte");
    assert_eq!(bytes_of(&folder.trace()), bytes_of("C a4"));
}

#[test]
fn faults_of_the_signals_are_named() {
    let trace = SHORT.repeat(4);
    let spi = |mode| {
        Analyser {
            mode,
            ..Analyser::on(Bus::Spi4)
        }
        .play(&trace)
    };
    let i2c = |first, acknowledged| {
        let mut analyser = Analyser::on(Bus::I2c).play("");
        analyser.i2c_message(&[first], acknowledged);
        analyser
    };
    let swapped = |pins: u8| pins & !0b11 | (pins & 0b01) << 1 | (pins & 0b10) >> 1;
    let mut nine_bits = Analyser::on(Bus::Spi3).play(&trace);
    nine_bits.probes.push((DC, "DC"));
    let mut cut_short = Analyser::spi4("");
    cut_short.spi_bits(0, bits(0xAE55, 13));
    let folder = Folder::new();
    for (analyser, panel, cause) in [
        (spi(1), COLOR, "Use SPI mode 0 or 3"),
        (spi(2), COLOR, "Use SPI mode 0 or 3"),
        (
            spi(0).rewired(|pins| pins | 1),
            COLOR,
            "the clock never moves",
        ),
        (
            spi(0).rewired(|pins| pins ^ 1 << SELECT),
            COLOR,
            "CS# is never low",
        ),
        (
            spi(0).rewired(|pins| pins & !(1 << RESET)),
            COLOR,
            "RES# is low",
        ),
        (spi(0).rewired(swapped), COLOR, "the two are swapped"),
        (spi(3).rewired(swapped), COLOR, "the two are swapped"),
        (nine_bits, GRAY, "add --bus spi3"),
        (cut_short, COLOR, "CS# rises before the bus has drained"),
        (i2c(0x78, false), GRAY, "nothing acknowledges address 0x3C"),
        (i2c(0xF0, false), GRAY, "a module marked 0x78 is at 0x3C"),
        (
            Analyser::on(Bus::I2c).play(&trace),
            COLOR,
            "a real one would stay dark",
        ),
    ] {
        assert_ends_with_cause(&folder.report(analyser.session(1), panel), cause);
    }
}
