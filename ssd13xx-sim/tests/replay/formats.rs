//! Each file format, also as other programs write it.

use std::fs::File;

use proptest::{collection::vec, prelude::*, sample::select, test_runner::Config};
use ssd13xx_sim::Bus;

use crate::{
    analyser::{Analyser, RESET, SELECT},
    support::{COLOR, Folder, GRAY, PROGRAM, assert_says, bytes_of, printed},
};

pub const SHORT: &str = "C a0 72\nD f8 00 07 e0\nC af\n";

pub fn cases(cases: u32) -> Config {
    Config {
        failure_persistence: None,
        ..Config::with_cases(cases)
    }
}

fn any_trace() -> impl Strategy<Value = String> {
    let transfer = (select(vec!["C", "D"]), vec(any::<u8>(), 1..12)).prop_map(|(kind, bytes)| {
        let bytes = String::from_iter(bytes.iter().map(|byte| format!(" {byte:02x}")));
        format!("{kind}{bytes}\n")
    });
    let wait = (1..300).prop_map(|time| format!("W {time}\n"));
    let line = prop_oneof![8 => transfer, 2 => wait, 1 => Just("R\n".to_owned())];
    // A rest at the start shows that no byte is cut.
    vec(line, 1..8).prop_map(|lines| format!("W 400\n{}", lines.concat()))
}

fn any_analyser() -> impl Strategy<Value = Analyser> {
    let buses = select(vec![Bus::Spi4, Bus::Spi3, Bus::I2c]);
    let settings = (
        buses,
        select(vec![0, 3]),
        1..7_u64,
        0x3C..=0x3D_u8,
        any::<[bool; 2]>(),
    );
    settings.prop_flat_map(|(bus, mode, half_period, address, dropped)| {
        let mut analyser = Analyser {
            mode,
            half_period,
            address,
            ..Analyser::on(bus)
        };
        for (pin, _) in [SELECT, RESET]
            .into_iter()
            .zip(dropped)
            .filter(|pair| pair.1)
        {
            analyser = analyser.without(pin);
        }
        let order = Just(analyser.probes.clone()).prop_shuffle();
        order.prop_map(move |probes| Analyser {
            probes,
            ..analyser.clone()
        })
    })
}

proptest! {
    #![proptest_config(cases(96))]

    #[test]
    fn any_traffic_comes_back_from_every_bus_and_format(trace in any_trace(), analyser in any_analyser()) {
        let options = match analyser.bus {
            Bus::Spi3 => format!("{GRAY} --bus spi3"),
            _ => GRAY.to_owned(),
        };
        let (folder, analyser) = (Folder::new(), analyser.play(&trace));
        let sees_resets = analyser.probes.iter().any(|&(pin, _)| pin == RESET);
        let resets = if sees_resets { trace.matches('R').count() } else { 0 };
        for file in analyser.in_every_format() {
            prop_assert_eq!(folder.decode(file, &options), bytes_of(&trace));
            prop_assert_eq!(folder.trace().matches('R').count(), resets);
        }
    }
}

#[test]
fn a_session_may_have_samples_of_any_size() {
    let folder = Folder::new();
    for size in 1..=8 {
        assert_eq!(
            folder.decode(Analyser::spi4(SHORT).session(size), COLOR),
            bytes_of(SHORT)
        );
    }
}

#[test]
fn a_table_that_a_spreadsheet_saved_gives_the_same_report_and_trace() {
    let folder = Folder::new();
    let analyser = Analyser {
        sample_rate: 2_500_000,
        ..Analyser::on(Bus::Spi4)
    };
    let analyser = analyser.play(&format!("W 100\nR\n{SHORT}"));
    for table in [analyser.sigrok_csv(), analyser.saleae_csv()] {
        let expected = (folder.report(&table, COLOR), folder.trace());
        assert_eq!(bytes_of(&expected.1), bytes_of(SHORT));
        let each_line = |change: &dyn Fn(&str) -> String| {
            String::from_iter(table.lines().map(|line| change(line) + "\r\n"))
        };
        let european = |line: &str| {
            line.replace(',', ";")
                .replace(".0", ",0")
                .replace(".5 M", ",5 M")
        };
        let tabbed = format!("\u{FEFF}{}", table.replace(',', "\t"));
        for (form, file) in [
            (
                "a mark",
                format!("\u{FEFF}{}", each_line(&str::to_owned)).into_bytes(),
            ),
            ("decimal commas", each_line(&european).into()),
            (
                "padding",
                each_line(&|line| format!("{line},,\r\n,,,,,,")).into(),
            ),
            (
                "quotes",
                each_line(&|line| format!("\"{}\"", line.replace(',', "\",\""))).into(),
            ),
            ("a title", format!("Bench 2, (3, 4)\n\n{table}").into()),
            (
                "UTF-16",
                tabbed.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            ),
        ] {
            assert_eq!(
                (folder.report(file, COLOR), folder.trace()),
                expected,
                "{form}"
            );
        }
    }
}

#[test]
fn the_time_may_be_in_any_column() {
    let (folder, table) = (
        Folder::new(),
        Analyser::spi4(&format!("R\n{SHORT}")).saleae_csv(),
    );
    let expected = (folder.report(&table, COLOR), folder.trace());
    for turn in 1..6 {
        let turned = String::from_iter(table.lines().map(|line| {
            let mut cells = Vec::from_iter(line.split(','));
            cells.rotate_left(turn);
            cells.join(",") + "\n"
        }));
        assert_eq!((folder.report(turned, COLOR), folder.trace()), expected);
    }
}

#[test]
fn rounded_times_keep_their_bytes_and_get_a_warning() {
    let rounded = String::from_iter(Analyser::spi4(SHORT).saleae_csv().lines().map(|line| {
        let (time, levels) = line.split_once(',').unwrap();
        let time = time
            .parse()
            .map_or(time.to_owned(), |time: f64| format!("{time:.5}"));
        format!("{time},{levels}\n")
    }));
    let folder = Folder::new();
    assert_says(
        &folder.report(rounded, COLOR),
        "If a spreadsheet rounded them",
    );
    assert_eq!(bytes_of(&folder.trace()), bytes_of(SHORT));
}

#[test]
fn a_dump_may_have_scopes_vectors_and_unknown_levels() {
    let mut dump = String::from(
        "$timescale\n 1us\n$end\n$scope module bench $end\n$var reg 1 c clk $end\n\
         $var real 64 r volts $end\n$scope module mcu $end\n$upscope $end\n\
         $scope module oled $end\n$var wire 1 k sclk $end\n\
         $var wire 32 v pins [31:0] $end\n$upscope $end\n$upscope $end\n$enddefinitions $end\n\
         #0\n$dumpvars\nxk\nbx v\n0c\nr3.3 r\n$end\n#1\n0k\n",
    );
    // 0xA5 with D/C high, in the vector's upper bit.
    for (time, bit) in (100..).step_by(2).zip([1, 0, 1, 0, 0, 1, 0, 1]) {
        // Only the last change at a time counts.
        let glitch = format!("#{time}\n0k\n#{time}\n1k\n");
        dump += &format!("{glitch}#{time}\n0k\nb1{bit} v\n#{}\n1k\n", time + 1);
    }
    let options = format!("{COLOR} --pins mosi=pins[0],dc=bench.oled.pins[1]");
    assert_eq!(Folder::new().decode(dump, &options), bytes_of("D a5"));
}

#[test]
fn a_dump_may_have_what_hdl_simulators_add_to_the_standard() {
    let mut dump = String::from(
        "$timescale 1 fs $end\n$attrbegin misc 02 STD_LOGIC 1028 $end\n$scope struct bus $end\n\
         $var logic 1 ! sck $end\n$var reg 2 \" pins[4:5] $end\n$var logic 6 $ fixed [3:-2] $end\n\
         $var string 0 % state $end\n$var reg 1 # cs $end\n$upscope $end\n$enddefinitions $end\n\
         #0\nU!\nbUW \"\nH#\nsidle %\n#1000000000\nL!\n$comment #0 $end\nb-- \"\n#2000000000\nL#\n",
    );
    for (time, bit) in (100..).step_by(2).zip("HLHLLHLH".chars()) {
        let rise = time + 1;
        dump += &format!("#{time}000000000\n0!\nbh{bit} \"\n#{rise}000000000\nH!\n");
    }
    let options = format!("{COLOR} --pins dc=pins[4],mosi=pins[5]");
    assert_eq!(Folder::new().decode(dump, &options), bytes_of("D a5"));
}

#[test]
fn an_open_drain_line_in_a_dump_floats_high() {
    let dump = Analyser::on(Bus::I2c).play(SHORT).vcd();
    let file = dump.replace(" 1!", " z!").replace(" 1\"", " z\"");
    assert!(file.contains('z'));
    assert_eq!(Folder::new().decode(file, GRAY), bytes_of(SHORT));
}

#[test]
fn a_dump_has_the_sample_rate_that_sigrok_notes() {
    let comments =
        "$comment Acquisition with 5/8 channels at 2 MHz $end\n$comment SPI at 9 MHz $end\n";
    let file = comments.to_owned() + &Analyser::spi4(SHORT).vcd();
    assert_says(&Folder::new().report(file, COLOR), "2 MHz is too low");
}

#[test]
fn sigroks_times_are_read_by_its_version() {
    let (folder, trace) = (Folder::new(), "C ae\nW 50000\nC af");
    let analyser = Analyser {
        sample_rate: 24_000_000,
        half_period: 12,
        ..Analyser::on(Bus::Spi4)
    };
    let analyser = analyser.play(trace);
    folder.report(analyser.session(1), COLOR);
    let wait = |trace: String| trace.lines().nth_back(1).unwrap().to_owned();
    let expected = wait(folder.trace());
    assert!(expected.starts_with("W 500"), "{expected}");
    for (version, heading, nanoseconds) in [
        ("libsigrok 0.5.2", "nanoseconds", 41.0),
        ("libsigrok 0.5.2", "Time", 41.0),
        ("libsigrok 0.6.0-git-0aa944d", "nanoseconds", 1e3 / 24.0),
        ("libsigrok 0.6.0-git-0aa944d", "Time", 1e3 / 24.0),
        ("libsigrok4DSL 0.2.0", "Time(ns)", 1e3 / 24.0),
    ] {
        let mut table = format!(
            "; CSV generated by {version}\n; Samplerate: 24 MHz\n{heading},SCK,MOSI,CS,DC,RES\n"
        );
        for &(at, levels) in &analyser.changes {
            table += &format!("{:.0},{}", at as f64 * nanoseconds, analyser.row(levels));
        }
        folder.report(table, COLOR);
        assert_eq!(wait(folder.trace()), expected, "{version}, {heading}");
    }
}

#[test]
fn sigroks_trigger_column_does_not_hide_the_names() {
    let table = Analyser::spi4(SHORT).sigrok_csv();
    let (comments, rest) = table.split_once("logic,logic,logic,logic,logic\n").unwrap();
    for header in ["logic,logic,logic,logic,logic,Trigger\n", ""] {
        let file = format!("{comments}{header}{}", rest.replace('\n', ",0\n"));
        assert_eq!(Folder::new().decode(file, COLOR), bytes_of(SHORT));
    }
}

#[test]
fn an_i2c_decoders_list_is_read() {
    let lines = "Start,0,Write,Address write: 3C,ACK,Data write: 00,Data write: AB,Data write: 01,\
                 Stop,Address write: 48,Data write: 40,Address write: 3D,NACK,\
                 Address write: 3C,NACK,Data write: 40,Data write: 11,\
                 Address read: 3C,\
                 Data read: 40,Address write: 3C,Data write: 40,Data write: F0";
    let listed =
        |prefix| String::from_iter(lines.split(',').map(|line| format!("{prefix}{line}\n")));
    let table = "name,type,start_time,duration,\"ack\",\"address\",\"read\",\"data\"\n\
                 I2C,start,0,0,,,,\nI2C,address,0,0,false,0x3D,false,\n\
                 I2C,address,0,0,true,0x3C,false,\nI2C,data,0,0,true,,,0x00\nUART,data,0,0,,,,A\n\
                 I2C,data,0,0,true,,,0xAB\nI2C,data,0,0,true,,,0x01\nI2C,stop,0,0,,,,\n\
                 I2C,address,0,0,true,0x3C,false,\nI2C,data,0,0,true,,,0x40\nI2C,data,0,0,true,,,0xF0";
    let folder = Folder::new();
    for file in [
        listed("i2c-1: "),
        listed("120-184 I²C: Address/Data: "),
        listed("i2c-1: ").replace("write: 3C", "write: 78"),
        table.to_owned(),
    ] {
        let report = folder.report(file, GRAY);
        assert_says(&report, "waits and the clock are not checked");
        assert_says(&report, "violations: 0");
        assert_eq!(bytes_of(&folder.trace()), bytes_of("C ab 01\nD f0"));
    }
}

#[test]
fn a_gap_in_a_table_is_reported_and_the_rest_is_read() {
    let table = Analyser::spi4("C a0 72\nW 1000\nD 12 34").saleae_csv();
    let (before, after) = table.split_at(table.find("\n0.0009").unwrap());
    let idle = "0.0006,0,0,1,0,1";
    let folder = Folder::new();
    let report = folder.report(format!("{before}\n0.0005,X,X,X,X,X\n{idle}{after}"), COLOR);
    assert_says(&report, "warning: the capture has 1 gap");
    assert_eq!(bytes_of(&folder.trace()), bytes_of("C a0 72\nD 12 34"));
}

#[test]
fn text_may_come_on_standard_input() {
    let folder = Folder::new();
    folder.write("input", Analyser::spi4(SHORT).vcd().as_bytes());
    let mut command = folder.command(PROGRAM, &format!("{COLOR} --write-trace out.trace -"));
    command.stdin(File::open(folder.path("input")).unwrap());
    assert_eq!(printed(command.output().unwrap()).0, 0);
    assert_eq!(bytes_of(&folder.trace()), bytes_of(SHORT));
}
