//! Turning the screen.

use ssd13xx_core::{accelerator::Operation, panel::ColorOrder};
use ssd13xx_kit::{
    ORIENTATIONS,
    rig::{Call, Module, Palette, Shape, Way, area, lasting_registers},
};
use ssd13xx_sim::Picture;

use crate::bench::{Bench, HEIGHT, WIDTH, everywhere, on_each, setups};

#[test]
fn noise_after_rotating() {
    everywhere(|bench| {
        // It leaves most of the screen to be cleared by the rotation.
        let corner = Shape::noise(area(1, 1, 7, 5), 2);
        for orientation in ORIENTATIONS.into_iter().rev() {
            bench.show_anew(Shape::noise(area(0, 0, 18, 18), 1));
            bench.call(Call::Orient(orientation));
            bench.show_anew(corner.clone());
            bench.check(orientation);

            let fresh = bench.setup.simulator();
            Bench::on(bench.setup, &fresh, |started_turned| {
                started_turned.call(Call::Orient(orientation));
                started_turned.call(Call::Init);
                started_turned.show(corner.clone());
            });
            let case = (bench.setup, orientation);
            assert!(bench.sim.picture() == fresh.picture(), "{case:?}");
            assert_eq!(
                lasting_registers(bench.sim),
                lasting_registers(&fresh),
                "{case:?}"
            );
        }
    });
}

#[test]
fn band_of_noise_at_180_degrees() {
    let mut off_centre = Module::small(WIDTH, HEIGHT);
    off_centre.push(Module::known(
        "ssd1362-206x36",
        ssd1362::panel::GENERIC_206X36,
    ));
    off_centre.push(Module::known(
        "ssd1320-128x72",
        ssd1320::panel::EASTRISING_128X72,
    ));
    for setup in setups(&off_centre, &Way::ALL) {
        for orientation in ORIENTATIONS {
            Bench::on(&setup, &setup.simulator(), |bench| {
                bench.call(Call::Orient(orientation));
                bench.call(Call::Init);
                bench.check(("blank", orientation));
                bench.show_noise(1);
                bench.check(("covered", orientation));
            });
        }
    }
}

#[test]
fn red_and_blue_swap_on_rotation() {
    let bgr = Module::small_rgb(WIDTH, HEIGHT, ColorOrder::Bgr);
    on_each(setups(&bgr, &Way::ALL), |bench| {
        let red = bench.setup.module.palette.channels()[0];
        for orientation in ORIENTATIONS {
            bench.call(Call::Orient(orientation));
            let pixels = [(0, 0), (1, 0), (3, 2)].map(|at| (at.into(), red));
            bench.show_anew(Shape::Pixels(pixels.to_vec()));
            bench.call(Call::Accelerate(Operation::fill(area(2, 4, 5, 6), red)));

            // In 256 colours, BGR glass has other levels of red than the reference.
            let lit_channels = |picture: Picture| -> Vec<_> {
                let channels = Palette::Rgb565.channels();
                let dots = picture.dots().iter();
                dots.flat_map(|dot| channels.iter().map(move |channel| dot & channel != 0))
                    .collect()
            };
            let (shown, wanted) = (bench.sim.picture(), bench.model.picture());
            assert!(
                lit_channels(shown) == lit_channels(wanted),
                "{:?} {orientation:?}",
                bench.setup
            );
            if bench.setup.module.palette == Palette::Rgb565 {
                bench.check(orientation);
            }
        }
    });
}
