//! What the tests share.

use std::{
    io::Cursor,
    pin::pin,
    task::{Context, Poll, Waker},
    time::Duration,
};

use ssd13xx_sim::{Chip, Glass, Panel, Rule, Simulator};

pub const CHIPS: [Chip; 4] = [Chip::Ssd1362, Chip::Ssd1320, Chip::Ssd0332, Chip::Ssd1331];

pub const fn ms(count: u64) -> Duration {
    Duration::from_millis(count)
}

pub const fn us(count: u64) -> Duration {
    Duration::from_micros(count)
}

/// A module whose power-on waits are over.
pub fn settled(panel: Panel) -> Simulator {
    let sim = Simulator::with_panel(panel);
    sim.advance(ms(50));
    sim
}

/// A chip whose picture shows its pins: SEG x at column x, and COM y at row y.
pub fn bare(chip: Chip) -> Simulator {
    let (width, height) = chip.ram_size();
    settled(Panel::custom(chip, Glass::new(width, height).sequential()).unwrap())
}

/// The bytes of a full frame.
pub fn frame_length(chip: Chip) -> usize {
    let (width, height) = chip.ram_size();
    (width * height) as usize * if chip.is_color() { 4 } else { 1 } / 2
}

pub fn switch_on(sim: &Simulator) {
    if sim.panel().chip() == Chip::Ssd1331 {
        sim.command(&[0xAD, 0x8E]);
    }
    sim.command(&[0xAF]);
}

/// A bare chip that is on, with every byte of its RAM set to `byte`.
pub fn lit(chip: Chip, byte: u8) -> Simulator {
    let sim = bare(chip);
    sim.data(&vec![byte; frame_length(chip)]);
    switch_on(&sim);
    sim
}

/// Takes the rules that were broken.
pub fn broken(sim: &Simulator) -> Vec<Rule> {
    sim.take_violations()
        .iter()
        .map(|violation| violation.rule)
        .collect()
}

/// Polls at most `polls` times, then drops the future.
pub fn poll_times<T>(polls: usize, future: impl Future<Output = T>) -> Option<T> {
    let mut future = pin!(future);
    (0..polls).find_map(|_| {
        match future
            .as_mut()
            .poll(&mut Context::from_waker(Waker::noop()))
        {
            Poll::Ready(output) => Some(output),
            Poll::Pending => None,
        }
    })
}

pub fn block_on<T>(future: impl Future<Output = T>) -> T {
    poll_times(100_000, future).expect("the future never finished")
}

/// The size and RGB pixels of an 8-bit gray or RGB PNG.
pub fn decode_png(file: &[u8]) -> (u32, u32, Vec<[u8; 3]>) {
    let mut reader = png::Decoder::new(Cursor::new(file)).read_info().unwrap();
    let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
    let info = reader.next_frame(&mut bytes).unwrap();
    let pixels = bytes
        .chunks(info.color_type.samples())
        .map(|samples| match *samples {
            [gray] => [gray; 3],
            [red, green, blue] => [red, green, blue],
            _ => panic!("the PNG is neither gray nor RGB"),
        });
    (info.width, info.height, pixels.collect())
}
