//! A display that embassy tasks share.

use core::fmt::Write;

use display_interface_spi::SPIInterface;
use embassy_executor::{SpawnError, Spawner};
use embassy_sync::{blocking_mutex::raw::CriticalSectionRawMutex as Raw, mutex::Mutex};
use embassy_time::{Duration, Ticker};
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_10X20};
use embedded_graphics::{pixelcolor::Gray4, prelude::*, text::Text};
use ssd1362::{Buffered, Ssd1362Async};

use crate::board::{Dc, Spi};

pub type Shared = Mutex<Raw, Ssd1362Async<SPIInterface<Spi, Dc>, Buffered<'static>>>;

/// Call it after the display's `init`.
pub fn start(spawner: Spawner, display: &'static Shared) -> Result<(), SpawnError> {
    spawner.spawn(counter(display, "Fast", Point::new(8, 24), 100)?);
    spawner.spawn(counter(display, "Slow", Point::new(8, 50), 250)?);
    spawner.spawn(refresh(display)?);
    Ok(())
}

#[embassy_executor::task(pool_size = 2)]
async fn counter(display: &'static Shared, name: &'static str, at: Point, millis: u64) {
    let mut style = MonoTextStyle::new(&FONT_10X20, Gray4::WHITE);
    style.background_color = Some(Gray4::BLACK);
    let mut ticker = Ticker::every(Duration::from_millis(millis));
    for count in 0_u32.. {
        let mut text = heapless::String::<24>::new();
        let _ = write!(text, "{name}: {count}");
        let Ok(_) = Text::new(&text, at, style).draw(&mut *display.lock().await);
        ticker.next().await;
    }
}

#[embassy_executor::task]
async fn refresh(display: &'static Shared) {
    let mut ticker = Ticker::every(Duration::from_millis(40));
    loop {
        // After a bus error the pixels stay dirty, and the next flush sends them.
        let _ = display.lock().await.flush().await;
        ticker.next().await;
    }
}
