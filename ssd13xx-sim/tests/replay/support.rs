//! Running the program, and reading traces without its help.

use std::process::Output;

pub use crate::folder::Folder;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_replay");
pub const COLOR: &str = "--panel ssd1331-96x64";
pub const GRAY: &str = "--panel ssd1362-winstar";

/// A chip, whether D/C is high, and a byte.
pub type Received = (usize, bool, u8);

pub enum Event {
    Reset,
    Wait(u64),
    Transfer(Vec<Received>),
}

pub fn events(trace: &str) -> Vec<Event> {
    let mut chip = 0;
    let parse = |line: &str| {
        let mut words = line.split('#').next()?.split_whitespace();
        match words.next()? {
            "R" => Some(Event::Reset),
            "W" => Some(Event::Wait(words.next()?.parse().unwrap())),
            "S" => {
                chip = words.next()?.parse().unwrap();
                None
            }
            kind => {
                let byte = |word| (chip, kind == "D", u8::from_str_radix(word, 16).unwrap());
                Some(Event::Transfer(words.map(byte).collect()))
            }
        }
    };
    trace.lines().filter_map(parse).collect()
}

pub fn bytes_of(trace: &str) -> Vec<Received> {
    let bytes = events(trace).into_iter().flat_map(|event| match event {
        Event::Transfer(bytes) => bytes,
        _ => Vec::new(),
    });
    bytes.collect()
}

/// The exit status, and standard output followed by standard error.
pub fn printed(output: Output) -> (i32, String) {
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    (output.status.code().unwrap(), text)
}

impl Folder {
    pub fn run(&self, arguments: &str) -> (i32, String) {
        printed(self.command(PROGRAM, arguments).output().unwrap())
    }

    /// The report on `file`. Its name has no extension, so its content must tell.
    #[track_caller]
    pub fn report(&self, file: impl AsRef<[u8]>, options: &str) -> String {
        self.write("input", file.as_ref());
        let (status, report) = self.run(&format!("{options} --write-trace out.trace input"));
        assert_eq!(status, 0, "{options}: {report}");
        report
    }

    /// The trace that the latest `report` wrote.
    pub fn trace(&self) -> String {
        String::from_utf8(self.read("out.trace")).unwrap()
    }

    #[track_caller]
    pub fn decode(&self, file: impl AsRef<[u8]>, options: &str) -> Vec<Received> {
        self.report(file, options);
        bytes_of(&self.trace())
    }
}

#[track_caller]
pub fn assert_says(report: &str, words: &str) {
    assert!(report.contains(words), "expected {words:?} in:\n{report}");
}

#[track_caller]
pub fn assert_omits(report: &str, words: &str) {
    assert!(!report.contains(words), "found {words:?} in:\n{report}");
}

#[track_caller]
pub fn assert_ends_with_cause(report: &str, cause: &str) {
    let last = report.lines().last().unwrap();
    let is_named = last.starts_with("likely cause: ") && last.contains(cause);
    assert!(is_named, "expected {cause:?} at the end of:\n{report}");
}

/// The trace of a driver that starts `$preset` on the simulator's `$id`, and draws the test picture.
macro_rules! test_picture {
    ($id:expr, $preset:expr) => {{
        use embedded_graphics::Drawable;

        let sim = ssd13xx_sim::Simulator::new($id).unwrap();
        let ((spi, dc), preset) = (sim.spi4(), $preset);
        let mut frame = vec![0; preset.frame_len()];
        let bus = display_interface_spi::SPIInterface::new(spi, dc);
        let mut display = ssd1362::Display::<_, _, _, _, ssd1362::Blocking>::new(bus, preset)
            .buffered(&mut frame);
        sim.start_trace();
        display
            .reset(&mut sim.reset_pin(), &mut sim.delay())
            .unwrap();
        display.init(&mut sim.delay()).unwrap();
        ssd1362::TestPicture::new().draw(&mut display).unwrap();
        display.flush().unwrap();
        sim.take_trace()
    }};
}
pub(crate) use test_picture;

pub fn gray_run() -> String {
    test_picture!("ssd1362-winstar", ssd1362::panel::WINSTAR_WEA025664A)
}

pub fn color_run() -> String {
    test_picture!("ssd1331-96x64", ssd1331::panel::GENERIC_96X64)
}
