//! The peer for `player`: blends by hand in an array, with tables made for this one screen, and
//! sends it whole. Our driver only starts the panel.
#![no_std]
#![no_main]

#[cfg_attr(feature = "ssd1331", path = "rgb.rs")]
#[cfg_attr(not(feature = "ssd1331"), path = "gray.rs")]
mod blending;

use bench_common::player::{LABEL_BYTES, LABEL_SIZE, Layout, Player, TITLE_BYTES, TITLE_SIZE};
use blending::Tables;
use frames_firmware::{Color, FRAMES, PANEL, frame_shown, memory, send_whole, started};

#[embassy_executor::main]
async fn main(_spawner: embassy_executor::Spawner) {
    let mut bus = started(PANEL, |new| new).await.release();
    let (player, tables) = (Player::<Color>::new(PANEL.size()), Tables::new());
    let screen = memory(player.background().len());
    for n in FRAMES {
        let layout = Layout::new(PANEL.size(), n);
        screen.copy_from_slice(player.background());
        tables.write(screen, TITLE_BYTES, TITLE_SIZE, layout.title);
        tables.tint(screen, &layout.pop_up);
        tables.write(screen, LABEL_BYTES, LABEL_SIZE, layout.label);
        for (area, color) in &layout.bars {
            blending::fill(screen, area, (*color).into());
        }
        send_whole(&mut bus, screen).await;
        frame_shown();
    }
}
