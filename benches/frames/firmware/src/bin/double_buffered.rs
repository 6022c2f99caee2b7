//! Draws in a back buffer, while a task of higher priority sends the frame before.
#![no_std]
#![no_main]

use embassy_executor::InterruptExecutor;
use embassy_rp::interrupt::{self, InterruptExt, Priority};
use embassy_sync::{blocking_mutex::raw::CriticalSectionRawMutex, signal::Signal};
use frames_firmware::{Chip, Color, FRAMES, PANEL, Scene, Spi4, frame_shown, memory, started};
use ssd13xx_core::{Async, BackBuffer, Display, DoubleBuffered};

type Handover = Signal<CriticalSectionRawMutex, BackBuffer<'static, Color>>;

static DRAWN: Handover = Signal::new();
static FREE: Handover = Signal::new();
/// Drawing never yields, so only an interrupt can start each transfer on time.
static SENDER: InterruptExecutor = InterruptExecutor::new();

#[embassy_rp::interrupt]
unsafe fn SWI_IRQ_0() {
    // SAFETY: this is the interrupt that it was started with.
    unsafe { SENDER.on_interrupt() }
}

#[embassy_executor::task]
async fn send(mut display: Display<Chip, Color, Spi4, DoubleBuffered<'static>, Async>) {
    // Frame 0 is not timed, so nothing may be drawn while it is sent.
    let mut back = DRAWN.wait().await;
    display.present(&mut back).unwrap();
    display.flush().await.unwrap();
    frame_shown();
    FREE.signal(back);

    loop {
        let mut back = DRAWN.wait().await;
        display.present(&mut back).unwrap();
        FREE.signal(back);
        display.flush().await.unwrap();
        frame_shown();
    }
}

#[embassy_executor::main]
async fn main(_spawner: embassy_executor::Spawner) {
    let display = started(PANEL, |new| {
        let (display, back) = new.double_buffered(memory(PANEL.shadow_len()));
        FREE.signal(back);
        display
    });
    let sending = send(display.await).unwrap();
    // Below the DMA's.
    interrupt::SWI_IRQ_0.set_priority(Priority::P3);
    SENDER.start(interrupt::SWI_IRQ_0).spawn(sending);

    let scene = Scene::chosen();
    for n in FRAMES {
        let mut back = FREE.wait().await;
        scene.draw(n, &mut back);
        DRAWN.signal(back);
    }
}
