//! A two-colour menu as a whole program: its flash, its RAM with the stack, and its time.

#[path = "../small/src/screen.rs"]
mod screen;

use std::process::Command;

use embedded_graphics::{
    framebuffer::{Framebuffer, buffer_size},
    image::GetPixel,
    pixelcolor::{
        BinaryColor, Gray4,
        raw::{BigEndian, RawU1},
    },
    prelude::*,
};

use crate::{
    Report, Result,
    emulator::{Emulator, Firmware, Recording, output_of},
    figures::{check_pictures, transfers},
    rows::CHIPS,
};

/// Its word on the command line.
pub const NAME: &str = "two-colour-menu";

// The one-bit program's limits, in bytes. It must also be faster than the hand-written one.
/// What `gray_strips` took at commit 602869b, when strips were the only way to fit a small part.
const FLASH_LIMIT: u64 = 13_036;
const RAM_LIMIT: u64 = 3_400;

/// Each row's label and program.
const PROGRAMS: [(&str, &str); 5] = [
    ("hand-written one-bit driver", "hand_written"),
    ("ssd1306 0.10.0, at 128x64", "ssd1306_crate"),
    ("one bit", "one_bit"),
    ("one bit, shadowed", "one_bit_shadowed"),
    ("4-row strips, checksummed", "gray_strips"),
];

pub fn report(report: &mut Report, emulator: &mut Emulator) -> Result<()> {
    report.table("Two-colour menu (limit)", &["flash", "RAM", "µs a frame"]);
    let mut hand_written_time = 0;
    for (label, program) in PROGRAMS {
        let firmware = Firmware {
            package: "small",
            program,
            features: "",
        };
        let recording = emulator.run(firmware, 0, 0)?;
        check(program, &recording).map_err(|error| format!("{label}: {error}"))?;
        let (flash, statics) = sizes(&recording)?;
        let ram = statics + recording.comments("stack").flatten().sum::<u64>();
        let time = recording.mean_time().round() as u64;
        if program == "hand_written" {
            hand_written_time = time;
        }
        let cells = match program {
            "one_bit" => [
                report.judge(flash, FLASH_LIMIT, flash <= FLASH_LIMIT),
                report.judge(ram, RAM_LIMIT, ram <= RAM_LIMIT),
                report.judge(time, hand_written_time, time < hand_written_time),
            ],
            _ => [flash, ram, time].map(|figure| figure.to_string()),
        };
        report.row(label, cells);
    }
    Ok(())
}

/// The bytes of flash, less the boot loader's, and of statics.
fn sizes(recording: &Recording) -> Result<(u64, u64)> {
    let table = output_of(
        Command::new("arm-none-eabi-size")
            .arg("-A")
            .arg(&recording.elf),
    )?;
    let total = |sections: &[&str]| {
        let sizes = table.lines().filter_map(|line| {
            let mut words = line.split_whitespace();
            sections.contains(&words.next()?).then_some(())?;
            words.next()?.parse::<u64>().ok()
        });
        sizes.sum()
    };
    Ok((
        total(&[".vector_table", ".text", ".rodata", ".data"]),
        total(&[".data", ".bss", ".uninit"]),
    ))
}

fn check(program: &str, recording: &Recording) -> Result<()> {
    let frames = recording.frames();
    match program {
        "ssd1306_crate" => check_pages(&frames),
        _ => check_pictures::<Gray4>(CHIPS[0], &frames, program == "hand_written", |n, plain| {
            screen::draw(n as u32, &mut plain.color_converted())
        }),
    }
}

/// The simulator has no SSD1306, so each frame's data must be the whole screen in its order: pages
/// of eight rows, with a byte for each column and the top row in its lowest bit.
fn check_pages(frames: &[&str]) -> Result<()> {
    type Plain = Framebuffer<
        BinaryColor,
        RawU1,
        BigEndian,
        128,
        64,
        { buffer_size::<BinaryColor>(128, 64) },
    >;
    for (trace, n) in frames.iter().zip(0..) {
        let mut plain = Plain::new();
        let Ok(()) = screen::draw(n, &mut plain);
        let byte = |index: i32| {
            let pixel = |bit| plain.pixel(Point::new(index % 128, index / 128 * 8 + bit));
            let lit = (0..8).filter(|&bit| pixel(bit) == Some(BinaryColor::On));
            lit.map(|bit| 1u8 << bit).sum::<u8>()
        };
        let data = transfers(trace).filter(|(is_data, _)| *is_data);
        if !data.flat_map(|(_, bytes)| bytes).eq((0..1024).map(byte)) {
            return Err(format!("frame {n} is wrong").into());
        }
    }
    Ok(())
}
