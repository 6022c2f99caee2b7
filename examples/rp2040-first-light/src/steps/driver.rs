//! Pictures 1 to 10, which only use the driver. Any difference on the glass is a fault.

use embedded_graphics::pixelcolor::{Gray4, Rgb565, Rgb888};
use embedded_graphics::{prelude::*, primitives::Rectangle};
use embedded_hal::digital::OutputPin;
use embedded_hal_async::delay::DelayNs;
use ssd13xx_core::controller::{Controller, RgbController};
use ssd13xx_core::{
    AsyncBus, Error, Orientation, Rotation, accelerator::Operation, format::Format,
};
use ssd1362::command::DeepSleep;

use super::pictures::{self, HEADER_ROWS, slot, square};
use super::rig::{Rig, UPRIGHT};

const HALF_TURN: Orientation = Orientation::new(Rotation::Deg180);

impl<C, F, B, P, D> Rig<'_, C, F, B, P, D>
where
    C: Controller,
    F: Format<Color: From<Rgb888>>,
    B: AsyncBus,
    P: OutputPin,
    D: DelayNs,
{
    pub(super) async fn show_basics(&mut self) -> Result<(), Error> {
        let quarter_turn = Orientation::new(Rotation::Deg90);
        for (number, turn) in (1..).zip([UPRIGHT, HALF_TURN, quarter_turn, UPRIGHT.mirrored()]) {
            self.begin(number, turn).await?;
            pictures::test_picture(&mut self.display, number);
            self.display.flush().await?;
            self.end(number).await?;
        }
        self.show_partial_updates().await?;
        self.show_scrolling().await
    }

    async fn show_partial_updates(&mut self) -> Result<(), Error> {
        self.begin(5, UPRIGHT).await?;
        let size = self.display.size();
        pictures::boxes(size).for_each(|frame| pictures::outline(&mut self.display, frame));
        self.display.flush().await?;
        for block in pictures::contents(size) {
            pictures::fill(&mut self.display, block, Rgb888::WHITE);
            self.display.flush().await?;
        }
        self.end(5).await
    }

    async fn show_scrolling(&mut self) -> Result<(), Error> {
        self.begin(6, UPRIGHT).await?;
        self.scroll_wedge_down(self.display.bounding_box()).await?;
        pictures::number(&mut self.display, 6);
        self.display.flush().await?;
        self.end(6).await
    }

    /// Sends the wedge's lower half at the top of `area`, scrolls it into place, and draws the
    /// upper half. The end of RAM is then between the two.
    async fn scroll_wedge_down(&mut self, area: Rectangle) -> Result<(), Error> {
        let rows = area.size.height / 2;
        pictures::fill(&mut self.display, area, Rgb888::BLACK);
        pictures::wedge(&mut self.display, area, rows as i32, area);
        self.display.flush().await?;
        self.display.scroll(-(rows as i32));
        let incoming = Rectangle::new(area.top_left, Size::new(area.size.width, rows));
        pictures::wedge(&mut self.display, area, 0, incoming);
        self.display.flush().await
    }
}

impl<B: AsyncBus, P: OutputPin, D: DelayNs> Rig<'_, ssd1362::Chip, Gray4, B, P, D> {
    /// A half turn reverses the rows, which is the case that the datasheet leaves out.
    pub(super) async fn show_scroll_area(&mut self) -> Result<(), Error> {
        self.begin(7, HALF_TURN).await?;
        let size = self.display.size();
        let rows = HEADER_ROWS..size.height as u16;
        self.display.set_scroll_area(rows)?;
        self.scroll_wedge_down(pictures::body(size)).await?;
        self.end(7).await
    }

    pub(super) async fn show_deep_sleep(&mut self) -> Result<(), Error> {
        self.begin(8, UPRIGHT).await?;
        self.display.send(DeepSleep).await?;
        self.delay.delay_ms(1_000).await;
        pictures::test_picture(&mut self.display, 8);
        self.display.wake(&mut self.delay).await?;
        self.end(8).await
    }
}

impl<C: RgbController, B: AsyncBus, P: OutputPin, D: DelayNs> Rig<'_, C, Rgb565, B, P, D> {
    /// The accelerator draws the left half, and the right half is the same in pixels.
    pub(super) async fn show_accelerator(&mut self) -> Result<(), Error> {
        let place = |index| square(0, index).top_left;
        let operations = [
            Operation::fill(square(0, 0), Rgb565::RED),
            Operation::fill(square(0, 1), Rgb565::GREEN),
            Operation::fill(square(0, 2), Rgb565::BLUE),
            Operation::Copy {
                source: square(0, 0),
                to: place(3),
            },
            Operation::InvertedCopy {
                source: square(0, 1),
                to: place(4),
            },
            Operation::fill(square(0, 5), Rgb565::WHITE),
            Operation::Dim(square(0, 5)),
            Operation::fill(slot(0), Rgb565::YELLOW),
            Operation::Clear(slot(0)),
            Operation::Rectangle {
                area: slot(0),
                outline: Rgb565::WHITE,
                fill: None,
            },
        ];
        for (number, turn) in [(9, UPRIGHT), (10, HALF_TURN)] {
            self.begin(number, turn).await?;
            for operation in operations {
                self.display.accelerate(operation, &mut self.delay).await?;
            }
            pictures::shapes(&mut self.display, 48);
            self.display.flush().await?;
            self.end(number).await?;
        }
        Ok(())
    }
}
