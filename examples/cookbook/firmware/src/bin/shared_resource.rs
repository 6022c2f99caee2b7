//! A display as an RTIC resource.
#![no_std]
#![no_main]

#[rtic::app(device = rp2040_hal::pac, dispatchers = [SW0_IRQ, SW1_IRQ])]
mod app {
    use core::fmt::Write;

    use cookbook_firmware::board;
    use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_10X20};
    use embedded_graphics::{pixelcolor::Gray4, prelude::*, text::Text};
    use rtic_monotonics::systick::prelude::*;
    use ssd1362::{Buffered, Ssd1362, panel::TRULY_OEL9M1020 as PANEL};

    systick_monotonic!(Mono, 1_000);

    #[shared]
    struct Shared {
        display: Ssd1362<board::Bus, Buffered<'static>>,
    }

    #[local]
    struct Local {}

    #[init(local = [buffer: [u8; PANEL.frame_len()] = [0; PANEL.frame_len()]])]
    fn init(cx: init::Context) -> (Shared, Local) {
        let (bus, mut reset) = board::start(cx.device);
        let mut display = Ssd1362::new(bus, PANEL).buffered(cx.local.buffer);
        display.reset(&mut reset, &mut board::Spin).unwrap();
        display.init(&mut board::Spin).unwrap();
        Mono::start(cx.core.SYST, board::SYSTEM_HZ);
        counter::spawn().unwrap();
        refresh::spawn().unwrap();
        (Shared { display }, Local {})
    }

    #[task(priority = 2, shared = [display])]
    async fn counter(mut cx: counter::Context) {
        let mut style = MonoTextStyle::new(&FONT_10X20, Gray4::WHITE);
        style.background_color = Some(Gray4::BLACK);
        for count in 0_u32.. {
            let mut text = heapless::String::<24>::new();
            let _ = write!(text, "RTIC: {count}");
            let text = Text::new(&text, Point::new(8, 38), style);
            let Ok(_) = cx.shared.display.lock(|display| text.draw(display));
            Mono::delay(100.millis()).await;
        }
    }

    #[task(priority = 1, shared = [display])]
    async fn refresh(mut cx: refresh::Context) {
        loop {
            let _ = cx.shared.display.lock(|display| display.flush());
            Mono::delay(40.millis()).await;
        }
    }
}
