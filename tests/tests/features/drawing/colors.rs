//! Levels and channels.

use ssd13xx_core::{accelerator::Operation, command::rgb::Contrasts, panel::ColorOrder};

use crate::support::*;

#[test]
fn a_hardware_fill_has_the_level_of_its_pixels() {
    fill_at_each_level(ColorOrder::Rgb);
    fill_at_each_level(ColorOrder::Bgr);
}

fn fill_at_each_level(order: ColorOrder) {
    for mut rig in started(accelerated(Module::small_rgb(WIDTH, HEIGHT, order))) {
        let patch = area(2, 1, 9, 7);
        for &channel in rig.setup.module.palette.channels() {
            for color in (0..=channel).step_by(1 << channel.trailing_zeros()) {
                rig.anew().show(Shape::Fill(patch, color));
                let by_pixels = rig.sim.ram();
                rig.anew().show(Shape::Fill(patch, !color));

                rig.sim.reset_stats();
                rig.call(Call::Accelerate(Operation::fill(patch, color)));
                let case = (rig.setup.clone(), color);
                assert_eq!(rig.sim.stats().data_bytes, 0, "not by hardware: {case:?}");
                assert!(rig.sim.ram() == by_pixels, "{case:?}");
                // In 256 colours, BGR glass has other levels of red and blue than the reference.
                if (order, rig.setup.module.palette) != (ColorOrder::Bgr, Palette::Rgb332) {
                    rig.check(color);
                }
            }
        }
    }
}

#[test]
fn each_channels_setting_goes_to_its_own_register() {
    let channels = |[a, b, c]: [u8; 3]| channels(a, b, c);
    let contrasts = |[a, b, c]: [u8; 3]| Contrasts { a, b, c };
    let speeds = |[a, b, c]: [u8; 3]| ssd1331::command::SecondPrechargeSpeeds { a, b, c };
    let voltages = |levels: [u8; 3]| {
        let [a, b, c] = levels.map(|level| ssd0332::command::PrechargeVoltage::new(level).unwrap());
        ssd0332::command::PrechargeVoltages { a, b, c }
    };
    // Contrasts and pre-charges: one pair for `init`, and one for `send`.
    let at_init = ([0x11, 0x22, 0x33], [0x44, 0x55, 0x66]);
    let sent = ([0x73, 0x62, 0x51], [0x40, 0x2F, 0x1E]);

    let (ssd1331, ssd0332) = (ssd1331::panel::GENERIC_96X64, ssd0332::panel::GENERIC_96X64);
    let ssd1331 = ssd1331.with_chip(
        ssd1331
            .chip()
            .with_contrasts(contrasts(at_init.0))
            .with_second_precharge(speeds(at_init.1)),
    );
    let ssd0332 = ssd0332.with_chip(
        ssd0332
            .chip()
            .with_contrasts(contrasts(at_init.0))
            .with_precharge_voltages(voltages(at_init.1)),
    );
    for (module, precharges) in [
        (
            Module::known("ssd1331-96x64", ssd1331),
            Call::send(speeds(sent.1)),
        ),
        (
            Module::known("ssd0332-96x64", ssd0332),
            Call::send(voltages(sent.1)),
        ),
    ] {
        for mut rig in started(setups([module], &Way::ALL)) {
            let (sim, setup) = (rig.sim.clone(), rig.setup.clone());
            let check = |(contrast, precharge)| {
                let registers = sim.registers();
                let speeds = registers.second_precharge_speed;
                let held = speeds.unwrap_or(registers.channel_precharge_voltage);
                assert_eq!(registers.channel_contrast, channels(contrast), "{setup:?}");
                assert_eq!(held, channels(precharge), "{setup:?}");
            };
            check(at_init);
            rig.call(Call::send(contrasts(sent.0)));
            rig.call(precharges.clone());
            check(sent);
            rig.call(Call::Brightness(u8::MAX));
            check((at_init.0, sent.1));
        }
    }
}

/// Without a frame or a strip, `write_pixels` blackens the neighbour, as it says and the model does.
#[test]
fn a_gray_pixel_leaves_its_neighbour_alone() {
    let mut gray = modules();
    gray.retain(|module| matches!(module.palette, Palette::GrayPairs | Palette::GrayTriples));
    for mut rig in started(setups(gray, &Way::ALL)) {
        // A pair of dots for each pair of levels, in as many screens as that takes.
        for (rotation, step) in [
            (Rotation::Deg0, Point::new(1, 0)),
            (Rotation::Deg90, Point::new(0, 1)),
        ] {
            rig.call(Call::Orient(rotation.into()));
            let size = rig.model.bounds().size;
            let places: Vec<_> = (0..size.height as i32)
                .flat_map(|y| (0..size.width as i32).map(move |x| Point::new(x, y)))
                .filter(|at| (at.x * step.x + at.y * step.y) % 2 == 0)
                .collect();
            let pairs: Vec<u16> = (0..256).collect();
            for pairs in pairs.chunks(places.len()) {
                let dots = |offset: Point, shift: u16| {
                    let placed = places.iter().zip(pairs);
                    Shape::Pixels(
                        placed
                            .map(|(&at, pair)| (at + offset, pair >> shift))
                            .collect(),
                    )
                };
                let (near, far) = (dots(Point::zero(), 4), dots(step, 0));
                for [first, second] in [[&near, &far], [&far, &near]] {
                    rig.anew().show(Shape::Clear(0));
                    rig.show(first.clone());
                    rig.show(second.clone());
                    rig.check((rotation, pairs[0]));
                }
            }
        }
    }
}
