//! What the compiler says to programs that a newcomer is likely to write.

use std::{fs, path::PathBuf, process::Command, sync::LazyLock};

/// It shares the first line with the first case.
const PREAMBLE: &str = "#![allow(unused)] \
    use display_interface_spi::SPIInterface; \
    use ssd1362::{bus::*, panel::TRULY_OEL9M1020 as PANEL, *}; \
    use ssd13xx_sim::{Delay, I2c, Pin, Spi, SpiBus}; \
    fn is_send(_: impl Send) {} \
    fn draws(_: &mut impl embedded_graphics_core::draw_target::DrawTarget) {} \
    fn main() {}";

/// What each case may use, beside `spi`.
const PARAMETERS: &str = "device: Spi, i2c: I2c, mut delay: Delay, other_delay: Delay, pin: Pin, \
    other_pin: Pin, mut supply: Pin, shared_pin: core::cell::RefCell<Pin>";

/// Each way to hand a display `spi`.
const SPI_BUSES: [&str; 5] = [
    "SPIInterface::new(spi, pin)",
    "Spi4Wire::new(spi, pin)",
    "Spi3Wire::new(spi)",
    "SharedDc::new(spi, &shared_pin)",
    "Pair::new(Spi4Wire::new(spi, pin), Spi4Wire::new(device, other_pin))",
];

/// The calls that can be a program's first.
const FIRST_CALLS: [&str; 3] = [
    "init(&mut delay)",
    "reset(&mut supply, &mut delay)",
    "power_on(&mut supply, &mut delay)",
];

static PROJECT: LazyLock<PathBuf> = LazyLock::new(|| {
    let root = concat!(env!("CARGO_MANIFEST_DIR"), "/..");
    let project = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("compile-errors");
    let manifest = format!(
        r#"
        [workspace]
        [package]
        name = "newcomer"
        edition = "2024"
        [dependencies]
        display-interface-spi = "0.5"
        embedded-graphics-core = "0.4"
        ssd1362 = {{ path = '{root}/ssd1362', features = ["async"] }}
        ssd13xx-sim = {{ path = '{root}/ssd13xx-sim', default-features = false }}
        "#
    );
    fs::create_dir_all(project.join("src/bin")).unwrap();
    fs::write(project.join("src/lib.rs"), "").unwrap();
    fs::write(project.join("Cargo.toml"), manifest).unwrap();
    fs::copy(format!("{root}/Cargo.lock"), project.join("Cargo.lock")).unwrap();
    project
});

/// Compiles each of `bodies`, on a line of its own, as a function in which `spi` has type
/// `spi_type`. Returns the errors.
fn errors(name: &str, spi_type: &str, bodies: &[String]) -> Vec<String> {
    let mut program = PREAMBLE.to_owned();
    for (number, body) in bodies.iter().enumerate() {
        program += &format!("fn case_{number}(spi: {spi_type}, {PARAMETERS}) {{ {body} }}\n");
    }
    fs::write(PROJECT.join(format!("src/bin/{name}.rs")), program).unwrap();
    let output = Command::new(env!("CARGO"))
        .args([
            "check",
            "--offline",
            "--quiet",
            "--color=never",
            "--bin",
            name,
        ])
        .args(["--target-dir", "target"])
        .current_dir(&*PROJECT)
        .output()
        .unwrap();
    let text = format!("\n{}", String::from_utf8_lossy(&output.stderr));
    let errors = text.split("\nerror").skip(1).map(str::to_owned);
    let is_summary = |error: &String| error.starts_with(": could not compile `newcomer`");
    errors.filter(|error| !is_summary(error)).collect()
}

/// Each first call on each of `buses`, blocking and async.
fn start_ups(buses: &[&str]) -> Vec<String> {
    let mut bodies = Vec::new();
    for bus in buses {
        for call in FIRST_CALLS {
            bodies.push(format!("Ssd1362::new({bus}, PANEL).{call};"));
            bodies.push(format!("Ssd1362Async::new({bus}, PANEL).{call};"));
        }
    }
    bodies
}

/// Fails unless there is an error for each of `bodies`, and each has `words`.
fn assert_each_is_refused(bodies: &[String], errors: &[String], words: &str) {
    for error in errors {
        assert!(error.contains(words), "no `{words}` in: error{error}");
    }
    for (line, body) in (1..).zip(bodies) {
        let place = format!(".rs:{line}:");
        let is_there = |error: &String| error.lines().nth(1).is_some_and(|at| at.contains(&place));
        assert!(errors.iter().any(is_there), "no error for: {body}");
    }
}

#[test]
fn an_spi_bus_in_place_of_a_device_gets_an_error_that_names_exclusive_device() {
    let mut bodies = start_ups(&SPI_BUSES);
    bodies.extend(start_ups(&["spi"]));
    let wrapped = "WaitAfterDrop::new(Spi4Wire::new(spi, pin), other_delay, 100)";
    bodies.push(format!(
        "Ssd1362Async::new({wrapped}, PANEL).init(&mut delay);"
    ));
    let errors = errors("spi_bus", "SpiBus", &bodies);
    assert_each_is_refused(&bodies, &errors, "ExclusiveDevice");
}

#[test]
fn the_same_programs_compile_with_a_device() {
    assert_eq!(errors("spi_device", "Spi", &start_ups(&SPI_BUSES)), [""; 0]);
}

#[test]
fn futures_are_send_on_spi4wire() {
    let buses = [
        "Spi4Wire::new(spi, pin)",
        "Pair::new(Spi4Wire::new(spi, pin), Spi4Wire::new(device, other_pin))",
        "WaitAfterDrop::new(Spi4Wire::new(spi, pin), other_delay, 100)",
    ];
    let mut bodies = Vec::new();
    for bus in buses {
        for call in FIRST_CALLS.iter().chain(&[
            "buffered(&mut []).flush()",
            "shadowed_owned([0; 0]).flush_at_most(256)",
            "double_buffered(&mut []).0.flush()",
            "checksummed(&mut []).draw_strips(&mut [], |_| Ok(()))",
            "write_pixels(&Default::default(), [])",
            "write_packed(&Default::default(), &[])",
            "heal(&mut delay)",
            "send(command::DeepSleep)",
            "set_brightness(0)",
        ]) {
            bodies.push(format!("is_send(Ssd1362Async::new({bus}, PANEL).{call});"));
        }
    }
    assert_eq!(errors("send", "Spi", &bodies), [""; 0]);
}

#[test]
fn futures_are_not_send_on_the_other_buses() {
    let bodies = [
        "SPIInterface::new(spi, pin)",
        "Spi3Wire::new(spi)",
        "SharedDc::new(spi, &shared_pin)",
        "I2cBus::new(i2c, I2cAddress::Sa0Low)",
    ]
    .map(|bus| format!("is_send(Ssd1362Async::new({bus}, PANEL).flush());"));
    let errors = errors("not_send", "Spi", &bodies);
    assert_each_is_refused(&bodies, &errors, "between threads safely");
}

#[test]
fn drawing_with_no_framebuffer_gets_an_error_whose_first_line_says_to_choose_a_mode() {
    let bodies = ["Ssd1362", "Ssd1362Async"]
        .map(|display| format!("draws(&mut {display}::new(Spi4Wire::new(spi, pin), PANEL));"));
    let errors = errors("no_framebuffer", "Spi", &bodies);
    assert_each_is_refused(&bodies, &errors, ": choose a mode that has one\n");
    assert!(
        errors
            .iter()
            .all(|it| it.starts_with("[E0277]: this display"))
    );
}
