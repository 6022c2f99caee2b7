//! Levels and channels.

use embedded_graphics::prelude::Point;
use ssd13xx_core::{Rotation, accelerator::Operation, command::rgb::Contrasts, panel::ColorOrder};
use ssd13xx_kit::rig::{Call, Module, Palette, Shape, Way, area};
use ssd13xx_sim::Channels;

use crate::bench::{HEIGHT, WIDTH, modules, on_each, setups};

#[test]
fn half_bright_hardware_fills() {
    fill_at_each_level(ColorOrder::Rgb);
    fill_at_each_level(ColorOrder::Bgr);
}

fn fill_at_each_level(order: ColorOrder) {
    on_each(
        setups(&Module::small_rgb(WIDTH, HEIGHT, order), &Way::ALL),
        |bench| {
            let patch = area(2, 1, 9, 7);
            for &channel in bench.setup.module.palette.channels() {
                for color in (0..=channel).step_by(1 << channel.trailing_zeros()) {
                    bench.show_anew(Shape::Fill(patch, color));
                    let by_pixels = bench.sim.ram();
                    bench.show_anew(Shape::Fill(patch, !color));

                    bench.sim.reset_stats();
                    bench.call(Call::Accelerate(Operation::fill(patch, color)));
                    let case = (bench.setup, color);
                    assert_eq!(bench.sim.stats().data_bytes, 0, "not by hardware: {case:?}");
                    assert!(bench.sim.ram() == by_pixels, "{case:?}");
                    // In 256 colours, BGR glass has other levels of red and blue than the reference.
                    if (order, bench.setup.module.palette) != (ColorOrder::Bgr, Palette::Rgb332) {
                        bench.check(color);
                    }
                }
            }
        },
    );
}

#[test]
fn one_channels_setting_in_anothers_register() {
    let channels = |[a, b, c]: [u8; 3]| Channels { a, b, c };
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
        on_each(setups(&[module], &Way::ALL), |bench| {
            let (sim, setup) = (bench.sim, bench.setup);
            let check = |(contrast, precharge)| {
                let registers = sim.registers();
                let speeds = registers.second_precharge_speed;
                let held = speeds.unwrap_or(registers.channel_precharge_voltage);
                assert_eq!(registers.channel_contrast, channels(contrast), "{setup:?}");
                assert_eq!(held, channels(precharge), "{setup:?}");
            };
            check(at_init);
            bench.call(Call::send(contrasts(sent.0)));
            bench.call(precharges.clone());
            check(sent);
            bench.call(Call::Brightness(u8::MAX));
            check((at_init.0, sent.1));
        });
    }
}

/// Without a frame or a strip, `write_pixels` blackens the neighbour, as it says and the model does.
#[test]
fn a_gray_pixel_damages_its_neighbour() {
    let mut gray = modules();
    gray.retain(|module| matches!(module.palette, Palette::GrayPairs | Palette::GrayTriples));
    on_each(setups(&gray, &Way::ALL), |bench| {
        // A pair of dots for each pair of levels, in as many screens as that takes.
        for (rotation, step) in [
            (Rotation::Deg0, Point::new(1, 0)),
            (Rotation::Deg90, Point::new(0, 1)),
        ] {
            bench.call(Call::Orient(rotation.into()));
            let size = bench.model.bounds().size;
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
                    bench.show_anew(Shape::Fill(bench.model.bounds(), 0));
                    bench.show(first.clone());
                    bench.show(second.clone());
                    bench.check((rotation, pairs[0]));
                }
            }
        }
    });
}
