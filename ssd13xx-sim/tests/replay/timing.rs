//! What only a capture's times can show.

use ssd13xx_sim::Bus;

use crate::{
    analyser::{Analyser, RESET},
    formats::SHORT,
    support::{COLOR, Folder, GRAY, assert_omits, assert_says},
};

fn clocked(bus: Bus, sample_rate: u64, half_period: u64) -> Analyser {
    Analyser {
        sample_rate,
        half_period,
        ..Analyser::on(bus)
    }
    .play(SHORT)
}

#[test]
fn a_clock_over_the_datasheets_limit_is_found_in_every_format() {
    let folder = Folder::new();
    // The SSD0332 takes 4 MHz, and I²C 400 kHz.
    for (panel, bus, sample_rate, half_period, is_too_fast) in [
        ("--panel ssd0332-96x64", Bus::Spi4, 40_000_000, 5, false),
        ("--panel ssd0332-96x64", Bus::Spi4, 40_000_000, 4, true),
        (GRAY, Bus::I2c, 4_000_000, 5, false),
        (GRAY, Bus::I2c, 4_000_000, 4, true),
    ] {
        for file in clocked(bus, sample_rate, half_period).in_every_format() {
            let report = folder.report(file, panel);
            assert_eq!(
                report.contains("the clock is too fast"),
                is_too_fast,
                "{report}"
            );
        }
    }
}

#[test]
fn a_low_sample_rate_is_not_trusted() {
    let folder = Folder::new();
    let report = folder.report(clocked(Bus::Spi4, 2_000_000, 1).session(1), COLOR);
    assert_says(
        &report,
        "2 MHz is too low to trust: a clock of 1 MHz needs 4 MHz",
    );
    assert_omits(
        &folder.report(clocked(Bus::Spi4, 4_000_000, 2).session(1), COLOR),
        "warning",
    );
}

#[test]
fn an_uneven_clock_betrays_a_low_sample_rate_that_the_file_does_not_give() {
    // A sample is 100 or 1,000 ns. A clock under 1 MHz may be software's.
    for (half_period, rate, is_doubted) in [
        (125, 10_000_000, true),
        (225, 10_000_000, false),
        (1_250, 1_000_000, false),
    ] {
        let analyser = clocked(Bus::Spi4, 1_000_000_000, half_period).sampled(rate);
        let report = Folder::new().report(analyser.saleae_csv(), COLOR);
        assert_eq!(report.contains("too low to trust"), is_doubted, "{report}");
    }
}

#[test]
fn a_missed_wait_is_found_and_kept_in_the_written_trace() {
    let folder = Folder::new();
    // The SSD1362 needs 1 ms from its regulator to the first pixel.
    for (wait, violations) in [(900, "violations: 1"), (1000, "violations: 0")] {
        let analyser = Analyser::spi4(&format!("C ab 00\nC ab 01\nW {wait}\nD 00"));
        for file in analyser.in_every_format() {
            assert_says(&folder.report(file, GRAY), violations);
            assert_says(&folder.report(folder.trace(), GRAY), violations);
        }
    }
}

#[test]
fn a_short_reset_pulse_is_found_at_its_time() {
    let mut analyser = Analyser::spi4("W 1998");
    analyser.step(RESET, false);
    analyser.step(RESET, true);
    let report = Folder::new().report(analyser.vcd(), GRAY);
    assert!(report.starts_with("0.00200"), "{report}");
    assert_says(&report, "violations: 1");
}

#[test]
fn the_accelerators_times_can_be_set() {
    let folder = Folder::new();
    let capture = Analyser::spi4("C 25 00 00 5f 3f\nW 400\nC e3").vcd();
    assert_says(
        &folder.report(&capture, COLOR),
        "while the accelerator was busy",
    );
    let faster = format!("{COLOR} --accelerator base=0,fill=45ns");
    assert_says(&folder.report(&capture, &faster), "violations: 0");
}
