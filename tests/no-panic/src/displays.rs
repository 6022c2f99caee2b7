//! Every method of `Display`, on every controller and in every format and mode. Each call starts
//! from any state, on any panel.

use core::fmt::Debug;

use embedded_graphics_core::{
    image::GetPixel,
    pixelcolor::{Gray4, Rgb565, Rgb888},
    prelude::*,
    primitives::Rectangle,
};
use ssd13xx_core::{
    Accelerated, Async, AsyncBus, AsyncFlush, BackBuffer, Blocking, Buffered, Bus, Checksummed,
    Display, DoubleBuffered, FastDraw, Flush, HasFramebuffer, Mask, Mode, NoFramebuffer, OneBit,
    Orientation, Owned, PackedImage, Pair, Rgb332, Rotation, Strip, TestPicture, Unbuffered, View,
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

/// An item with any bounds, which draws any pixels.
struct AnyItem<Color>(Color);

impl<Color> Dimensions for AnyItem<Color> {
    fn bounding_box(&self) -> Rectangle {
        any()
    }
}

impl<Color: PixelColor + 'static> Drawable for AnyItem<Color> {
    type Color = Color;
    type Output = ();

    fn draw<D: DrawTarget<Color = Color>>(&self, target: &mut D) -> Result<(), D::Error> {
        target.draw_iter(items())
    }
}

fn hal<'a>() -> &'a mut Hal {
    any()
}

fn draw_anything<F, E>(strip: &mut Strip<'_, F>) -> Result<(), E> {
    keep(strip);
    any()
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

fn fast_draw<T: FastDraw<Color: From<Rgb888> + 'static> + GetPixel + Debug>() {
    draw_target::<T>();
    masks::<T, 1>();
    masks::<T, 4>();
    masks::<T, 8>();
    link!(
        T::pixel(any(), any()),
        T::get_pixel(any(), any()),
        T::visible_area(any()),
        T::view(any(), any()),
        T::draw_if_visible(any(), any::<&AnyItem<<T as DrawTarget>::Color>>()),
        T::draw_image(any(), any(), any()),
        T::draw_image_keyed(any(), any(), any(), any()),
        T::fill_translucent(any(), any(), any(), any()),
        T::invert_area(any(), any()),
    );
}

fn masks<T: FastDraw, const BITS: usize>() {
    debug::<Mask<'_, BITS>>();
    link!(
        Mask::<BITS>::new(any(), any()),
        Mask::<BITS>::cropped(any(), any()),
        Mask::<BITS>::size(any()),
        T::draw_mask::<BITS>(any(), any(), any(), any()),
        T::draw_image_masked::<BITS>(any(), any(), any(), any()),
    );
}

/// The methods that every mode has, and that do not touch the bus.
fn offline<C: Controller, F: Format, DI, M: Mode + Debug, IO>() {
    debug::<M>();
    link!(
        Display::<C, F, DI, M, IO>::with_orientation(any(), any::<Rotation>()),
        Display::<C, F, DI, M, IO>::with_brightness(any(), any()),
        Display::<C, F, DI, M, IO>::starting_dark(any()),
        Display::<C, F, DI, M, IO>::without_waiting_for_light(any()),
        Display::<C, F, DI, M, IO>::with_max_transfer(any(), any()),
        Display::<C, F, DI, M, IO>::set_orientation(any(), any::<Orientation>()),
        Display::<C, F, DI, M, IO>::orientation(any()),
        Display::<C, F, DI, M, IO>::brightness(any()),
        Display::<C, F, DI, M, IO>::is_inverted(any()),
        Display::<C, F, DI, M, IO>::is_on(any()),
        Display::<C, F, DI, M, IO>::chip(any()),
        Display::<C, F, DI, M, IO>::round_area(any(), any()),
        Display::<C, F, DI, M, IO>::invalidate(any()),
        Display::<C, F, DI, M, IO>::replace_bus(any(), Hal),
        Display::<C, F, DI, M, IO>::attach(any()),
        Display::<C, F, DI, M, IO>::release(any()),
        Display::<C, F, DI, M, IO>::size(any()),
    );
}

/// The methods that work on a framebuffer. Other crates cannot name the bound for that.
macro_rules! drawing {
    ($display:ty) => {
        fast_draw::<$display>();
        link!(
            <$display>::pixel(any(), any()),
            <$display>::draw_packed(any(), any(), any()),
            <$display>::read_packed(any(), any(), any()),
            <$display>::flip_to(any(), any::<Orientation>()),
            <$display>::scroll(any(), any()),
            <$display>::set_scroll_area(any(), any()),
        );
    };
}

/// The methods that make a display, and that change its mode.
fn building<C: Controller, F: Format, DI, IO>() {
    values::panel::<C, F>();
    link!(
        Display::<C, F, DI, _, IO>::new(any(), any()),
        Display::<C, F, DI, _, IO>::buffered(any(), any()),
        Display::<C, F, DI, _, IO>::shadowed(any(), any()),
        Display::<C, F, DI, _, IO>::buffered_owned(any(), Hal),
        Display::<C, F, DI, _, IO>::shadowed_owned(any(), Hal),
        Display::<C, F, DI, Owned<Hal>, IO>::take_buffer(any()),
        Display::<C, F, DI, _, IO>::one_bit(any(), any()),
        Display::<C, F, DI, _, IO>::one_bit_shadowed(any(), any()),
        Display::<C, F, DI, _, IO>::double_buffered(any(), any()),
        Display::<C, F, DI, _, IO>::checksummed(any(), any()),
    );
}

/// What is drawn on apart from a display.
fn surfaces<F: Drawn>() {
    fast_draw::<Strip<'_, F>>();
    fast_draw::<BackBuffer<'_, F>>();
    fast_draw::<View<'_, F>>();
    debug::<PackedImage<'_, F::Color>>();
    link!(
        PackedImage::<F::Color>::new(any(), any()),
        PackedImage::<F::Color>::cropped(any(), any()),
        PackedImage::<F::Color>::size(any()),
        Strip::<F>::area(any()),
        Strip::<F>::draw_packed(any(), any(), any()),
        Strip::<F>::draw_if_visible(any(), any::<&AnyItem<F::Color>>()),
        BackBuffer::<F>::draw_packed(any(), any(), any()),
        BackBuffer::<F>::read_packed(any(), any(), any()),
    );
}

/// The methods that blocking and async displays share by name. The module around it gives
/// `Io`, `synced` and `direct`.
macro_rules! on_the_bus {
    ($io:tt, $bus:ident, $status:ident, $read:ident, $flush:ident) => {
        fn display<'a, C, F, DI, M>() -> &'a mut Display<C, F, DI, M, Io> {
            any()
        }

        fn in_mode<C: Controller, F: Format, DI: $bus, M: Mode + Debug>() {
            offline::<C, F, DI, M, Io>();
            link!(in $io:
                display::<C, F, DI, M>().reset(hal(), hal()),
                display::<C, F, DI, M>().init(hal()),
                display::<C, F, DI, M>().power_on(hal(), hal()),
                display::<C, F, DI, M>().power_off(hal(), hal()),
                display::<C, F, DI, M>().flush(),
                display::<C, F, DI, M>().flush_at_most(any()),
                display::<C, F, DI, M>().heal(hal()),
                display::<C, F, DI, M>().set_brightness(any()),
                display::<C, F, DI, M>().set_inverted(any()),
                display::<C, F, DI, M>().set_chip(any()),
                display::<C, F, DI, M>().sleep(),
                display::<C, F, DI, M>().wake(hal()),
                display::<C, F, DI, M>().send(AnyCommand),
                display::<C, F, DI, M>().send_raw(any()),
                display::<C, F, DI, M>().send_raw_data(any()),
            );
        }

        fn framed<C: Controller, F: Drawn, DI: $bus, M: HasFramebuffer + Debug>() {
            in_mode::<C, F, DI, M>();
            drawing!(Display<C, F, DI, M, Io>);
        }

        fn one_bit<C: Controller, F: Format, DI: $bus>() {
            in_mode::<C, F, DI, OneBit<'_>>();
            drawing!(Display<C, F, DI, OneBit<'_>, Io>);
            link!(
                display::<C, F, DI, _>().set_colors(any(), any()),
                display::<C, F, DI, _>().set_pixel(any(), any(), any()),
                display::<C, F, DI, _>().clear_buffer(),
            );
        }

        fn frameless<C: Controller, F: Format, DI: $bus, M: NoFramebuffer + Debug>() {
            in_mode::<C, F, DI, M>();
            link!(in $io:
                display::<C, F, DI, M>().draw_strips(any(), draw_anything),
                display::<C, F, DI, M>().try_draw_strips(any(), draw_anything::<F, u8>),
                display::<C, F, DI, M>().write_pixels(any(), items()),
                display::<C, F, DI, M>().write_packed(any(), any()),
            );
        }

        /// Links what every display has, on the bus `DI`.
        pub fn common<C: Controller, F: Drawn, DI: $bus>() {
            building::<C, F, DI, Io>();
            surfaces::<F>();
            frameless::<C, F, DI, Unbuffered>();
            framed::<C, F, DI, Buffered<'_>>();
        }

        /// These modes depend on the format alone, so one controller of each kind stands for both.
        fn other_modes<C: FrameSync, F: Drawn, DI: $bus>() {
            frameless::<C, F, DI, Checksummed<'_>>();
            framed::<C, F, DI, Owned<Hal>>();
            in_mode::<C, F, DI, DoubleBuffered<'_>>();
            one_bit::<C, F, DI>();
            synced::<C, F, DI, OneBit<'_>>();
            synced::<C, F, DI, Checksummed<'_>>();
            synced::<C, F, DI, Owned<Hal>>();
            synced::<C, F, DI, DoubleBuffered<'_>>();
            link!(display::<C, F, DI, _>().present(any()));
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
                display::<C, F, Hal, Owned<Hal>>().accelerate(any(), hal()),
                display::<C, F, Hal, OneBit<'_>>().accelerate(any(), hal()),
                display::<C, F, Hal, Checksummed<'_>>().accelerate(any(), hal()),
                display::<C, F, Hal, DoubleBuffered<'_>>().accelerate(any(), hal()),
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
            other_modes::<ssd1362::Chip, Gray4, Hal>();
            other_modes::<ssd1362::Chip, SideBySide<Gray4>, Pair<Hal>>();
            other_modes::<ssd1331::Chip, Rgb565, Hal>();
            other_modes::<ssd1331::Chip, Rgb332, Hal>();
            other_modes::<ssd1331::Chip, GrayTriples, Hal>();
            link!(in $io:
                $flush::flush(display::<ssd1362::Chip, Gray4, Hal, Buffered<'_>>()),
                $flush::flush(display::<ssd1362::Chip, Gray4, Hal, OneBit<'_>>()),
                $flush::flush(display::<ssd1331::Chip, Rgb565, Hal, Owned<Hal>>()),
            );
        }
    };
}

/// Blocking displays.
pub mod blocking {
    use super::*;

    type Io = Blocking;
    type Direct<C, F> = Display<C, F, Hal, Unbuffered, Io>;

    on_the_bus!(blocking, Bus, ReadStatus, ReadData, Flush);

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

    on_the_bus!(async, AsyncBus, AsyncReadStatus, AsyncReadData, AsyncFlush);

    fn synced<C: FrameSync, F: Format, DI: AsyncBus, M: Mode>() {
        link!(in async: display::<C, F, DI, M>().flush_synced(hal()));
    }

    /// `DrawTarget` has no async form, so there is no direct mode to link.
    fn direct<C, F>() {}
}
