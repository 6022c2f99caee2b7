//! Owning a framebuffer, and reading from it.

use embedded_graphics::pixelcolor::Gray4;
use ssd13xx_core::Display;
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
    let sim = simulator("ssd1362-truly");
    let mut ui = make(Ssd1362::new(connect(&sim, Bus::Spi4), TRULY));
    ui.display.init(&mut sim.delay()).unwrap();
    let mut wanted = paint_all(&sim, &mut ui.display, ui.page.into());

    let mut boxed = Box::new((0_u8, ui));
    boxed.1.display.flush().unwrap();
    assert_shown(&sim, &wanted, "on the heap");
    let Ok(()) = boxed.1.display.fill_solid(&area(8, 9, 8, 2), Gray4::WHITE);
    let Ok(()) = wanted.fill_solid(&area(8, 9, 8, 2), Gray4::WHITE);

    let (_, mut ui) = *boxed;
    sim.reset_stats();
    ui.display.flush().unwrap();
    assert_shown(&sim, &wanted, "on the stack again");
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
fn a_borrowed_buffer_at_any_alignment_is_given_back_whole() {
    let mut memory = [0; TRULY.shadow_len() + 3];
    for start in 0..4 {
        let lent = &mut memory[start..][..TRULY.shadow_len()];
        let place = lent.as_ptr_range();
        let (_, buffer) = Ssd1362::new((), TRULY).shadowed_owned(lent).take_buffer();
        assert_eq!(buffer.as_ptr_range(), place);
    }
}

#[test]
fn a_buffer_that_is_too_short_reads_as_black_whatever_it_holds() {
    let display = Ssd1362::new((), TRULY).buffered_owned([0xA5; TRULY.frame_len() - 1]);
    assert_eq!(display.pixel(Point::zero()), Some(Gray4::BLACK));
}

#[test]
fn a_framebuffer_is_read_back_pixel_by_pixel_and_packed_in_every_orientation() {
    let all = in_each_orientation(blocking(full_size(&[Way::Buffered, Way::OneBit])));
    for mut rig in all.iter().map(Setup::rig) {
        let screen = rig.model.bounds();
        rig.paint_all(0);
        let corner = Rectangle::with_center(screen.bottom_right().unwrap(), Size::new(15, 15));
        for part in [screen, corner, area(-2, -2, 9, 9), area(3, 3, 1, 1)] {
            rig.check_frame(part, part);
        }
        // With more room than it needs, it leaves the rest alone.
        let part = area(1, 2, 7, 5);
        let dots: Vec<_> = part.points().filter_map(|at| rig.model.get(at)).collect();
        let wanted = [rig.setup.palette().pack(&dots, 7), vec![0xA5]].concat();
        assert_eq!(
            rig.call(Call::ReadPacked(part, wanted.len())),
            Reply::Bytes(wanted)
        );
    }
}

#[test]
fn a_screenshot_puts_back_what_a_pop_up_has_covered() {
    for mut rig in showing_noise(full_size(&[Way::Shadowed, Way::OneBitShadowed])) {
        let (pop_up, before) = (area(7, 5, 41, 20), rig.sim.picture());
        let Reply::Bytes(saved) = rig.call(Call::ReadPacked(pop_up, 41 * 20 * 2)) else {
            unreachable!()
        };
        rig.show(Shape::Fill(pop_up, 0));
        rig.show(Shape::Packed(pop_up, saved.into(), 0));
        assert!(rig.sim.picture() == before, "{:?}", rig.setup);
    }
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
fn a_display_keeps_its_frame_while_its_bus_is_away() {
    both_ways!(|Io| {
        let (sim, panel) = (simulator(SSD1362), ssd1362::panel::WINSTAR_WEA025664A);
        let mut frame = vec![0; panel.frame_len()];
        let display = Display::<_, _, _, _, Io>::new(connect(&sim, Bus::Spi4), panel);
        let mut display = display.buffered(&mut frame);
        display.init(&mut sim.delay()).finish().await.unwrap();
        let Ok(()) = display.fill_solid(&area(8, 8, 8, 1), Dot::from_bits(9));
        let (parked, bus) = display.replace_bus(());
        (display, ()) = parked.replace_bus(bus);
        sim.reset_stats();
        display.flush().finish().await.unwrap();
        assert!(sim.stats().data_bytes <= 8);
        let lit = |x, y| if y == 8 && (8..16).contains(&x) { 9 } else { 0 };
        assert_eq!(sim.picture(), ssd13xx_sim::Picture::from_gray(256, 64, lit));
    });
}
