//! Owning a framebuffer, having it back, and reading from it.

use embedded_graphics::{image::GetPixel, pixelcolor::Gray4};
use ssd13xx_kit::wiring::{AnyBus, connect};
use ssd1362::{Owned, Ssd1362, panel::TRULY_OEL9M1020 as TRULY};

use crate::support::*;

/// Neither a lifetime nor a borrow. The byte in front would leave a careless array unaligned.
#[repr(C)]
struct Ui<B> {
    page: u8,
    display: Ssd1362<AnyBus, Owned<B>>,
}

/// Moves `ui` to another address between drawing and flushing.
fn assert_survives_moves<B: AsRef<[u8]> + AsMut<[u8]>>(make: fn(Ssd1362<AnyBus>) -> Ui<B>) {
    let sim = Simulator::new("ssd1362-truly").unwrap();
    let mut ui = make(Ssd1362::new(connect(&sim, Bus::Spi4), TRULY));
    ui.display.init(&mut sim.delay()).unwrap();
    let mut wanted = paint_all(&sim, &mut ui.display, ui.page.into());

    let mut boxed = Box::new((0_u8, ui));
    boxed.1.display.flush().unwrap();
    check(&sim, &wanted, "on the heap");
    paint(&mut boxed.1.display, &mut wanted, area(8, 9, 8, 2), 9);

    let (_, mut ui) = *boxed;
    sim.reset_stats();
    ui.display.flush().unwrap();
    check(&sim, &wanted, "on the stack again");
    assert!(sim.stats().data_bytes <= 8, "only the patch is sent");
}

#[test]
fn a_struct_holds_a_display_and_its_framebuffer_inline_or_boxed() {
    assert_survives_moves(|display| Ui {
        page: 1,
        display: display.buffered_owned([0xA5; TRULY.frame_len()]),
    });
    assert_survives_moves(|display| Ui {
        page: 2,
        display: display.shadowed_owned([0xA5; TRULY.shadow_len()]),
    });
    assert_survives_moves(|display| Ui::<Box<[u8]>> {
        page: 3,
        display: display.buffered_owned(vec![0xA5; TRULY.frame_len()].into()),
    });
    let boxed = size_of::<Ui<Box<[u8]>>>();
    assert!(boxed < 512, "a boxed framebuffer stays off the stack");
}

#[test]
fn a_borrowed_buffer_at_any_alignment_is_given_back_and_can_be_used_again() {
    on_every_chip!(|board| {
        let ((sim, mut bare), mut memory) = (board.on_spi(), board.memory());
        memory.extend([0; 3]);
        run!(bare.init(&mut sim.delay())).unwrap();
        for start in 0..4 {
            let lent = &mut memory[start..][..board.panel.shadow_len()];
            let place = lent.as_ptr_range();
            let mut display = bare.shadowed_owned(lent);
            let wanted = paint_all(&sim, &mut display, start as u64);
            run!(display.flush()).unwrap();

            let buffer;
            (bare, buffer) = display.take_buffer();
            assert_eq!(buffer.as_ptr_range(), place);
            buffer.fill(0x5A);
            run!(bare.flush()).unwrap();
            check(&sim, &wanted, start);
        }
    });
}

#[test]
fn strips_are_exact_after_a_scrolled_framebuffer_is_taken_away() {
    on_every_chip!(|board| {
        let ((sim, display), mut memory) = (board.on_spi(), board.memory());
        let mut display = display.shadowed_owned(&mut memory[..]);
        paint_all(&sim, &mut display, 0);
        run!(display.init(&mut sim.delay())).unwrap();
        display.scroll(7);
        run!(display.flush()).unwrap();

        let ((mut bare, _), mut wanted) = (display.take_buffer(), black(&sim));
        let patch = area(5, 0, 20, 200);
        run!(bare.draw_strips(&mut board.strip(5), |strip| {
            paint(strip, &mut wanted, patch, 1);
            Ok(())
        }))
        .unwrap();
        check(&sim, &wanted, "strips");
    });
}

#[test]
fn a_buffer_that_is_too_short_is_refused_and_can_be_traded_for_one_that_fits() {
    on_every_chip!(|board| {
        let ((sim, display), mut memory) = (board.on_spi(), board.memory());
        let needed = board.panel.frame_len();
        let mut display = display.buffered_owned(&mut memory[..needed - 1]);
        paint_all(&sim, &mut display, 0);
        let (result, given) = (run!(display.init(&mut sim.delay())), needed - 1);
        assert_eq!(result, Err(Error::BufferTooSmall { needed, given }));

        let (bare, _) = display.take_buffer();
        let mut display = bare.buffered_owned(&mut memory[..needed]);
        let wanted = paint_all(&sim, &mut display, 1);
        run!(display.init(&mut sim.delay())).unwrap();
        check(&sim, &wanted, "the second buffer");
    });
}

#[test]
fn a_buffer_that_is_too_short_reads_as_black_whatever_it_holds() {
    let display = Ssd1362::new((), TRULY).buffered_owned([0xA5; TRULY.frame_len() - 1]);
    assert_eq!(display.pixel(Point::zero()), Some(Gray4::BLACK));
}

/// The bytes of a big-endian `ImageRaw` of `area`.
fn packed<C: Dot>(screen: &Reference<C>, area: Rectangle) -> Vec<u8> {
    let row = |y| {
        let dot = |x| screen.get(Point::new(x, y)).unwrap().bits();
        let dots: Vec<u16> = area.columns().map(dot).collect();
        match C::Raw::BITS_PER_PIXEL {
            4 => (dots.chunks(2))
                .map(|pair| (pair[0] << 4 | pair.get(1).unwrap_or(&0)) as u8)
                .collect(),
            8 => dots.iter().map(|&dot| dot as u8).collect(),
            _ => Vec::from_iter(dots.iter().flat_map(|dot| dot.to_be_bytes())),
        }
    };
    area.rows().flat_map(row).collect()
}

#[test]
fn a_framebuffer_is_read_back_pixel_by_pixel_and_packed_in_every_orientation() {
    on_every_chip!(Blocking, |board| {
        for orientation in ORIENTATIONS {
            let ((sim, display), mut memory) = (board.on_spi(), board.memory());
            let mut display = display.with_orientation(orientation).buffered(&mut memory);
            let mut wanted = Reference::new(&sim, orientation);
            let screen = display.bounding_box();
            paint(&mut display, &mut wanted, screen, 0);

            let corner = Rectangle::with_center(screen.bottom_right().unwrap(), Size::new(15, 15));
            for at in corner.points().chain(area(-2, -2, 9, 9).points()) {
                assert_eq!(GetPixel::pixel(&display, at), wanted.get(at), "{at}");
            }
            let corner = corner.intersection(&screen);
            for part in [screen, corner, area(1, 2, 7, 5), area(3, 3, 1, 1)] {
                let expected = [packed(&wanted, part), vec![0xA5]].concat();
                let mut bytes = vec![0xA5; expected.len()];
                display.read_packed(&part, &mut bytes).unwrap();
                assert!(bytes == expected, "{part:?} {orientation:?}");
            }
        }
    });
}

#[test]
fn a_screenshot_puts_back_what_a_pop_up_has_covered() {
    on_every_chip!(|board| {
        let ((sim, display), mut memory) = (board.on_spi(), board.memory());
        let mut display = display.shadowed(&mut memory);
        let wanted = paint_all(&sim, &mut display, 0);
        run!(display.init(&mut sim.delay())).unwrap();

        let (pop_up, mut saved) = (area(7, 5, 41, 20), [0; 41 * 20 * 2]);
        display.read_packed(&pop_up, &mut saved).unwrap();
        let Ok(()) = display.fill_solid(&pop_up, Dot::from_bits(0));
        run!(display.flush()).unwrap();
        display.draw_packed(&pop_up, &saved).unwrap();
        run!(display.flush()).unwrap();
        check(&sim, &wanted, "restored");
    });
}

#[test]
fn a_screenshot_off_the_screen_or_into_too_little_room_copies_nothing() {
    let mut display = Ssd1362::new((), TRULY).buffered_owned(vec![0; TRULY.frame_len()]);
    let Ok(()) = display.clear(Gray4::WHITE);
    let mut bytes = [0xA5; 5];
    for off in [
        area(-1, 0, 2, 1),
        area(255, 0, 2, 1),
        area(0, 63, 1, 2),
        area(i32::MAX, i32::MAX, 2, 2),
        area(0, 0, u32::MAX, u32::MAX),
    ] {
        assert_refused(display.read_packed(&off, &mut bytes), "on the screen");
    }
    let (result, needed, given) = (display.read_packed(&area(0, 0, 3, 3), &mut bytes), 6, 5);
    assert_eq!(result, Err(Error::BufferTooSmall { needed, given }));
    assert_eq!(display.read_packed(&area(4, 4, 0, 3), &mut bytes), Ok(()));
    assert_eq!(bytes, [0xA5; 5]);
}

#[test]
fn a_scrolled_display_that_gave_its_buffer_back_is_never_half_filled() {
    use ssd1331::{Ssd1331, accelerator::Operation, format::Rgb565, panel::GENERIC_96X64};

    let sim = Simulator::new("ssd1331-96x64").unwrap();
    let display = Ssd1331::new(ssd13xx_kit::wiring::connect(&sim, Bus::Spi4), GENERIC_96X64);
    let mut display = display.buffered_owned(vec![0; GENERIC_96X64.frame_len()]);
    display.init(&mut sim.delay()).unwrap();
    display.scroll(10);
    display.flush().unwrap();
    let (mut display, _) = display.take_buffer();

    let (mut delay, mut wanted) = (sim.delay(), black(&sim));
    let fill = Operation::fill(display.bounding_box(), Rgb565::RED);
    assert_refused(display.accelerate(fill, &mut delay), "scrolled");
    let mut accelerated = display.accelerated(&mut delay, 6_000_000);
    accelerated.clear(Rgb565::BLUE).unwrap();
    let Ok(()) = wanted.clear(Rgb565::BLUE);
    check(&sim, &wanted, "cleared");
}
