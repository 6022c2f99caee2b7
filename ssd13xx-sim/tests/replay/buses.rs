//! Finding the pins, and the controller's bytes among what they carry.

use ssd13xx_sim::Bus;

use crate::{
    analyser::{Analyser, SELECT, bits},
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
fn a_bus_or_an_address_that_the_module_lacks_is_named() {
    let (folder, i2c) = (Folder::new(), Analyser::on(Bus::I2c).play(SHORT));
    let mut unanswered = Analyser::on(Bus::I2c).play("");
    unanswered.i2c_message(&[0x78], false);
    for analyser in [&i2c, &unanswered] {
        let report = folder.report(analyser.vcd(), COLOR);
        assert_ends_with_cause(&report, "a real one would stay dark");
    }
    let report = folder.report(i2c.vcd(), &format!("{GRAY} --address 0x3D"));
    assert_ends_with_cause(&report, "the messages go to 0x3C");
}

#[test]
fn numbers_that_are_both_names_and_positions_get_a_warning() {
    let folder = Folder::new();
    for names in [["1", "2", "3", "4", "5"], ["D1", "D2", "D3", "D4", "D5"]] {
        let mut analyser = Analyser::spi4(SHORT);
        (analyser.probes.iter_mut().zip(names)).for_each(|(probe, name)| probe.1 = name);
        let run = |pins: &str| folder.report(analyser.saleae_csv(), &format!("{COLOR} {pins}"));

        let report = run("--pins sck=1,mosi=2,cs=3,dc=4");
        assert_ends_with_cause(&report, "cause: the channels' names and positions disagree");
        let by_name = "--pins sck=name:1,mosi=name:2,cs=name:3,dc=name:4";
        assert_says(&report, by_name);
        for pins in [by_name, "--pins sck=0,mosi=1,cs=2,dc=3"] {
            assert_omits(&run(pins), "disagree");
            assert_eq!(bytes_of(&folder.trace()), bytes_of(SHORT));
        }
        let (_, error) = folder.run(&format!("{COLOR} --out out.png --pins res=5 input"));
        assert_says(&error, "name:5 chooses by name");
    }
}
