//! The RAM that each mode takes. It runs under QEMU, and prints names and bytes.
//!
//! `MODE` names one mode at build time, since a program with several takes more stack in each.
#![no_std]
#![no_main]

use core::{convert::Infallible, hint::black_box, iter::repeat};

use bench_footprint::{PANEL, Peripheral, exit};
use cortex_m::register::msp;
use cortex_m_semihosting::hprintln;
use display_interface_spi::SPIInterface;
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use ssd13xx_core::{Async, Blocking, Bus, Display, Error, Flush, Mode};
use ssd13xx_core::{controller::Controller, format::Format};

/// The most bytes of stack that `work` uses, found by painting the stack beforehand.
#[inline(never)]
fn stack_of(work: &mut dyn FnMut()) -> usize {
    const PAINT: u32 = 0xC5A3_96E1;
    const DEPTH: usize = 2048;
    let top = msp::read() as *mut u32;
    // SAFETY: this is RAM below the stack pointer, which nothing owns; there are no interrupts.
    unsafe {
        for depth in 1..DEPTH {
            top.sub(depth).write_volatile(PAINT);
        }
        black_box(work)();
        let mut depth = DEPTH - 1;
        while top.sub(depth).read_volatile() == PAINT {
            depth -= 1;
        }
        depth * size_of::<u32>()
    }
}

const AREA: Rectangle = Rectangle::new(Point::new(3, 5), Size::new(61, 31));

fn draw<D>(target: &mut D) -> Result<(), Infallible>
where
    D: DrawTarget<Color: From<BinaryColor>, Error = Infallible>,
{
    target.fill_solid(&black_box(AREA), BinaryColor::On.into())
}

fn draw_and_flush(display: &mut impl Flush) -> Result<(), Error> {
    draw(display)?;
    display.flush()
}

/// Prints the bytes of a mode's buffer, and the deeper stack of `init` and of one `frame`.
#[inline(always)]
fn report<C: Controller, F: Format, B: Bus, M: Mode>(
    name: &str,
    buffer_bytes: usize,
    mut display: Display<C, F, B, M, Blocking>,
    mut frame: impl FnMut(&mut Display<C, F, B, M, Blocking>) -> Result<(), Error>,
) {
    if option_env!("MODE") != Some(name) {
        return;
    }
    let init = stack_of(&mut || display.init(&mut Peripheral).unwrap());
    let frame = stack_of(&mut || frame(&mut display).unwrap());
    hprintln!("{}_buffer {}", name, buffer_bytes);
    hprintln!("{}_stack {}", name, init.max(frame));
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let bus = || SPIInterface::new(Peripheral, Peripheral);
    let new = || Display::<_, _, _, _, Blocking>::new(bus(), PANEL);
    let mut memory = [0; PANEL.shadow_len()];
    let mut strip = [0; PANEL.strip_len(1)];
    let mut checksums = [0; 128];
    hprintln!("display {}", size_of_val(&new()));
    hprintln!("strip {}", strip.len());

    let (display, mut back) = new().double_buffered(&mut memory);
    report("double", PANEL.shadow_len(), display, |display| {
        draw(&mut back)?;
        display.present(&mut back)?;
        display.flush()
    });
    let display = new().shadowed(&mut memory);
    report("shadowed", PANEL.shadow_len(), display, draw_and_flush);
    let display = new().buffered(&mut memory);
    report("buffered", PANEL.frame_len(), display, draw_and_flush);
    let display = new().one_bit_shadowed(&mut memory);
    report(
        "one_bit_shadowed",
        PANEL.one_bit_shadow_len(),
        display,
        draw_and_flush,
    );
    let display = new().one_bit(&mut memory);
    report("one_bit", PANEL.one_bit_len(), display, draw_and_flush);

    let rows = &mut memory[..PANEL.strip_len(8)];
    let bytes = rows.len() + size_of_val(&checksums);
    let display = new().checksummed(&mut checksums);
    report("checksummed", bytes, display, |display| {
        display.draw_strips(rows, |strip| draw(strip))
    });
    report("strips", rows.len(), new(), |display| {
        display.draw_strips(rows, |strip| draw(strip))
    });
    report("direct", 0, new(), |display| {
        display.write_pixels(&black_box(AREA), repeat(BinaryColor::On.into()))
    });

    let mut display = Display::<_, _, _, _, Async>::new(bus(), PANEL);
    hprintln!(
        "strips_future {}",
        size_of_val(&display.draw_strips(&mut strip, |strip| draw(strip)))
    );
    hprintln!(
        "flush_future {}",
        size_of_val(&display.buffered(&mut memory).flush())
    );
    exit(true)
}
