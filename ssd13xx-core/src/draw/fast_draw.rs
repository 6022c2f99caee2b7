//! The trait of the fast drawing calls. They clip here, and the canvas does the rest.

use core::convert::Infallible;

use embedded_graphics_core::{
    Drawable,
    draw_target::DrawTarget,
    geometry::{Dimensions, OriginDimensions, Point},
    image::GetPixel,
    primitives::Rectangle,
};

use super::{
    image::{Mask, PackedImage},
    view::View,
    viewport::{Placed, Viewport},
};
use crate::{format::Format, frame::Canvas};

/// What [`FastDraw`] needs of a target. No other crate can name it, which seals that trait.
pub trait Surface: DrawTarget {
    /// How the target stores its pixels.
    type Format: Format<Color = Self::Color>;

    fn viewport(&self) -> Viewport;

    fn surface(&mut self, _: Key) -> Canvas<'_, Self::Format>;
}

/// No other crate can make one, so none can reach a canvas through a bound of [`FastDraw`].
pub struct Key(());

/// Drawing that works on whole words of a target's memory: images, masks and blends.
///
/// A [`Display`](crate::Display) with a framebuffer, a [`BackBuffer`](crate::BackBuffer), a
/// [`Strip`](crate::Strip) and a [`View`] have it, so one function can draw a screen in any mode.
/// Each is also a `DrawTarget`. The trait cannot be implemented outside this crate.
///
/// Every call clips at any coordinates, and only what it changes is sent. A blend is exact where it
/// covers all or nothing, and within one level in between. At one bit a pixel there is nothing in
/// between, so half or more covers all, and less covers nothing.
///
/// ```
/// # ssd13xx_doctest::example!(unbuffered, |display, delay, sim| {
/// use core::convert::Infallible;
/// use ssd1362::FastDraw;
///
/// fn screen(target: &mut impl FastDraw<Color = Gray4>) -> Result<(), Infallible> {
///     let lamp = Circle::new(Point::new(0, 0), 40);
///     target.draw_if_visible(&lamp.into_styled(PrimitiveStyle::with_fill(Gray4::WHITE)))?;
///     let pop_up = Rectangle::new(Point::new(20, 10), Size::new(160, 40));
///     target.fill_translucent(&pop_up, Gray4::BLACK, 170);
///     Ok(())
/// }
///
/// display.draw_strips(&mut [0; PANEL.strip_len(8)], |strip| screen(strip))?;
/// assert_eq!((sim.picture().gray(19, 20), sim.picture().gray(20, 20)), (15, 5));
/// # });
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no pixels of its own for the fast drawing calls to work on",
    note = "give a display a framebuffer with `.buffered(&mut buffer)`, or draw inside `draw_strips`",
    note = "to shift or clip a target, use `view` in place of `translated`, `cropped` or `clipped`"
)]
pub trait FastDraw: DrawTarget<Error = Infallible> + OriginDimensions + Surface {
    /// Returns the colour at `point`, or `None` if that is outside the
    /// [`visible_area`](Self::visible_area). It is `GetPixel::pixel`, for code that has only this
    /// trait as its bound.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(unbuffered, |display, delay, sim| {
    /// # use ssd1362::FastDraw;
    /// let mut seen = Vec::new();
    /// display.draw_strips(&mut [0; PANEL.strip_len(32)], |strip| {
    ///     strip.clear(Gray4::new(7))?;
    ///     seen.push(strip.get_pixel(Point::new(5, 40)));
    ///     Ok(())
    /// })?;
    /// assert_eq!(seen, [None, Some(Gray4::new(7))]);
    /// # });
    /// ```
    fn get_pixel(&self, point: Point) -> Option<Self::Color>;

    /// Returns the part that this target keeps, in its own coordinates: all of a framebuffer, one
    /// strip, or what a view has of either. Skipping what lies outside it saves time.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(buffered, |display, delay, sim| {
    /// # use ssd1362::FastDraw;
    /// assert_eq!(display.visible_area(), display.bounding_box());
    /// let view = display.view(&Rectangle::new(Point::new(-6, 60), Size::new(10, 10)));
    /// assert_eq!(view.visible_area(), Rectangle::new(Point::new(6, 0), Size::new(4, 4)));
    /// # });
    /// ```
    #[doc(alias = "clip")]
    #[inline]
    fn visible_area(&self) -> Rectangle {
        self.viewport().visible()
    }

    /// Returns a target for `area` alone, whose top left corner becomes (0, 0).
    ///
    /// `area` may reach beyond this target. So a view of a view scrolls what is drawn on it:
    ///
    /// ```
    /// # ssd13xx_doctest::example!(buffered, |display, delay, sim| {
    /// # use ssd1362::FastDraw;
    /// let mut window = display.view(&Rectangle::new(Point::new(0, 12), Size::new(256, 40)));
    /// let mut list = window.view(&Rectangle::new(Point::new(0, -100), Size::new(256, 500)));
    /// Pixel(Point::new(3, 105), Gray4::WHITE).draw(&mut list)?;
    /// assert_eq!(display.pixel(Point::new(3, 17)), Some(Gray4::WHITE));
    /// # });
    /// ```
    #[doc(alias("translated", "cropped", "clipped"))]
    fn view(&mut self, area: &Rectangle) -> View<'_, Self::Format> {
        View {
            viewport: self.viewport().narrowed(area),
            canvas: self.surface(Key(())),
            size: area.size,
        }
    }

    /// Draws `item` only if its bounding box meets the [`visible_area`](Self::visible_area). If the
    /// item keeps to its box, a plain `draw` gives the same picture, but works through all of the
    /// item for every strip.
    ///
    /// embedded-graphics ends the box of underlined text at the underline, above the tail of a `g`.
    /// So text is taken to reach a quarter of its height further down.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(buffered, |display, delay, sim| {
    /// # use ssd1362::FastDraw;
    /// let style = PrimitiveStyle::with_fill(Gray4::WHITE);
    /// display.draw_if_visible(&Circle::new(Point::new(0, 0), 8).into_styled(style))?;
    /// assert_eq!(display.pixel(Point::new(4, 4)), Some(Gray4::WHITE));
    /// # });
    /// ```
    #[doc(alias = "cull")]
    fn draw_if_visible<T>(&mut self, item: &T) -> Result<(), Infallible>
    where
        T: Drawable<Color = Self::Color> + Dimensions,
        Self: Sized,
    {
        let Rectangle { top_left, mut size } = item.bounding_box();
        // Of embedded-graphics' items, only text returns something when it is drawn. For any other
        // that does, a taller box does no harm.
        if size_of::<T::Output>() > 0 {
            size.height = size.height.saturating_add(size.height / 4);
        }
        match self.viewport().place(top_left, size) {
            Some(_) => item.draw(self).map(drop),
            None => Ok(()),
        }
    }

    /// Copies `image` so that its top left corner is `at` this point.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(buffered, |display, delay, sim| {
    /// # use ssd1362::{FastDraw, PackedImage};
    /// display.draw_image(&PackedImage::new(&[0x12], Size::new(2, 1))?, Point::new(-1, 0));
    /// assert_eq!(display.pixel(Point::zero()), Some(Gray4::new(2)));
    /// # });
    /// ```
    #[doc(alias("blit", "bitmap"))]
    fn draw_image(&mut self, image: &PackedImage<'_, Self::Color>, at: Point) {
        if let Some(Placed { area, cut }) = self.viewport().place(at, image.size()) {
            let image = image.raster.skip(cut, Self::Format::DOT_BITS);
            self.surface(Key(())).draw_image(area, image);
        }
    }

    /// Copies `image`, less its pixels of the `transparent` colour.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(buffered, |display, delay, sim| {
    /// # use ssd1362::{FastDraw, PackedImage};
    /// display.clear(Gray4::new(5))?;
    /// let sprite = PackedImage::new(&[0x0F], Size::new(2, 1))?;
    /// display.draw_image_keyed(&sprite, Point::zero(), Gray4::BLACK);
    /// assert_eq!(display.pixel(Point::new(0, 0)), Some(Gray4::new(5)));
    /// assert_eq!(display.pixel(Point::new(1, 0)), Some(Gray4::WHITE));
    /// # });
    /// ```
    #[doc(alias("color key", "sprite", "transparent"))]
    fn draw_image_keyed(
        &mut self,
        image: &PackedImage<'_, Self::Color>,
        at: Point,
        transparent: Self::Color,
    ) {
        if let Some(Placed { area, cut }) = self.viewport().place(at, image.size()) {
            let image = image.raster.skip(cut, Self::Format::DOT_BITS);
            self.surface(Key(())).draw_keyed(area, image, transparent);
        }
    }

    /// Blends `image` over what is there, through `mask`. Both have their top left corners `at` this
    /// point. If their sizes differ, only what both cover is drawn.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(buffered, |display, delay, sim| {
    /// # use ssd1362::{FastDraw, Mask, PackedImage};
    /// let image = PackedImage::new(&[0xCC], Size::new(2, 1))?;
    /// display.draw_image_masked(&image, Point::zero(), &Mask::<4>::new(&[0x5F], image.size())?);
    /// assert_eq!(display.pixel(Point::new(0, 0)), Some(Gray4::new(4)));
    /// assert_eq!(display.pixel(Point::new(1, 0)), Some(Gray4::new(12)));
    /// # });
    /// ```
    #[doc(alias = "alpha")]
    fn draw_image_masked<const BITS: usize>(
        &mut self,
        image: &PackedImage<'_, Self::Color>,
        at: Point,
        mask: &Mask<'_, BITS>,
    ) {
        let size = image.size().component_min(mask.size());
        if let Some(Placed { area, cut }) = self.viewport().place(at, size) {
            let image = image.raster.skip(cut, Self::Format::DOT_BITS);
            let mask = mask.raster.skip(cut, BITS);
            self.surface(Key(())).draw_masked::<BITS>(area, image, mask);
        }
    }

    /// Blends `color` over what is there, through `mask`, whose top left corner is `at` this point.
    /// This draws text and icons, with or without anti-aliasing.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(buffered, |display, delay, sim| {
    /// # use ssd1362::{FastDraw, Mask};
    /// display.clear(Gray4::new(5))?;
    /// let edge = Mask::<8>::new(&[0, 153, 255], Size::new(3, 1))?;
    /// display.draw_mask(&edge, Point::zero(), Gray4::WHITE);
    /// let levels = [0, 1, 2].map(|x| display.pixel(Point::new(x, 0)).unwrap().luma());
    /// assert_eq!(levels, [5, 11, 15]);
    /// # });
    /// ```
    #[doc(alias("anti-aliasing", "glyph", "icon", "text"))]
    fn draw_mask<const BITS: usize>(
        &mut self,
        mask: &Mask<'_, BITS>,
        at: Point,
        color: Self::Color,
    ) {
        if let Some(Placed { area, cut }) = self.viewport().place(at, mask.size()) {
            let mask = mask.raster.skip(cut, BITS);
            self.surface(Key(())).draw_mask::<BITS>(area, mask, color);
        }
    }

    /// Blends `color` over `area`. An `opacity` of 0 changes nothing, and 255 is a solid fill.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(buffered, |display, delay, sim| {
    /// # use ssd1362::FastDraw;
    /// display.clear(Gray4::new(12))?;
    /// display.fill_translucent(&display.bounding_box(), Gray4::BLACK, 128);
    /// assert_eq!(display.pixel(Point::zero()), Some(Gray4::new(6)));
    /// # });
    /// ```
    #[doc(alias("alpha", "blend", "dim"))]
    fn fill_translucent(&mut self, area: &Rectangle, color: Self::Color, opacity: u8) {
        if let Some(placed) = self.viewport().place(area.top_left, area.size) {
            self.surface(Key(()))
                .fill_translucent(placed.area, color, opacity);
        }
    }

    /// Turns `area` into its negative, as for a cursor or a chosen line of a menu.
    ///
    /// ```
    /// # ssd13xx_doctest::example!(buffered, |display, delay, sim| {
    /// # use ssd1362::FastDraw;
    /// display.clear(Gray4::new(4))?;
    /// display.invert_area(&Rectangle::new(Point::zero(), Size::new(256, 12)));
    /// assert_eq!(display.pixel(Point::zero()), Some(Gray4::new(11)));
    /// # });
    /// ```
    #[doc(alias("xor", "highlight"))]
    fn invert_area(&mut self, area: &Rectangle) {
        if let Some(placed) = self.viewport().place(area.top_left, area.size) {
            self.surface(Key(())).invert(placed.area);
        }
    }
}

impl<F: Format> Surface for View<'_, F> {
    type Format = F;

    fn viewport(&self) -> Viewport {
        self.viewport
    }

    fn surface(&mut self, _: Key) -> Canvas<'_, F> {
        self.canvas.reborrow()
    }
}

impl<F: Format> FastDraw for View<'_, F> {
    fn get_pixel(&self, point: Point) -> Option<F::Color> {
        self.pixel(point)
    }
}
