//! The RAM that a flush and a screen in strips take. It runs under QEMU, and prints names and bytes.
#![no_std]
#![no_main]

use core::{convert::Infallible, hint::black_box};

use bench_footprint::{PANEL, Peripheral, exit};
use cortex_m::register::msp;
use cortex_m_semihosting::hprintln;
use display_interface_spi::SPIInterface;
use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use ssd13xx_core::{Async, Blocking, Display};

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

fn draw<D: DrawTarget<Color: From<Rgb888>, Error = Infallible>>(
    target: &mut D,
) -> Result<(), Infallible> {
    let area = Rectangle::new(Point::new(3, 5), Size::new(61, 31));
    target.fill_solid(&black_box(area), Rgb888::WHITE.into())
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let bus = || SPIInterface::new(Peripheral, Peripheral);
    let mut strip = [0; PANEL.strip_len(1)];
    let mut frame = [0; PANEL.frame_len()];

    let mut display = Display::<_, _, _, _, Blocking>::new(bus(), PANEL);
    hprintln!("display {}", size_of_val(&display));
    hprintln!("strip {}", strip.len());
    let init = stack_of(&mut || display.init(&mut Peripheral).unwrap());
    let strips = stack_of(&mut || {
        display
            .draw_strips(&mut strip, |strip| draw(strip))
            .unwrap()
    });
    hprintln!("strips_stack {}", init.max(strips));

    let mut display = display.buffered(&mut frame);
    let Ok(()) = draw(&mut display);
    hprintln!("flush_stack {}", stack_of(&mut || display.flush().unwrap()));

    let mut display = Display::<_, _, _, _, Async>::new(bus(), PANEL);
    hprintln!(
        "strips_future {}",
        size_of_val(&display.draw_strips(&mut strip, |strip| draw(strip)))
    );
    hprintln!(
        "flush_future {}",
        size_of_val(&display.buffered(&mut frame).flush())
    );
    exit(true)
}
