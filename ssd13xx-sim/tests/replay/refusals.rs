//! Broken files and wrong arguments get a clear error, and nothing is lost.

use std::fs::{self, File};

use proptest::{collection::vec, prelude::*, sample::Index};

use crate::{
    analyser::Analyser,
    files::zipped,
    formats::{SHORT, cases},
    support::{COLOR, Folder, PROGRAM, assert_says, printed},
};

const TABLE: &str = "Time [s],SCK,MOSI,DC\n0,0,0,0\n";
const DUMP: &str = "$timescale 1 ns $end\n$var wire 1 a SCL $end\n$var wire 1 b SDA $end\n";
const METADATA: &str = "capturefile=logic-1\nsamplerate=1 MHz\nunitsize=2\nprobe1=SCL\nprobe2=SDA";

/// Expects status 1, and the folder as it was.
#[track_caller]
fn assert_refused(folder: &Folder, file: impl AsRef<[u8]>, cause: &str) {
    folder.write("input", file.as_ref());
    folder.write("old.trace", b"C af\n");
    let (status, error) = folder.run(&format!(
        "{COLOR} --out new.png --write-trace old.trace input"
    ));
    assert_says(&error, &format!("replay: input: {cause}"));
    assert_eq!((status, folder.read("old.trace")), (1, b"C af\n".to_vec()));
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 2);
}

#[test]
fn a_broken_table_is_refused_at_its_line() {
    let folder = Folder::new();
    for (rows, cause) in [
        ("1,0,0", "line 3: expected 4 columns, found 3"),
        (
            "1,0,3.3,0",
            "line 3: expected 0, 1 or X in column 3, found \"3.3\"",
        ),
        (
            "2,1,0,0\n1,0,0,0",
            "line 4: the time goes back, from 2 to 1",
        ),
        ("NaN,1,0,0", "line 3: expected a time as a number"),
        ("1e7,1,0,0", "line 3: the capture is longer than"),
        (&"0".repeat(2 << 20), "line 3: longer than 1048576 bytes"),
    ] {
        assert_refused(&folder, format!("{TABLE}{rows}"), cause);
    }
    assert_refused(
        &folder,
        "Time,SCK,MOSI\n0,0,0",
        "line 1: the time has no unit",
    );
    assert_refused(
        &folder,
        "logic,logic\n0,0",
        "line 1: there is neither a `Time [s]`",
    );
    let grouped = "Time [ns];SCL;SDA\n0;1;1\n25.250;1;0";
    assert_refused(
        &folder,
        grouped,
        "line 3: the time \"25.250\" may have a thousands separator",
    );
    let wide = format!("Time [s]{}", ",a".repeat(1025));
    assert_refused(&folder, wide, "line 1: more than 1024 channels");
}

#[test]
fn a_broken_file_is_not_blamed_on_its_channels() {
    let folder = Folder::new();
    let dump = DUMP.replace("SCL", "D0") + "$enddefinitions $end\n#0 0a 0b\n#1 1a\n#2 0a\n?";
    for (file, cause) in [
        (
            "Time [s],Channel 0,Channel 1\n2026-01-30T14:06:09.1973+00:00,0,0",
            "line 2: expected a time as a number, found \"2026-01-30T14:06:09.1973\"; export without",
        ),
        (
            "#Samples: 2\nTime (s),Data\n0,20\n5e-07,16",
            "line 2: the table has one column",
        ),
        (
            "Time [s],A,B\n0,0,3.3",
            "line 2: expected 0, 1 or X in column 3",
        ),
        (
            &dump,
            "line 8: expected a time or a change, found \"?\"\nAlso, can't tell which",
        ),
        ("i2c-1: Data write: 00", "the list has no I²C address"),
        (
            "; Channels (2/2): SCL, SDA\nlogic,logic,nanoseconds\n1,1,0",
            "can't tell which channels are the clock and the data",
        ),
        (
            "; Samplerate: 1 MHz\n; Channels (2/2): SCL, SDA\nlogic,logic,logic\n0,1,1",
            "can't tell which channels are the clock and the data",
        ),
        ("C ae\nC 81 40/2", "line 2: expected a byte in hex"),
        (
            "type,ack,address,read,data\ndate,true,,,0x00",
            "line 2: expected address or data, found \"date\"",
        ),
        (
            "i2c-1: Address write: 3C\ni2c-1: Data write: 4",
            "line 2: expected a byte like 3C",
        ),
    ] {
        assert_refused(&folder, file, cause);
    }
}

#[test]
fn a_broken_dump_is_refused_at_its_line() {
    let folder = Folder::new();
    for (rest, cause) in [
        ("#0 1a", "line 4: expected $enddefinitions"),
        (
            "$var reg 4000000000 c ram $end\n#0",
            "line 5: expected $end",
        ),
        (
            &"$var reg 32 c r $end\n".repeat(2048),
            "line 2051: more than 65536",
        ),
        (
            "$enddefinitions $end\n#5 1a\n#4 0a",
            "line 6: the time goes back, from 5 to 4",
        ),
        ("$enddefinitions $end\n#5 1a\n?a", "line 6: "),
        (
            &"$scope module deep $end\n".repeat(300),
            "line 208: a name with its scopes is longer",
        ),
    ] {
        assert_refused(&folder, format!("{DUMP}{rest}"), cause);
    }
    let timeless = "$var wire 1 a SCL $end\n$enddefinitions $end";
    assert_refused(&folder, timeless, "line 2: the header gives no $timescale");
}

#[test]
fn a_broken_session_is_refused_at_its_member() {
    let folder = Folder::new();
    let session =
        |metadata: &str, name, samples| zipped(&[("metadata", metadata), (name, samples)]);
    let changed = |old, new| session(&METADATA.replace(old, new), "logic-1-1", "ab");
    let whole = Analyser::spi4(&SHORT.repeat(40)).session(1);
    let mut damaged = whole.clone();
    let name = whole.windows(9).position(|name| name == b"logic-1-7");
    damaged[name.unwrap() + 20] ^= 1;
    for (file, cause) in [
        (
            whole[..whole.len() / 2].to_vec(),
            "the zip file is damaged or cut short",
        ),
        (damaged, "logic-1-7: "),
        (
            changed("1 MHz", "0 Hz"),
            "metadata: \"0 Hz\" is not a sample rate",
        ),
        (changed("size=2", "size=0"), "metadata: unitsize is \"0\""),
        (
            changed("capturefile", "analog"),
            "the session has no logic channels",
        ),
        (
            session(METADATA, "logic-1-2", "ab"),
            "\"logic-1-1\": these samples are missing",
        ),
        (
            session(METADATA, "logic-1-1", "abc"),
            "the samples end inside sample 1",
        ),
    ] {
        assert_refused(&folder, file, cause);
    }
}

#[test]
#[cfg(unix)]
fn a_session_in_a_pipe_is_not_called_damaged() {
    for input in ["-", "/dev/stdin"] {
        let (reader, mut writer) = std::io::pipe().unwrap();
        std::io::Write::write_all(&mut writer, &zipped(&[("metadata", METADATA)])).unwrap();
        drop(writer);
        let mut command = Folder::new().command(PROGRAM, &format!("{COLOR} --out out.png {input}"));
        let (status, error) = printed(command.stdin(reader).output().unwrap());
        assert_says(&error, "can't be read from standard input or a pipe");
        assert_eq!(status, 1);
    }
}

#[test]
fn other_exports_are_refused_with_what_to_export() {
    let folder = Folder::new();
    for decoded in [
        "name,type,start_time,duration,\"mosi\"\n\"SPI\",\"result\",0.1,8e-06,0xAE",
        "Time [s],Packet ID,MOSI,MISO\n0.1,0,0xAE,0x00",
        "spi-1: AE\nspi-1: A0",
        "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n0.1,0,0x3C,0x00,Write,ACK",
    ] {
        assert_refused(
            &folder,
            decoded,
            "this is a decoder's output, which lacks D/C",
        );
    }
    assert_refused(
        &folder,
        zipped(&[("meta.json", "{}")]),
        "this zip file is not a sigrok",
    );
    assert_refused(
        &folder,
        "<SALEAE>\0\0\0\0",
        "this is Saleae's binary export",
    );
    assert_refused(&folder, [0x1F, 0x8B, 8], "the file is compressed");
}

#[test]
fn a_bare_list_of_bytes_is_refused_with_how_to_make_it_a_trace() {
    let folder = Folder::new();
    folder.write("vendor.txt", b"AE A0 72\n");
    let (status, error) = folder.run(&format!("{COLOR} --describe vendor.txt"));
    assert_says(&error, "start each line with `C`");
    assert_eq!(status, 1);
}

#[test]
fn no_output_replaces_an_input_or_a_capture() {
    let (folder, capture) = (Folder::new(), Analyser::spi4(SHORT).session(1));
    folder.write("a.sr", &capture);
    folder.write("a.trace", SHORT.as_bytes());
    fs::hard_link(folder.path("a.trace"), folder.path("link")).unwrap();
    assert_eq!(
        folder
            .run(&format!("{COLOR} --raw --out a.diff.png a.sr"))
            .0,
        0
    );
    for (arguments, cause) in [
        (
            "--write-trace ./a.trace a.sr a.trace",
            "--write-trace would overwrite the trace",
        ),
        ("--out link a.trace", "--out would overwrite the trace"),
        (
            "--write-trace a.trace -",
            "--write-trace would overwrite the trace",
        ),
        (
            "--write-trace a.sr a.trace",
            "--write-trace would overwrite a capture",
        ),
        (
            "--out b --write-trace ./b a.sr",
            "--write-trace would overwrite another output",
        ),
        (
            "--expect a.diff.png --out a.png a.sr",
            "--diff would overwrite the expected picture",
        ),
    ] {
        let mut command = folder.command(PROGRAM, &format!("{COLOR} {arguments}"));
        command.stdin(File::open(folder.path("a.trace")).unwrap());
        let (status, error) = printed(command.output().unwrap());
        assert_says(&error, cause);
        assert_eq!(status, 1);
    }
    assert_eq!(
        (folder.read("a.sr"), folder.read("a.trace")),
        (capture, SHORT.into())
    );
}

#[test]
fn wrong_arguments_are_named() {
    let folder = Folder::new();
    for (arguments, cause) in [
        ("--pins miso=1", "no pin is called \"miso\""),
        ("--pins sck=0,clk=1", "sck is given twice"),
        ("--bus can", "choose from spi4, spi3, i2c"),
        ("--address 0x78", "must be 0x3C or 0x3D"),
        (
            "--accelerator fill=-1us",
            "expected a time such as fill=45ns",
        ),
        ("--reading lenient", "unknown reading `lenient`"),
        ("--diff d.png", "--diff needs --expect"),
        ("- -", "standard input can be read only once"),
    ] {
        let (status, error) = folder.run(&format!("{COLOR} --out out.png {arguments} input"));
        assert_says(&error, cause);
        assert_eq!(status, 2);
    }
}

proptest! {
    #![proptest_config(cases(96))]

    #[test]
    fn a_damaged_file_is_read_or_refused(
        damage in vec(any::<(Index, Option<u8>)>(), 1..4),
        cut in any::<Option<Index>>(),
    ) {
        let folder = Folder::new();
        for mut file in Analyser::spi4(SHORT).in_every_format() {
            for (place, byte) in &damage {
                let at = place.index(file.len());
                file.splice(at..=at, *byte);
            }
            file.truncate(cut.map_or(usize::MAX, |cut| cut.index(file.len())));
            folder.write("input", &file);
            let (status, text) = folder.run(&format!("{COLOR} --write-trace out.trace input"));
            prop_assert!(status == 0 || status == 1 && text.starts_with("replay: input: "), "{text}");
        }
    }
}
