//! Checks a recording's pictures on the simulator, and takes its figures.

use std::convert::Infallible;

use bench_common::{player, scenes};
use display_interface::{DataFormat::U8, WriteOnlyDataCommand};
use embedded_graphics::{
    pixelcolor::{BinaryColor, Gray4, Rgb565},
    prelude::*,
};
use ssd13xx_core::{
    Orientation, Rotation,
    bus::{I2cAddress, I2cBus},
};
use ssd13xx_kit::{Dot, Reference};
use ssd13xx_sim::Simulator;

use crate::{
    Result,
    emulator::{Cell, Recording, mean_micros},
    rows::{Chip, Drawing},
};

pub const I2C_HZ: u32 = 400_000;

type Drawn = std::result::Result<(), Infallible>;

/// Times are the mean of the measured frames, in microseconds.
#[derive(Clone, Copy)]
pub struct Figures {
    pub time: f64,
    /// What the same transfers would take on the wires of I²C.
    pub i2c_time: Option<f64>,
    pub buffer_bytes: u64,
}

pub fn checked(cell: Cell, recording: &Recording) -> Result<Figures> {
    let Cell { chip, row, .. } = cell;
    let (frames, is_foreign) = (recording.frames(), row.is_published);
    match (row.sends, chip.is_rgb) {
        (false, _) => {}
        (true, false) => check_pictures::<Gray4>(chip, &frames, is_foreign, plainly(cell))?,
        (true, true) => check_pictures::<Rgb565>(chip, &frames, is_foreign, plainly(cell))?,
    }
    Ok(Figures {
        time: recording.mean_time(),
        i2c_time: (chip.has_i2c && row.sends).then(|| i2c_time(cell, &frames[1..])),
        buffer_bytes: recording.comments("memory").flatten().sum(),
    })
}

fn plainly<C: Dot + From<BinaryColor>>(cell: Cell) -> impl Fn(i32, &mut Reference<C>) -> Drawn {
    move |n, plain| match (cell.scene, cell.row.drawing) {
        (player::NAME, _) => player::draw_plainly(n, plain),
        (scene, Drawing::TwoColors) => {
            scenes::draw(scene, n, &mut plain.color_converted::<BinaryColor>())
        }
        (scene, _) => scenes::draw(scene, n, plain),
    }
}

/// Each frame must show what `draw` leaves. A foreign driver's start-up may break rules.
pub fn check_pictures<C: Dot>(
    chip: Chip,
    frames: &[&str],
    is_foreign: bool,
    draw: impl Fn(i32, &mut Reference<C>) -> Drawn,
) -> Result<()> {
    let sim = Simulator::new(chip.panel)?;
    sim.set_bus_clock(chip.spi_hz);
    let mut reference = Reference::<C>::new(&sim, Orientation::new(Rotation::Deg0));
    for (trace, n) in frames.iter().zip(0..) {
        sim.replay(trace.as_bytes())?;
        let is_excused = is_foreign && n == 0;
        if let (Some(violation), false) = (sim.take_violations().first(), is_excused) {
            return Err(format!("frame {n} breaks a rule: {violation}").into());
        }
        let Ok(()) = draw(n, &mut reference);
        if let Some((x, y)) = sim.picture().first_difference(&reference.picture(&sim)) {
            return Err(format!("frame {n} is wrong at ({x}, {y})").into());
        }
    }
    Ok(())
}

/// Sends the transfers again through the real adapter, and reads the simulator's clock.
fn i2c_time(cell: Cell, frames: &[&str]) -> f64 {
    let sim = Simulator::new(cell.chip.panel).unwrap();
    sim.set_bus_clock(I2C_HZ);
    let address = I2cAddress::Sa0Low;
    let mut bus = I2cBus::new(sim.i2c(address as u8), address);
    for (is_data, bytes) in frames.iter().flat_map(|trace| transfers(trace)) {
        match is_data {
            false => bus.send_commands(U8(&bytes)).unwrap(),
            true => bus.send_data(U8(&bytes)).unwrap(),
        }
    }
    mean_micros(sim.now().as_nanos() as u64)
}

/// Whether each transfer is data, and its bytes.
pub fn transfers(trace: &str) -> impl Iterator<Item = (bool, Vec<u8>)> {
    trace.lines().filter_map(|line| {
        let (kind @ ("C" | "D"), hex) = line.split_once(' ')? else {
            return None;
        };
        let bytes = hex.split(' ').map(|byte| u8::from_str_radix(byte, 16));
        Some((kind == "D", bytes.map(|byte| byte.unwrap()).collect()))
    })
}
