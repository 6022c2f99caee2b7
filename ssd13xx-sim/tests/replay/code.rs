//! Start-up code, in the forms that vendors publish.

use proptest::{
    prelude::*,
    test_runner::{Config, TestRunner},
};

use crate::support::{COLOR, Folder, assert_omits, assert_says, bytes_of};

const START_UP: &str = "C ae a0 72 81 55 15 00 5f af";

#[test]
fn each_form_gives_the_same_bytes() {
    let folder = Folder::new();
    for code in [
        "0xAE, 0xA0, 0x72, 0x81, 85, 0x15, 0, 95, 0xAF",
        "[174, 0b1010_0000, 0x72,  # if red is blue, try 0x76\n 0x81, 85, 0x15, 0, 95, 0xAF]",
        "C 0xAE, // off\nC 0xA0, /* # remap */ 0x72\n/* rest */ C 81 55 15 00 5f af # /*",
        "const uint8_t logo[] = {1, 2};\nconst uint8_t init_seq[9] PROGMEM = {
            0XAEu, /* value,\n duration */ 0x0a0, B01110010, (uint8_t)0x81, 85, 0x15, 00, 95, 0xAF };
         void oled_init() { for (int i = 0; i < 9; i++) cmd(init_seq[i]); }",
        "#define OFF (0xAE) // sleep\n#define LEVEL NORMAL\nenum { NORMAL = 85, ON = 0xAF };
         #define switch_on Write_Command(ON)
         void Write_Command(char c);
         void fill_window(char first, char last) { Write_Command(0x15); Write_Command(first); Write_Command(last); }
         void wipe_clean() { while (more) writeData(0); }
         void Oled::begin() {
             if (rst) { digitalWrite(rst, LOW); delay(2); }
             CS = 0;
             Write_Command(OFF); // Write_Command(0xAC);
             OLED_WR_Byte(0xA0, OLED_CMD); ssd1331_cmd(&oled, 0x72);
             // Write_Command(0xA7);
             OLED_WriteReg(0x81, LEVEL);
             fill_window(0, 95);
             wipe_clean();
             switch_on;
         }",
        "_OFF = const(0xAE)\nclass Oled:\n  def off(self):\n    self.command(_OFF)\n
  def _init(self) -> None:\n    \"\"\"Doesn't call command(0xA7).\"\"\"\n    self.off()
    if self.rst:\n      self.rst(1)\n    self.cs(0)\n    self.command(0xA0, 0x72,  # remap\n      0x81, 85)
    self._cmd(0x15, [0, 95])\n    self.command(0xAF)\n  def invert(self):\n    self.command(0xA7)",
        "void set(char a, char b) { cmd(a); cmd(b); }\nvoid off() { cmd(0xAE); return; }
         int rest() { set(0x15, 0); cmd(95); return cmd(0xAF); }
         int init() { off(); if (failed) return -1; CS_LOW; int STATUS; set(0xA0, 0x72); set(0x81, 85); rest(); }",
        "#ifndef OLED_H\nchar init[] = {0xAE, 0xA0, 0x72, 0x81, 85, 0x15, 0, 95, 0xAF};\n#endif
         void clear() { cmd(0x25); }\nvoid dim() { cmd(0xAC); }\nvoid start() { send(init); clear(); }",
        "def init(self):\n  for byte in (0xAE, 0xA0, 0x72, 0x81, 85, 0x15, 0, 95, 0xAF):\n    self.cmd(byte)\n  self.show()\ndef show(self):\n  self.cmd(0x15, 0, self.last)",
        r#"_INIT = (b"\xAE\x00" # off
            b"\xA0\x81\x72\x0A" b'\x81\x01U' b"\x15\x02\x00\x5F\xAF\x00")"#,
        "#define CMD_DELAY 0x80\nuint8_t list[] = {5, 0xAE, CMD_DELAY, 255, 0xA0, 1 + CMD_DELAY, 0x72, 9,
            0x81, 1, 85, 0x15, 2, 0, 95, 0xAF, 0};",
        "uint8_t list[] = {0xAE, 0x80, 0xA0, 1, 0x72, 0x81, 1, 85, 0x15, 2, 0, 95, 0xAF, 0x80, 0};",
        "uint8_t list[] = {1, 0xAE, 2, 0xA0, 0x72, 2, 0x81, 85, 3, 0x15, 0, 95, 1, 0xAF, 0};",
        "uint8_t init_seq[] = { U8X8_START_TRANSFER(), U8X8_C(0x0ae), U8X8_CA(0xa0, 0x72), U8X8_DLY(1),
            U8X8_END_TRANSFER(), U8X8_START_TRANSFER(),
            U8X8_C(0x81), U8X8_A(85), U8X8_CAA(0x15, 0, 95), U8X8_C(0xaf), U8X8_END() };",
        "{0xAE, 0xA0, 0x72, 0x81, 85, 0x15, 0, 95, 0xAF}",
        "#define OFF 0xAE\n[OFF, // off\n0xA0, 0x72, 0x81, 85, 0x15, 0, 95, 0xAF]",
        "char seq[] = \"\\xAE\\xA0\\x72\\x81\\\n\\x55\" \"\\x15\\x00\\x5F\\xAF\";\nf();",
        "ON = 0xAF\n# define ON as you like\n'''Not\ncmd(0xA7)'''\ncmd(0xAE, 0xA0, b'r', 0x81, 85, 0x15, 0, 95, ON)",
        "char seq[] = {0xAE, 0xA0, 0x72, 0x81, 85, 0x15, 0, 95, 0xAF};\nvoid spi_init() { CS = 1; }
         void play() { while (i < 9) cmd(seq[i++]); }\nvoid init() { play(); }",
        "void cmd(char c);\nvoid clear() { cmd(0x25); while (more) cmd(0); }\n# define ON 0xAF
         #define SET(a, b) cmd(a); \\\n cmd(b)
         cmd(dev, 0xAE // off\n); SET(0xA0, 0x72); clear(); int mask = 0x80; if (ON) CS = 0;
         #ifdef DEBUG\n printf(\"\\\"\");\n#else\n CS = 1;\n#endif
         cmd(&ctx, 0x81); cmd(&ctx, 85); cmd(0x15, 0, 95); cmd(ON); // on \\\n\nSerial.begin(9600);",
        &format!("#if OLED\nvoid init_rest() {{ cmd(0x81, 85, 0x15, 0, 95, 0xAF); }}
            void init() {{ cmd(0xAE, 0xA0, 0x72); {} init_rest(); }}\n#endif", "CS(1);".repeat(40)),
    ] {
        assert_eq!(folder.decode(code, COLOR), bytes_of(START_UP), "{code}");
    }
}

#[test]
fn the_report_shows_what_was_understood() {
    let code = "void dim() { cmd(0xAC); }\nvoid init() {\n SPI.begin();\n cmd(0x81);\n cmd(47);
        delay_ms(2); delayMicroseconds(3); time.sleep(0.1);\n write_data(0x12, 0x34);\n cmd(0xD1);\n}";
    assert_says(
        &Folder::new().report(code, COLOR),
        "line 3: # skipped SPI.begin\nline 4: C 81 2f\nline 6: W 2000\nline 6: W 3\n\
         line 6: W 100000\nline 7: D 12 34\nline 8: C d1\nline 8, byte 4: unknown opcode D1\n",
    );
    let calls = "cmd(0xAE);\nif (slow) delay(9);\ncmd(0xA4);\ncmd(0x81);\ndata(1);\ncmd(2);";
    let understood =
        "C ae\nline 2: # skipped delay\nline 3: C a4\nline 4: C 81\nline 5: D 01\nline 6: C 02\n";
    assert_says(&Folder::new().report(calls, COLOR), understood);
    // CircuitPython's delays are in milliseconds, and 255 stands for 500.
    let table = r"INIT = b'\xAE\x80\x0A\xAF\x80\xFF'";
    let waits = "W 10000\nline 1: C af\nline 1: W 500000\n";
    assert_says(&Folder::new().report(table, COLOR), waits);
    let wrapped = "void write_reg(char r, char v) { cmd(r); data(v); }\nvoid init() { write_reg(0xA0, 0x72); }";
    assert_says(&Folder::new().report(wrapped, COLOR), "C a0\nline 1: D 72");
    let note = "note: `init` at line 2 is taken as the start-up";
    assert_says(&Folder::new().report(code, COLOR), note);
}

#[test]
fn what_is_ambiguous_is_refused_with_its_line() {
    let folder = Folder::new();
    let doubling = (0..20).map(|n| {
        format!(
            "void f{n}() {{ f{0}(); f{0}(); {1} }}",
            n + 1,
            ";".repeat(99)
        )
    });
    let doubling = format!("\ncmd(0xAE); f0(); {}", String::from_iter(doubling));
    let deep = format!("cmd(0xAE);\n{}", "([{".repeat(30_000));
    // Each is at fault on its second line.
    for (code, reason) in [
        ("cmd(0xA8);\ncmd(64 - 1);", "`64 - 1` is not a plain number"),
        ("[0xAE,\n0xA8, 126 // 2\n]", "is not a plain number"),
        ("\ninit = [0xAE, 0xA4] * 2", "is not a plain number"),
        ("cmd(0xA8);\ncmd(ROWS);", "`ROWS` has no value"),
        ("cmd(0xA8);\ncmd(063);", "`063` is not a clear number"),
        ("cmd(0xA8);\ncmd(256);", "256 is not a byte"),
        (
            "#define A 1\ncmd(0x81, A);\n#define A 2",
            "another value on line 3",
        ),
        (
            "MODE = 0x72\ncmd(0xA0, MODE)\nMODE |= 4",
            "another value on line 3",
        ),
        (
            "void at(int x) { x += 8;\ncmd(0xA1, x); }\ncmd(0xAE); at(1);",
            "`x` has no value",
        ),
        (
            "cmd(0xAE);\nfor (;;)\n{ cmd(0xAF); }",
            "`for` decides what line 3",
        ),
        (
            "cmd(0xAE);\nif (a) pause(); else\ncmd(0xAF);",
            "`else` decides",
        ),
        (
            "cmd(0xAE)\nif a:\n  b = 1\n  cmd(0xAF)",
            "`if` decides what line 4",
        ),
        ("cmd(0xAE)\nif a: b = 1; cmd(0xAF)", "`if` decides"),
        ("cmd(0xAE)\ncmd(0xA7) if a else None", "`if` decides"),
        ("cmd(0xAE);\na && cmd(0xAF);", "`&&` decides"),
        ("cmd(0xA0);\n#if BGR\ncmd(0x76);\n#endif", "`#if` decides"),
        ("cmd(0xA0, 0x76);\n#else\ncmd(0xA0, 0x72);", "this `#else`"),
        (
            "char a[] = {0xAE,\n# ifdef ON\n0xAF\n# endif\n};",
            "this `#ifdef`",
        ),
        ("a = [0xAE]\nb = [0xAF]", "may be `b`, or `a` at line 1"),
        (
            "void init1() { cmd(0xAE); }\nvoid init2() { cmd(0xAF); }",
            "may be `init2`",
        ),
        (
            "init = [0xAE, 0xA8, 63]\ninit[2] = 47",
            "this changes `init`",
        ),
        (
            "void init() { cmd(0xAF); }\nvoid tune() { cmd(0x81, 9); }",
            "may be `tune`",
        ),
        (
            "void init() { cmd(0xAF); }\nchar rest[] = {0x81, 9};",
            "may be `rest`",
        ),
        (
            "char init[] = {0xAE, 0xA4};\nvoid go() { send(init); cmd(0xAF); }",
            "may be `go`",
        ),
        (
            "char init[] = {0xAE, 0xA4};\nchar on[] = {0xAF};\nvoid go() { send(init); send(on); }",
            "may be `on`",
        ),
        (
            "\n#if 0\nvoid init() { cmd(0xAE); }\n#endif\nvoid go() { cmd(0xAF); }",
            "this `#if`",
        ),
        (
            "own = bytearray(INIT)\nown[1] = 47\nINIT = [0xA8, 63]",
            "this changes `INIT`",
        ),
        (
            "void init() { cmd(0xAE);\nreturn 0;\ncmd(0xAF); }",
            "`return` decides",
        ),
        (
            "void init() { cmd(0xAE);\nif (a) { return; }\ncmd(0xAF); }",
            "`return` decides",
        ),
        (
            "cmd(0xAE);\nif (a) goto on;\ncmd(0xA7);\non: cmd(0xAF);",
            "`goto` decides",
        ),
        ("match kind:\n  case 1:\n    cmd(0xAE)", "`case` decides"),
        (
            "cmd(0xAE);\nSPI1->DR = 0xA7;\ncmd(0xAF);",
            "what `SPI1->DR` sends",
        ),
        ("cmd(0xAE);\nINVERT;\ncmd(0xAF);", "what `INVERT` sends"),
        (
            "cmd(0xAF);\nwrite_data16(0x001F);",
            "what `write_data16` sends",
        ),
        (
            "\ncmd(0xAE); // off \\\ncmd(0xAF);",
            "the next line part of this comment",
        ),
        ("OFF, ON = 0xAE, 0xAF\ncmd(ON)", "another value on line 1"),
        ("cmd(0xAE);\ni2c_write(0x78);", "what `i2c_write` sends"),
        ("cmd(0xAE);\nREPEAT(i) { cmd(0xA4); }", "`REPEAT` decides"),
        ("init = [0xAE]\ninit.append(0xAF)", "this changes `init`"),
        (
            "\nSet_Command_Lock(0x12);\ncmd(0xAF);",
            "what `Set_Command_Lock` sends",
        ),
        (
            "cmd(0xAE);\nset_gamma();\ncmd(0xAF);",
            "what `set_gamma` sends",
        ),
        (
            "gamma = [1, 2]\nspi.write(gamma)\ncmd(0xAF)",
            "what `spi.write` sends",
        ),
        ("cmd(0xAE);\ncmd（0xAF）;", "`0xAF` is in no call"),
        (
            "\ncmd(0x81); //Contrast cmd(0x2F);",
            "this comment holds a call",
        ),
        ("cmd(0xAE);\n/* cmd(0xAF);", "has no end"),
        ("\nchar a[] = {0xAE, 0xA0, 0x72,\n", "not closed"),
        (
            "cmd(0xAE);\ncmd(0x81, 1, 0x7F);",
            "7F is no command of the SSD1331",
        ),
        ("0xAE, 0xA0, 0x72,\n0xD5, 0x80", "D5 is no command"),
        (
            "0xAE, 0, 0xA4, 0,\n0xA0, 2, 0x72, 0",
            "A0 has 1 parameters, not 2",
        ),
        ("0xAE, 0xA4,\n0x15, 0", "ends inside a command"),
        ("\n0x81, 1, 0xAF", "both with lengths and without"),
        ("void a() {\ncmd(0xAE); a(); }", "too much code"),
        (&doubling, "too much code"),
        (&deep, "too much code"),
        ("cmd(0xA8);\ncmd(010);", "`010` is not a clear number"),
        ("cmd(&a, 0x81);\ncmd(&b, 1);", "`&b` may point to the bytes"),
        ("cmd(0xAF);\ndata(&row, 192);", "`&row` may point"),
        ("A = 1\ncmd(0x81, A + 1)", "is not a plain number"),
        ("DELAY = 128\n[0xAE, DELAY - 1]", "is not a plain number"),
        ("cmd(0x81)\ncmd(bytes(1))", "is not a plain number"),
        ("cmd(0x81);\ncmd(&levels[0], 1);", "is not a plain number"),
        ("A = 1\ncmd(0x81, A)\nA <<= 1", "another value on line 3"),
        ("a = b'\\x81\\\n\\n'", "`\\x` and two digits"),
        ("\na = b'\\x81\\x1U'", "`\\x` and two digits"),
        ("\na = [0xAE, 0xA4), 0xAF]", "is not a plain number"),
        ("3, 0xAE, 0,\n0xAF, 0", "2 commands, but starts with 3"),
        ("init = [0xAE]\nfor b in [0xAF]: c = b", "may be the list"),
        (
            "\n#ifdef A\nCS = 0;\ncmd(0xA7);\n#endif",
            "`#ifdef` decides",
        ),
        ("cmd(0xA7);\n#else\nCS = 0;\n#endif", "side of this `#else`"),
        ("\ninit = [0]", "00 is no command"),
        ("cmd(0x81);\ncmd(\\12);", "is not a plain number"),
        ("CS = 0;\n#else\ncmd(0xA7);", "`#else` decides"),
        ("cmd(0xAE);\nok = (a && cmd(0xA7));", "decides"),
        ("cmd(0xAE);\nspi_send(0xA7);", "what `spi_send` sends"),
        ("cmd(0xAE);\nput(0xA7, cmd); cmd(0xAF);", "what `put` sends"),
        (
            "def on():\n put(b'\\xAF')\ncmd(0xAE); on()",
            "what `put` sends",
        ),
        (
            "cmd(0xAE);\nput(0xA7);\nvoid put(char c) { SPDR = c; }",
            "what `put` sends",
        ),
    ] {
        folder.write("input", code.as_bytes());
        let (status, error) = folder.run(&format!("{COLOR} --describe input"));
        assert_eq!(status, 1, "{code}: {error}");
        assert_says(&error, "input: line 2: ");
        assert_says(&error, reason);
    }
}

#[test]
fn a_huge_file_of_code_is_refused() {
    let (folder, comment) = (Folder::new(), format!("//{}\n", "-".repeat(999)));
    folder.write(
        "input",
        format!("cmd(0xAE);\n{}", comment.repeat(4200)).as_bytes(),
    );
    assert_says(
        &folder.run(&format!("{COLOR} --describe input")).1,
        "over 4 MiB",
    );
}

#[test]
fn a_trace_that_may_mean_decimal_is_read_as_hex_with_a_warning() {
    let folder = Folder::new();
    for trace in ["C ae\nC 0x81, 85", "C 0x81\nC 85", "\nC 81 85\nC 0xAF"] {
        assert_says(&folder.report(trace, COLOR), "warning: line 2: `8");
        assert_says(&folder.trace(), "85");
    }
    for trace in [
        "C 81 85",
        "C 0x81 9 # 85",
        "W 85\nC 0xAF",
        "C ae 81 85\nC 0xAF",
    ] {
        assert_omits(&folder.report(trace, COLOR), "warning");
    }
}

/// The SSD1331's commands, with their numbers of parameters (Table 10).
const COMMANDS: [(u8, usize); 6] = [
    (0xA4, 0),
    (0xAF, 0),
    (0x81, 1),
    (0xA0, 1),
    (0x15, 2),
    (0xAB, 5),
];
/// Each is in Windows-1252 or Shift JIS, or looks like code.
const COMMENTS: [&[u8]; 5] = [
    b"",
    b"50 \xB5s",
    b"\x95\x5C",
    b"if it's {0x12, (\"",
    b"0xA7, value, time",
];

/// Code in one of four forms. `styles` pick each number's spelling, and each line's comment.
fn written(commands: &[Vec<u8>], form: usize, styles: &[usize]) -> Vec<u8> {
    let mut styles = styles.iter().cycle();
    let (start, end, marker) = [
        ("void init(void)\n{\n", "}", "//"),
        ("def init(self):\n", "", "#"),
        ("const char init[] = {\n", "};", "//"),
        ("INIT = [\n", "]", "#"),
    ][form];
    let mut file = Vec::from(start);
    for command in commands {
        let mut bytes = command.clone();
        if form == 3 {
            bytes.insert(1, command.len() as u8 - 1);
        }
        let numbers = Vec::from_iter(bytes.iter().map(|byte| match styles.next().unwrap() % 3 {
            0 => format!("{byte:#04X}"),
            1 => format!("{byte}"),
            _ => format!("{byte:#b}"),
        }));
        let line = match form {
            0 => String::from_iter(
                numbers
                    .iter()
                    .map(|number| format!("sendCmd ( {number} );")),
            ),
            1 => format!("self.command({})", numbers.join(", ")),
            _ => numbers.join(",") + ",",
        };
        file.extend(format!("\t{line} {marker} ").bytes());
        file.extend(COMMENTS[styles.next().unwrap() % COMMENTS.len()]);
        file.push(b'\n');
    }
    [&file, end.as_bytes()].concat()
}

fn saved(file: &[u8], way: usize) -> Vec<u8> {
    let crlf = Vec::from_iter(file.split(|&byte| byte == b'\n')).join(&b"\r\n"[..]);
    let marked = format!("\u{FEFF}{}", String::from_utf8_lossy(&crlf));
    match way {
        0 => file.into(),
        1 => crlf,
        2 => marked.into(),
        _ => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
    }
}

#[test]
fn any_start_up_is_read_however_it_is_written_and_saved() {
    let folder = Folder::new();
    let command = prop::sample::select(&COMMANDS[..]).prop_flat_map(|(opcode, len)| {
        prop::collection::vec(any::<u8>(), len).prop_map(move |rest| [vec![opcode], rest].concat())
    });
    let commands = prop::collection::vec(command, 0..12);
    let files = (
        commands,
        0..4_usize,
        prop::collection::vec(0..15_usize, 1..9),
        0..4_usize,
    );
    let config = Config {
        failure_persistence: None,
        ..Config::with_cases(200)
    };
    let outcome = TestRunner::new(config).run(&files, |(mut commands, form, styles, way)| {
        // No list with this in it fits two layouts.
        commands.insert(0, vec![0xAE]);
        let file = saved(&written(&commands, form, &styles), way);
        let sent = Vec::from_iter(commands.concat().into_iter().map(|byte| (0, false, byte)));
        prop_assert_eq!(folder.decode(file, COLOR), sent);
        Ok(())
    });
    outcome.unwrap();
}
