//! Every method of `Display`, on every controller, format and mode. Each call starts from any
//! state, on any panel.

use core::{convert::Infallible, fmt::Debug};

use embedded_graphics_core::{
    pixelcolor::{Gray4, Rgb565, Rgb888},
    prelude::*,
};
use ssd13xx_core::{
    Accelerated, Async, AsyncBus, Blocking, Buffered, Bus, Display, Mode, Orientation, Pair,
    Rgb332, Rotation, Strip, TestPicture, Unbuffered,
    bus::{AsyncReadData, AsyncReadStatus, ReadData, ReadStatus},
    command::{Command, Effect, Encode},
    controller::{Controller, FrameSync, RgbController, Script},
    format::{Format, GrayTriples, RgbFormat, SideBySide},
};

use crate::{
    hal::Hal,
    opaque::{any, debug, items, keep},
    values,
};

/// A format whose colours the test picture can be drawn in.
pub trait Drawn: Format<Color: From<Rgb888> + 'static> {}

impl<F: Format<Color: From<Rgb888> + 'static>> Drawn for F {}

/// A command with any bytes and any effect.
struct AnyCommand;

impl Encode for AnyCommand {
    fn encode(&self, script: &mut Script) {
        script.push(any());
    }

    fn effect(&self) -> Effect {
        any()
    }
}

impl<C> Command<C> for AnyCommand {}

fn hal<'a>() -> &'a mut Hal {
    any()
}

fn draw_anything<F>(strip: &mut Strip<'_, F>) -> Result<(), Infallible> {
    keep(strip);
    Ok(())
}

fn draw_target<T: DrawTarget<Color: From<Rgb888> + 'static> + Debug>() {
    debug::<T>();
    link!(
        T::bounding_box(any()),
        T::draw_iter(any(), items()),
        T::fill_contiguous(any(), any(), items()),
        T::fill_solid(any(), any(), any()),
        T::clear(any(), any()),
        TestPicture::new().draw(any::<&mut T>()),
    );
}

/// The methods that do not touch the bus.
fn offline<C: Controller, F: Drawn, DI, IO>() {
    fn in_mode<C: Controller, F: Format, DI, M: Mode, IO>() {
        link!(
            Display::<C, F, DI, M, IO>::with_orientation(any(), any::<Rotation>()),
            Display::<C, F, DI, M, IO>::with_max_transfer(any(), any()),
            Display::<C, F, DI, M, IO>::set_orientation(any(), any::<Orientation>()),
            Display::<C, F, DI, M, IO>::orientation(any()),
            Display::<C, F, DI, M, IO>::brightness(any()),
            Display::<C, F, DI, M, IO>::is_inverted(any()),
            Display::<C, F, DI, M, IO>::is_on(any()),
            Display::<C, F, DI, M, IO>::replace_bus(any(), Hal),
            Display::<C, F, DI, M, IO>::attach(any()),
            Display::<C, F, DI, M, IO>::release(any()),
            Display::<C, F, DI, M, IO>::size(any()),
        );
    }
    in_mode::<C, F, DI, Unbuffered, IO>();
    in_mode::<C, F, DI, Buffered<'_>, IO>();
    draw_target::<Display<C, F, DI, Buffered<'_>, IO>>();
    draw_target::<Strip<'_, F>>();
    values::panel::<C, F>();
    link!(
        Display::<C, F, DI, _, IO>::new(any(), any()),
        Display::<C, F, DI, _, IO>::buffered(any(), any()),
        Display::<C, F, DI, _, IO>::shadowed(any(), any()),
        Display::<C, F, DI, _, IO>::pixel(any(), any()),
        Display::<C, F, DI, _, IO>::draw_packed(any(), any(), any()),
        Display::<C, F, DI, _, IO>::invalidate(any()),
        Display::<C, F, DI, _, IO>::scroll(any(), any()),
        Display::<C, F, DI, _, IO>::set_scroll_area(any(), any()),
        Strip::<F>::area(any()),
        Strip::<F>::draw_packed(any(), any(), any()),
    );
}

/// The methods that blocking and async displays share by name. The module around it gives
/// `Io`, `synced` and `direct`.
macro_rules! on_the_bus {
    ($io:tt, $bus:ident, $status:ident, $read:ident) => {
        fn display<'a, C, F, DI, M>() -> &'a mut Display<C, F, DI, M, Io> {
            any()
        }

        fn in_mode<C: Controller, F: Format, DI: $bus, M: Mode>() {
            link!(in $io:
                display::<C, F, DI, M>().reset(hal(), hal()),
                display::<C, F, DI, M>().init(hal()),
                display::<C, F, DI, M>().power_on(hal(), hal()),
                display::<C, F, DI, M>().power_off(hal(), hal()),
                display::<C, F, DI, M>().flush(),
                display::<C, F, DI, M>().set_brightness(any()),
                display::<C, F, DI, M>().set_inverted(any()),
                display::<C, F, DI, M>().sleep(),
                display::<C, F, DI, M>().wake(hal()),
                display::<C, F, DI, M>().send(AnyCommand),
                display::<C, F, DI, M>().send_raw(any()),
                display::<C, F, DI, M>().send_raw_data(any()),
            );
        }

        /// Links what every display has, on the bus `DI`.
        pub fn common<C: Controller, F: Drawn, DI: $bus>() {
            offline::<C, F, DI, Io>();
            in_mode::<C, F, DI, Unbuffered>();
            in_mode::<C, F, DI, Buffered<'_>>();
            link!(in $io:
                display::<C, F, DI, _>().draw_strips(any(), draw_anything),
                display::<C, F, DI, _>().write_pixels(any(), items()),
                display::<C, F, DI, _>().write_packed(any(), any()),
            );
        }

        fn reads<C: Controller, F: Format, DI: $bus + $status + $read, M: Mode>() {
            link!(in $io:
                display::<C, F, DI, M>().read_status(),
                display::<C, F, DI, M>().read_pixels(any(), any()),
            );
        }

        fn alone_and_paired<C: Controller, F: Drawn>() {
            common::<C, F, Hal>();
            common::<C, SideBySide<F>, Pair<Hal>>();
            reads::<C, F, Hal, Unbuffered>();
            reads::<C, F, Hal, Buffered<'_>>();
        }

        fn frame_sync<C: FrameSync, F: Format>() {
            synced::<C, F, Hal, Unbuffered>();
            synced::<C, F, Hal, Buffered<'_>>();
            synced::<C, SideBySide<F>, Pair<Hal>, Unbuffered>();
            synced::<C, SideBySide<F>, Pair<Hal>, Buffered<'_>>();
        }

        fn accelerator<C: RgbController, F: RgbFormat + Drawn>() {
            direct::<C, F>();
            link!(in $io:
                display::<C, F, Hal, Unbuffered>().accelerate(any(), hal()),
                display::<C, F, Hal, Buffered<'_>>().accelerate(any(), hal()),
            );
        }

        fn gray<C: FrameSync>() {
            alone_and_paired::<C, Gray4>();
            frame_sync::<C, Gray4>();
        }

        fn rgb<C: RgbController>() {
            alone_and_paired::<C, Rgb565>();
            alone_and_paired::<C, Rgb332>();
            alone_and_paired::<C, GrayTriples>();
            accelerator::<C, Rgb565>();
            accelerator::<C, Rgb332>();
        }

        /// Links the displays of all four controllers.
        pub fn all() {
            gray::<ssd1362::Chip>();
            gray::<ssd1320::Chip>();
            rgb::<ssd0332::Chip>();
            rgb::<ssd1331::Chip>();
            frame_sync::<ssd1331::Chip, Rgb565>();
            frame_sync::<ssd1331::Chip, Rgb332>();
            frame_sync::<ssd1331::Chip, GrayTriples>();
        }
    };
}

/// Blocking displays.
pub mod blocking {
    use super::*;

    type Io = Blocking;
    type Direct<C, F> = Display<C, F, Hal, Unbuffered, Io>;

    on_the_bus!(blocking, Bus, ReadStatus, ReadData);

    fn synced<C: FrameSync, F: Format, DI: Bus, M: Mode>() {
        link!(display::<C, F, DI, M>().flush_synced(hal(), hal(), any()));
    }

    fn direct<C: RgbController, F: RgbFormat + Drawn>() {
        link!(Direct::<C, F>::accelerated(any(), hal(), any()));
        draw_target::<Direct<C, F>>();
        draw_target::<Accelerated<'_, Direct<C, F>, Hal>>();
    }
}

/// Async displays.
pub mod asynch {
    use super::*;

    type Io = Async;

    on_the_bus!(async, AsyncBus, AsyncReadStatus, AsyncReadData);

    fn synced<C: FrameSync, F: Format, DI: AsyncBus, M: Mode>() {
        link!(in async: display::<C, F, DI, M>().flush_synced(hal()));
    }

    /// `DrawTarget` has no async form, so there is no direct mode to link.
    fn direct<C, F>() {}
}
