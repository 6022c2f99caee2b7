//! One bit a pixel. The tests that loop over the ways to draw have it too.

use std::cell::RefCell;

use display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};
use embedded_graphics::{
    image::{Image, ImageRaw},
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::BinaryColor,
    primitives::{Circle, PrimitiveStyle},
    text::Text,
};
use ssd13xx_core::accelerator::Operation;
use ssd13xx_kit::wiring::connect;
use ssd13xx_sim::{Chip, Glass, Stats};

use crate::{flushing::changes::invert, support::*};

#[test]
fn the_buffer_has_little_more_than_a_bit_for_each_pixel() {
    let (gray, color) = (
        ssd1362::panel::WINSTAR_WEA025664A,
        ssd1331::panel::GENERIC_96X64,
    );
    assert!((2_048..=2_300).contains(&gray.one_bit_len()));
    assert!((4_096..=4_600).contains(&gray.one_bit_shadow_len()));
    assert!((768..1_000).contains(&color.one_bit_len()));
    for module in Module::all_presets() {
        let bytes = (module.glass.width() * module.glass.height() / 8) as usize;
        for (way, copies) in Way::ONE_BIT.into_iter().zip(1..) {
            let about = copies * bytes..copies * bytes * 9 / 8 + 3;
            assert!(about.contains(&module.panel.memory_len(way)), "{module:?}");
        }
    }
}

#[test]
fn every_preset_shows_white_on_black_and_then_any_two_colors_in_every_orientation() {
    let all = in_each_orientation(setups(Module::all_presets(), &Way::ONE_BIT));
    for mut rig in showing_noise(all) {
        rig.call(Call::SetColors(0x1239, 0xA5A4));
        rig.flush("new colours");
        rig.check_frame(area(-3, 5, 45, 20), "the bits are kept");
    }
}

#[test]
fn the_colors_are_the_panels_own_and_only_new_ones_are_sent() {
    for (id, white, on, off) in [(SSD1362, 15, 9, 1), (SSD1331, 0xFFFF, RED, BLUE)] {
        for mut rig in started(setups([id], &Way::ONE_BIT)) {
            let corner = |rig: &Rig| [0, 1].map(|x| rig.sim.picture().dot(x, 0));
            invert(&mut rig, [Point::zero()]);
            rig.flush("one dot");
            assert_eq!(corner(&rig), [white, 0]);

            for bytes in [rig.setup.module.frame_bytes(), 0] {
                rig.call(Call::SetColors(on, off));
                assert_eq!(rig.flush("colours").data_bytes, bytes);
                assert_eq!(corner(&rig), [on, off]);
            }
            // It blanks RAM, which is now not the colour of a pixel that is off.
            rig.call(Call::Init);
            rig.check("started again");
        }
    }
}

#[test]
fn init_does_not_send_a_black_frame_over_the_blanking() {
    for setup in setups(modules(), &Way::ONE_BIT) {
        let direct = setup.with(|it| it.choose(Way::Direct));
        let [ours, blanking] = [setup, direct].map(|it| it.rig().traffic(Call::Init).data_bytes);
        assert_eq!(ours, blanking);
    }
}

#[test]
fn only_what_has_changed_is_sent() {
    for mut rig in showing_noise(setups(Module::each_format(), &Way::ONE_BIT)) {
        rig.paint_all(0);
        assert_eq!(rig.flush("the same dots again"), Stats::default());

        // Changes are noted for a word of dots at a time, and a shadow narrows that to a byte.
        let (palette, has_shadow) = (rig.setup.module.palette, rig.setup.way != Way::OneBit);
        let dots: u32 = if has_shadow { 8 } else { 32 };
        let most = (dots.div_ceil(palette.cell_dots()) + 1) * palette.cell_bytes();
        for x in [0, 7, 8, 33, 95] {
            invert(&mut rig, [Point::new(x, 20)]);
            let bytes = rig.flush(x).data_bytes;
            assert!(
                (1..=most.into()).contains(&bytes),
                "{bytes} {:?}",
                rig.setup
            );
        }

        rig.show_noise(1);
        rig.call(Call::Draw(Shape::Clear(0)));
        rig.paint_all(1);
        assert_eq!(rig.flush("cleared and redrawn").bytes() == 0, has_shadow);
    }
}

#[test]
fn the_accelerator_is_refused_and_nothing_is_lost() {
    for mut rig in showing_noise(setups([SSD1331, SSD0332], &Way::ONE_BIT)) {
        rig.paint(area(3, 5, 20, 9), 1);
        let fill = Call::Accelerate(Operation::fill(area(0, 0, 30, 30), RED));
        assert_refused(rig.try_call(&fill), "one bit");
        assert!(rig.transfers().is_empty());
        rig.flush("after the refusal");
    }
}

/// A row of 88 bits is no whole number of words.
#[test]
fn budgeted_flushes_end_on_glass_of_any_width() {
    let widths = [88, 71, 33];
    let glass = |width: u16| {
        let panel = ssd1331::panel::GENERIC_96X64.with_size(width, 64);
        let glass = Glass::new(width.into(), 64).first_seg(4);
        Module::custom(
            Chip::Ssd1331,
            glass.reverse_segs().reverse_coms(),
            panel.with_first_segment(4),
        )
    };
    for mut rig in started(setups(widths.map(glass), &Way::ONE_BIT)) {
        rig.paint_all(0);
        let least = rig.setup.least_budget(rig.model.bounds().size);
        flush_in_parts(&mut rig, least);
        rig.check("all of it");
    }
}

/// Three frames of a screen as it is written for `ssd1306`. `$look` is called after each.
macro_rules! screen {
    ($display:ident, $look:expr) => {{
        fn label(
            target: &mut impl DrawTarget<Color = BinaryColor, Error: std::fmt::Debug>,
            y: i32,
        ) {
            let style = MonoTextStyle::new(&FONT_6X10, BinaryColor::On);
            Text::new("Hello, world", Point::new(4, y), style)
                .draw(target)
                .unwrap();
        }
        let (ring, icon) = (
            PrimitiveStyle::with_stroke(BinaryColor::On, 3),
            [0x3C, 0x42, 0xA5, 0x81],
        );
        [0, 1, 2].map(|frame| {
            match frame {
                1 => $display.clear(BinaryColor::On).unwrap(),
                _ => $display.clear_buffer(),
            }
            label(&mut $display, 10 + 9 * frame);
            let centre = $display.bounding_box().center();
            let circle = Circle::new(centre + Point::new(20 * frame, 0), 40);
            circle.into_styled(ring).draw(&mut $display).unwrap();
            $display
                .fill_solid(&area(0, 14, 40, 3), BinaryColor::Off)
                .unwrap();
            let raw = ImageRaw::<BinaryColor>::new(&icon, 8);
            Image::new(&raw, Point::new(-2, 50 + frame))
                .draw(&mut $display)
                .unwrap();
            $display.set_pixel(127, 63, frame != 1);
            $display.set_pixel(5, 200, true);
            $display.flush().unwrap();
            $look
        })
    }};
}

/// An SSD1306's RAM, in horizontal addressing: 8 pages of 128 columns, with the top dot in bit 0.
struct Pages<'a> {
    ram: &'a RefCell<[[u8; 128]; 8]>,
    columns: [u8; 2],
    next: [u8; 2],
}

impl WriteOnlyDataCommand for Pages<'_> {
    fn send_commands(&mut self, bytes: DataFormat<'_>) -> Result<(), DisplayError> {
        match bytes {
            DataFormat::U8(&[0x21, first, last]) => {
                (self.columns, self.next[0]) = ([first, last], first)
            }
            DataFormat::U8(&[0x22, first, _]) => self.next[1] = first,
            _ => {}
        }
        Ok(())
    }

    fn send_data(&mut self, bytes: DataFormat<'_>) -> Result<(), DisplayError> {
        let DataFormat::U8(bytes) = bytes else {
            return Err(DisplayError::DataFormatNotImplemented);
        };
        for &byte in bytes {
            let [column, page] = self.next;
            self.ram.borrow_mut()[usize::from(page)][usize::from(column)] = byte;
            self.next = match column == self.columns[1] {
                true => [self.columns[0], page + 1],
                false => [column + 1, page],
            };
        }
        Ok(())
    }
}

fn lit(is_on: impl Fn(usize, usize) -> bool) -> Vec<Point> {
    let points = area(0, 0, 128, 64).points();
    points
        .filter(|at| is_on(at.x as usize, at.y as usize))
        .collect()
}

#[test]
fn a_screen_for_the_ssd1306_crate_runs_with_only_its_constructor_changed() {
    use ssd1306::{Ssd1306, prelude::*};
    use ssd1362::{Panel, Ssd1362};

    let ram = RefCell::new([[0xA5; 128]; 8]);
    let bus = Pages {
        ram: &ram,
        columns: [0, 127],
        next: [0, 0],
    };
    let mut display = Ssd1306::new(bus, DisplaySize128x64, DisplayRotation::Rotate0)
        .into_buffered_graphics_mode();
    display.init().unwrap();
    let theirs = screen!(
        display,
        lit(|x, y| ram.borrow()[y / 8][x] >> (y % 8) & 1 == 1)
    );
    assert!(
        theirs
            .iter()
            .all(|dots| (200..128 * 64).contains(&dots.len()))
    );

    const PANEL: Panel = Panel::new(ssd1362::Chip::RESET, 128, 64);
    let glass = ssd13xx_sim::Panel::custom(Chip::Ssd1362, Glass::new(128, 64).swap_pairs());
    let (sim, mut buffer) = (
        Simulator::with_panel(glass.unwrap()),
        [0; PANEL.one_bit_len()],
    );
    let mut display = Ssd1362::new(connect(&sim, Bus::Spi4), PANEL).one_bit(&mut buffer);
    display.init(&mut sim.delay()).unwrap();
    let ours = screen!(display, {
        let picture = sim.picture();
        lit(|x, y| picture.gray(x as u32, y as u32) == 15)
    });
    assert!(ours == theirs);
}

#[test]
fn set_pixel_ignores_any_place_that_is_off_the_screen() {
    let panel = ssd1362::panel::WINSTAR_WEA025664A;
    let mut buffer = vec![0xA5; panel.one_bit_len()];
    let mut display = ssd1362::Ssd1362::new((), panel).one_bit(&mut buffer);
    for far in [256, 65_536, 1 << 31, u32::MAX] {
        display.set_pixel(far, 0, true);
        display.set_pixel(0, far, true);
    }
    let mut points = display.bounding_box().points();
    assert!(points.all(|at| display.pixel(at) == Some(BinaryColor::Off)));
}
