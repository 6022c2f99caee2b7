//! Panels, orientations, colours, errors and the other plain values.

use embedded_graphics_core::pixelcolor::{raw::RawU8, *};
use ssd13xx_core::{
    Error, Orientation, Panel, Rgb332, Status, TestPicture,
    accelerator::{Operation, Waits},
    controller::{Brightness, Controller, RgbController, Script},
    format::Format,
};

use crate::opaque::{any, debug, display};

/// Links the methods that every panel has.
pub fn panel<C: Controller, F: Format>() {
    link!(
        Panel::<C, F>::with_size(any(), any(), any()),
        Panel::<C, F>::with_multiplex(any(), any()),
        Panel::<C, F>::with_first_segment(any(), any()),
        Panel::<C, F>::with_first_common(any(), any()),
        Panel::<C, F>::with_columns(any(), any()),
        Panel::<C, F>::with_rows(any(), any()),
        Panel::<C, F>::with_chip(any(), any()),
        Panel::<C, F>::side_by_side(any()),
        Panel::<C, F>::chip(any()),
        Panel::<C, F>::size(any()),
        Panel::<C, F>::frame_len(any()),
        Panel::<C, F>::shadow_len(any()),
        Panel::<C, F>::one_bit_len(any()),
        Panel::<C, F>::one_bit_shadow_len(any()),
        Panel::<C, F>::strip_len(any(), any()),
        Panel::<C, F>::check(any()),
    );
}

fn controller<C: Controller>() {
    link!(
        Panel::<C, _>::new(any(), any(), any()),
        C::rouse(any(), any()),
        C::configure(any(), any()),
        C::address(any(), any(), any()),
        C::brightness(any(), any(), any()),
    );
}

fn gray_controller<C: Controller<Format = Gray4>>() {
    controller::<C>();
    link!(Panel::<C, Gray4>::with_left_nibble(any(), any()));
}

fn rgb_controller<C: RgbController>() {
    controller::<C>();
    link!(
        Panel::<C, Rgb565>::with_color_order(any(), any()),
        Panel::<C, _>::with_256_colors(any()),
        Panel::<C, _>::with_gray_triples(any()),
        C::waits(any()),
        C::widen(any()),
    );
}

fn colors() {
    macro_rules! conversions {
        ($($color:ty),+) => { link!($(Rgb332::from(any::<$color>())),+) };
    }
    conversions!(
        Rgb555, Rgb565, Rgb666, Rgb888, Bgr555, Bgr565, Bgr666, Bgr888
    );
    conversions!(Gray2, Gray4, Gray8, BinaryColor, RawU8);
    link!(
        Rgb332::new(any(), any(), any()),
        Rgb332::r(any()),
        Rgb332::g(any()),
        Rgb332::b(any()),
        any::<Rgb332>().into_storage(),
        Rgb565::from(any::<Rgb332>()),
        Rgb888::from(any::<Rgb332>()),
    );
}

/// Links everything that does not depend on a display's format.
pub fn all() {
    gray_controller::<ssd1362::Chip>();
    gray_controller::<ssd1320::Chip>();
    rgb_controller::<ssd0332::Chip>();
    rgb_controller::<ssd1331::Chip>();
    colors();
    display::<Error>();
    debug::<(Orientation, Status, Operation<Rgb332>)>();
    link!(
        Error::eq(any(), any()),
        Error::clone(any()),
        Error::from(any::<display_interface::DisplayError>()),
        Orientation::new(any()),
        Orientation::mirrored(any()),
        Orientation::rotation(any()),
        Orientation::is_mirrored(any()),
        Status::is_display_on(any()),
        Status::is_locked(any()),
        Status::bits(any()),
        Operation::<Rgb565>::fill(any(), any()),
        Waits::default(),
        Waits::with_fill(any(), any(), any()),
        Waits::with_copy(any(), any(), any()),
        Waits::with_line(any(), any()),
        Brightness::of(any(), any()),
        Brightness::of_contrast(any(), any()),
        Brightness::of_contrasts(any(), any()),
        Script::push(any(), any()),
        TestPicture::<Gray4>::default(),
    );
}
