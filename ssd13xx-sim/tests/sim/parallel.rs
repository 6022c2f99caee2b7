//! The 6800 and 8080 buses.

use std::time::Duration;

use embedded_hal::digital::{InputPin, OutputPin};
use ssd13xx_sim::{Bus, Chip, Error, Panel, Pin, Rule, Simulator, Timing};

use crate::support::*;

const COMMAND: bool = false;
const DATA: bool = true;

/// An MCU that bit-bangs either style of bus.
struct Mcu {
    sim: Simulator,
    is_8080: bool,
    data: Vec<Pin>,
    dc: Pin,
    cs: Pin,
    wr_or_rw: Pin,
    rd_or_e: Pin,
    /// Nanoseconds from D/C# to the strobe, of the strobe, and after it.
    times: [u64; 3],
}

impl Mcu {
    fn new<const WIDTH: usize>(sim: &Simulator, is_8080: bool) -> Self {
        let (data, dc, cs, wr_or_rw, rd_or_e) = if is_8080 {
            let pins = sim.pins_8080::<WIDTH>();
            (pins.data, pins.dc, pins.cs, pins.wr, pins.rd)
        } else {
            let pins = sim.pins_6800::<WIDTH>();
            (pins.data, pins.dc, pins.cs, pins.rw, pins.e)
        };
        sim.start_trace();
        Self {
            sim: sim.clone(),
            is_8080,
            data: data.into(),
            dc,
            cs,
            wr_or_rw,
            rd_or_e,
            times: [30, 250, 100],
        }
    }

    fn wait(&self, nanoseconds: u64) {
        self.sim.advance(Duration::from_nanos(nanoseconds));
    }

    fn put(&mut self, word: u16) -> Result<(), Error> {
        (0..)
            .zip(&mut self.data)
            .try_for_each(|(bit, pin)| pin.set_state((word >> bit & 1 == 1).into()))
    }

    /// Writes `word`, or reads if there is none.
    fn cycle(&mut self, dc: bool, word: Option<u16>) -> Result<u16, Error> {
        self.dc.set_state(dc.into())?;
        if !self.is_8080 {
            self.wr_or_rw.set_state(word.is_none().into())?;
        }
        self.wait(self.times[0]);
        let mut strobe = if self.is_8080 && word.is_some() {
            &self.wr_or_rw
        } else {
            &self.rd_or_e
        }
        .clone();
        strobe.set_state((!self.is_8080).into())?;
        // Data comes after the leading edge, so a chip that latched there would get the wrong word.
        word.map_or(Ok(()), |word| self.put(word))?;
        self.wait(self.times[1]);
        let seen = self
            .data
            .iter_mut()
            .rev()
            .fold(0, |word, pin| word << 1 | u16::from(pin.is_high().unwrap()));
        strobe.set_state(self.is_8080.into())?;
        self.wait(self.times[2]);
        Ok(seen)
    }

    fn write(&mut self, dc: bool, words: &[u16]) -> Result<(), Error> {
        words
            .iter()
            .try_for_each(|&word| self.cycle(dc, Some(word)).map(drop))
    }

    fn read(&mut self, dc: bool, count: usize) -> Vec<u16> {
        (0..count).map(|_| self.cycle(dc, None).unwrap()).collect()
    }
}

fn broken_timings(sim: &Simulator) -> Vec<(Timing, u128)> {
    let timing = |rule| match rule {
        Rule::BusTiming { timing, needed, .. } => (timing, needed.as_nanos()),
        other => panic!("{other}"),
    };
    let mut timings: Vec<_> = broken(sim).into_iter().map(timing).collect();
    timings.dedup();
    timings
}

#[test]
fn every_chip_is_written_and_read_back_in_both_styles() {
    for chip in CHIPS {
        for is_8080 in [false, true] {
            let sim = bare(chip);
            let mut mcu = Mcu::new::<8>(&sim, is_8080);
            let columns = if chip == Chip::Ssd1320 { 0x21 } else { 0x15 };
            mcu.write(DATA, &[0x00, 0x34, 0x56, 0x78]).unwrap();
            mcu.write(COMMAND, &[columns, 0, 9]).unwrap();
            assert_eq!(
                sim.take_trace(),
                format!("D 00 34 56 78\nC {columns:02x} 00 09\n")
            );
            assert_eq!(sim.stats().transfers, 2);
            assert_eq!(mcu.read(COMMAND, 1), [0x40]);
            let read = mcu.read(DATA, 5);
            assert_ne!(read[0], 0x00, "the first read is a dummy");
            assert_eq!(read[1..], [0x00, 0x34, 0x56, 0x78]);
            assert_eq!(broken(&sim), [], "{chip}");
        }
    }
}

#[test]
fn reading_undoes_the_remaps_and_formats() {
    for (chip, remap, words) in [
        (Chip::Ssd1362, 0x43, &[0x12, 0x34][..]),
        (Chip::Ssd0332, 0x02, &[0xA6, 0x59]),
        (Chip::Ssd1331, 0x86, &[0x3E, 0x15, 0x02]),
    ] {
        let mut mcu = Mcu::new::<8>(&bare(chip), true);
        mcu.write(COMMAND, &[0xA0, remap]).unwrap();
        mcu.write(DATA, words).unwrap();
        mcu.write(COMMAND, &[0x15, 0, 9]).unwrap();
        assert_eq!(&mcu.read(DATA, words.len() + 1)[1..], words);
    }
}

#[test]
fn ssd1331_table_9_wide_buses_are_always_65k_colours() {
    for is_8080 in [false, true] {
        // C = 10011, B = 101110, A = 00101. The spare bits of the 9-bit words are zero.
        for (new, words) in [
            (Mcu::new::<16> as fn(&_, _) -> _, &[0x9DC5][..]),
            (Mcu::new::<9>, &[0x135, 0x18A]),
        ] {
            let sim = bare(Chip::Ssd1331);
            let mut mcu = new(&sim, is_8080);
            mcu.write(COMMAND, &[0xFFA0, 0x00]).unwrap();
            mcu.write(DATA, words).unwrap();
            assert_eq!(sim.ram()[0], 0x9DC5);
            assert_eq!(sim.take_trace(), "C a0 00\nD 9d c5\n");
            mcu.write(COMMAND, &[0x15, 0, 9]).unwrap();
            assert_eq!(&mcu.read(DATA, words.len() + 1)[1..], words);
            assert_eq!(broken(&sim), []);
        }
    }
    let sim = bare(Chip::Ssd0332);
    Mcu::new::<16>(&sim, true).write(COMMAND, &[0xAF]).unwrap();
    assert_eq!(broken(&sim), [Rule::UnsupportedBus(Bus::Parallel8080x16)]);
}

#[test]
fn short_times_are_named() {
    for (chip, is_8080, times, expected) in [
        (Chip::Ssd1362, true, [30, 60, 210], &[][..]),
        (Chip::Ssd1362, true, [30, 60, 209], &[(Timing::Cycle, 300)]),
        (Chip::Ssd1362, false, [30, 60, 229], &[(Timing::Cycle, 320)]),
        (
            Chip::Ssd1362,
            true,
            [29, 60, 300],
            &[(Timing::AddressSetup, 30)],
        ),
        (
            Chip::Ssd1320,
            false,
            [5, 59, 300],
            &[(Timing::StrobeActive, 60)],
        ),
        (
            Chip::Ssd1320,
            true,
            [10, 300, 49],
            &[(Timing::StrobeIdle, 60)],
        ),
        (Chip::Ssd1331, false, [0, 60, 70], &[]),
        (
            Chip::Ssd1331,
            false,
            [70, 60, 9],
            &[(Timing::AddressHold, 10)],
        ),
        (
            Chip::Ssd1331,
            true,
            [10, 149, 60],
            &[(Timing::StrobeActive, 150)],
        ),
    ] {
        let sim = bare(chip);
        let mut mcu = Mcu {
            times,
            ..Mcu::new::<8>(&sim, is_8080)
        };
        mcu.write(COMMAND, &[0xAE]).unwrap();
        mcu.write(DATA, &[0x55]).unwrap();
        assert_eq!(broken_timings(&sim), expected, "{chip} {times:?}");
    }
}

#[test]
fn data_and_chip_select_must_be_steady_around_the_latch() {
    let sim = bare(Chip::Ssd1362);
    let mut mcu = Mcu::new::<8>(&sim, true);
    mcu.wr_or_rw.set_low().unwrap();
    mcu.wait(100);
    mcu.put(0xAE).unwrap();
    mcu.wait(39);
    mcu.wr_or_rw.set_high().unwrap();
    mcu.cs.set_high().unwrap();
    mcu.put(0x00).unwrap();
    assert_eq!(
        broken_timings(&sim),
        [
            (Timing::DataSetup, 40),
            (Timing::SelectHold, 20),
            (Timing::DataHold, 40)
        ]
    );

    mcu.wait(300);
    mcu.cs.set_low().unwrap();
    mcu.times = [30, 179, 100];
    mcu.read(COMMAND, 1);
    assert_eq!(broken_timings(&sim), [(Timing::Access, 180)]);

    mcu.wr_or_rw.set_low().unwrap();
    mcu.dc.set_high().unwrap();
    mcu.wait(100);
    mcu.rd_or_e.set_low().unwrap();
    assert_eq!(
        broken(&sim)
            .iter()
            .filter(|&&rule| rule == Rule::StrobeConflict)
            .count(),
        2
    );
}

#[test]
fn timing_checks_can_be_switched_off() {
    let sim = bare(Chip::Ssd1362);
    sim.set_timing_checks(false);
    let mut mcu = Mcu {
        times: [0; 3],
        ..Mcu::new::<8>(&sim, true)
    };
    mcu.write(COMMAND, &[0x81, 0x10]).unwrap();
    assert_eq!((sim.registers().contrast, broken(&sim)), (0x10, vec![]));
}

#[test]
fn chip_select_latches_only_where_the_datasheet_says_so() {
    for (chip, latches) in CHIPS.into_iter().zip([false, false, true, true]) {
        let sim = bare(chip);
        let mut mcu = Mcu::new::<8>(&sim, true);
        mcu.put(0xA7).unwrap();
        mcu.wr_or_rw.set_low().unwrap();
        mcu.wait(150);
        mcu.cs.set_high().unwrap();
        mcu.wr_or_rw.set_high().unwrap();
        assert_eq!(sim.registers().inverse, latches, "{chip}");
    }
}

#[test]
fn two_chips_share_the_lines_but_not_chip_select() {
    let sim = settled(Panel::from_id("ssd1320-320x132").unwrap());
    let _left = Mcu::new::<8>(&sim, false);
    let mut right = Mcu::new::<8>(&sim.chip(1), false);
    right.write(COMMAND, &[0xA5]).unwrap();
    right.cs.set_low().unwrap();
    right.write(COMMAND, &[0xA7]).unwrap();
    assert_eq!(sim.take_trace(), "S 1\nC a7\n");
}

#[test]
fn faults_work_on_parallel_buses() {
    for is_8080 in [false, true] {
        let sim = bare(Chip::Ssd1331);
        let mut mcu = Mcu::new::<16>(&sim, is_8080);
        sim.fail_after_bytes(3);
        assert_eq!(mcu.write(DATA, &[0x1111, 0x2222]), Err(Error::Injected));
        sim.lose_data_byte_after(3);
        mcu.write(DATA, &[0x3333, 0x4444, 0x5555]).unwrap();
        assert_eq!(sim.take_trace(), "D 11 11 33 33 55 55\n");
        assert_eq!(broken(&sim), []);
    }
}
