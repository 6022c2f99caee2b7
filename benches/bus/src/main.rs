//! Bus cost on the simulator: bytes, plus 8 for each transfer. Every picture is checked too.

mod frameless;
mod published;
mod rig;
mod scenes;
mod worst_case;

use std::process::ExitCode;

use bench_common::report::Stdout;

type Report = bench_common::report::Report<Stdout>;

fn main() -> ExitCode {
    let mut report = Report::new(Stdout);
    scenes::report(&mut report);
    frameless::report(&mut report);
    worst_case::report(&mut report);
    ExitCode::from(u8::from(!report.passed()))
}
