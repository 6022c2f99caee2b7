//! Strips that send only the tiles whose checksums have changed.

use std::convert::Infallible;

use ssd13xx_core::{Strip, format::Format};
use ssd13xx_kit::wiring::connect;
use ssd1331::{Ssd1331, panel::GENERIC_96X64};

use crate::support::*;

/// Pictures here are black outside this, which keeps them quick to draw.
const PATCH: Rectangle = area(0, 0, 40, 20);

/// Draws `wanted` on a strip.
fn copy<F: Format<Color: Dot>>(
    wanted: &Reference<F::Color>,
) -> impl FnMut(&mut Strip<'_, F>) -> Result<(), Infallible> {
    |strip| {
        let part = strip.area().intersection(&PATCH);
        strip.fill_contiguous(&part, part.points().map(|at| wanted.get(at).unwrap()))
    }
}

fn patch_of_noise<C: Dot>(sim: &Simulator, orientation: Orientation, seed: u64) -> Reference<C> {
    let mut wanted = Reference::new(sim, orientation);
    let Ok(()) = wanted.fill_contiguous(&PATCH, noise(seed));
    wanted
}

/// Shows the first two rows of an SSD1331's first tile, as words, and then each of `others` in
/// turn. Every change is made and then undone, so the tile that is sent in rotation hides none.
fn assert_each_is_noticed(first: [u32; 8], others: impl IntoIterator<Item = [u32; 8]>) {
    let (sim, mut sums) = (Simulator::new("ssd1331-96x64").unwrap(), [0; 96]);
    let display = Ssd1331::new(connect(&sim, Bus::Spi4), GENERIC_96X64);
    let (mut display, tile) = (display.checksummed(&mut sums), area(0, 0, 8, 2));
    display.init(&mut sim.delay()).unwrap();
    let mut buffer = [0; GENERIC_96X64.strip_len(8)];
    for words in others
        .into_iter()
        .flat_map(|other| [first, other])
        .chain([first])
    {
        let bytes = words.map(u32::to_be_bytes).concat();
        let result = display.try_draw_strips(&mut buffer, |strip| strip.draw_packed(&tile, &bytes));
        assert_eq!(result, Ok(Ok(())));
        let picture = sim.picture();
        let dots = tile
            .points()
            .map(|at| picture.dot(at.x as u32, at.y as u32));
        let shown: Vec<u8> = dots.flat_map(u16::to_be_bytes).collect();
        assert_eq!(shown, bytes);
    }
}

#[test]
fn any_change_within_one_word_is_noticed() {
    let mut dice = fastrand::Rng::with_seed(0);
    for first in [[0; 8], [(); 8].map(|()| dice.u32(..))] {
        let single_bits = (0..32).map(|bit| 1 << bit);
        let masks = single_bits
            .chain([u32::MAX])
            .chain((0..31).map(|_| dice.u32(1..)));
        let changes = masks.flat_map(|mask| [0, 3, 7].map(|word| (word, mask)));
        let changed = |(word, mask): (usize, u32)| {
            let mut words = first;
            words[word] ^= mask;
            words
        };
        assert_each_is_noticed(first, changes.map(changed));
    }
}

/// A sum or an exclusive or of the words would miss these.
#[test]
fn words_that_trade_places_or_change_alike_are_noticed() {
    let first = [1, 2, 3, 4, 5, 6, 7, 8].map(|n| n * 0x0101_0101);
    let mut others = Vec::new();
    for (a, b) in (0..8).flat_map(|b| (0..b).map(move |a| (a, b))) {
        let mut traded = first;
        traded.swap(a, b);
        others.push(traded);
        for mask in [0x80, 0x8000_0000] {
            let mut flipped = first;
            (flipped[a], flipped[b]) = (first[a] ^ mask, first[b] ^ mask);
            others.push(flipped);
        }
    }
    assert_each_is_noticed(first, others);
}

#[test]
fn a_moving_pixel_is_followed_at_the_cost_of_a_few_tiles() {
    on_every_chip!(|board| {
        let ((sim, display), mut sums) = (board.on_spi(), [0; 128]);
        let (mut display, mut buffer) = (display.checksummed(&mut sums), board.strip(8));
        run!(display.init(&mut sim.delay())).unwrap();
        for step in 0..12 {
            let mut wanted = black(&sim);
            wanted.set(Point::new(step * 3, step), Dot::from_bits(1));
            sim.reset_stats();
            run!(display.draw_strips(&mut buffer, copy(&wanted))).unwrap();
            check(&sim, &wanted, step);
            // The tile that it left, the one that it entered and the one in rotation.
            let tile = board.frame_bytes() / 64;
            assert!(sim.stats().data_bytes <= 3 * tile, "{:?}", sim.stats());
        }
    });
}

#[test]
fn spoilt_ram_is_right_again_within_as_many_pictures_as_there_are_checksums() {
    on_every_chip!(Blocking, |board| {
        for (rows, count) in [(8, 17), (5, 40), (200, 7)] {
            let ((sim, display), mut sums) = (board.on_spi(), vec![0; count]);
            let (mut display, mut buffer) = (display.checksummed(&mut sums), board.strip(rows));
            display.init(&mut sim.delay()).unwrap();
            let wanted = patch_of_noise(&sim, Orientation::default(), 0);
            (0..3).for_each(|_| display.draw_strips(&mut buffer, copy(&wanted)).unwrap());

            // A second driver spoils every byte, so that no tile may miss its turn.
            let mut vandal = board.driver(&sim);
            vandal.attach();
            vandal
                .write_pixels(&vandal.bounding_box(), noise(1))
                .unwrap();
            display.draw_strips(&mut buffer, copy(&wanted)).unwrap();
            assert!(
                sim.picture() != wanted.picture(&sim),
                "all was sent at once"
            );
            (1..count).for_each(|_| display.draw_strips(&mut buffer, copy(&wanted)).unwrap());
            check(&sim, &wanted, (rows, count));
        }
    });
}

#[test]
fn the_checksums_stay_true_whatever_else_writes_to_the_controller() {
    on_every_chip!(|board| {
        let ((sim, display), mut sums) = (board.on_spi(), [0; 128]);
        let (mut display, mut buffer) = (display.checksummed(&mut sums), board.strip(8));
        run!(display.init(&mut sim.delay())).unwrap();
        let other = patch_of_noise(&sim, Orientation::default(), 1);
        for step in 0..9 {
            match step {
                1 => run!(display.init(&mut sim.delay())).unwrap(),
                2 => run!(display.write_pixels(&area(13, 7, 30, 20), noise(2))).unwrap(),
                3 => {
                    sim.fail_after_bytes(99);
                    run!(display.draw_strips(&mut buffer, copy(&other))).unwrap_err();
                }
                4 => {
                    let mut strips = 0;
                    let failing = display.try_draw_strips(&mut buffer, |strip| {
                        let Ok(()) = copy(&other)(strip);
                        strips += 1;
                        if strips == 2 { Err(()) } else { Ok(()) }
                    });
                    assert_eq!(run!(failing), Ok(Err(())));
                }
                5 => run!(display.draw_strips(&mut board.strip(3), copy(&other))).unwrap(),
                6 => {
                    sim.power_cycle();
                    sim.advance(TIME_OUT);
                    run!(display.heal(&mut sim.delay())).unwrap();
                }
                7 => display.set_orientation(Rotation::Deg180),
                8 => display.set_orientation(Rotation::Deg90),
                _ => {}
            }
            let wanted = patch_of_noise(&sim, display.orientation(), 0);
            run!(display.draw_strips(&mut buffer, copy(&wanted))).unwrap();
            check(&sim, &wanted, step);
        }
    });
}

#[test]
fn a_white_screen_gets_through_a_bus_that_fails_every_4000_bytes() {
    on_every_chip!(|board| {
        let ((sim, display), mut sums) = (board.on_a_slow_bus(), [0; 128]);
        let (mut display, mut buffer) = (display.checksummed(&mut sums), board.strip(8));
        run!(display.init(&mut sim.delay())).unwrap();
        let (white, mut wanted) = (Dot::from_bits(u16::MAX), black(&sim));
        let Ok(()) = wanted.clear(white);
        sim.reset_stats();
        while sim.stats().bytes() < 2 * board.frame_bytes() {
            sim.fail_after_bytes(BYTES_BETWEEN_ERRORS);
            if run!(display.draw_strips(&mut buffer, |strip| strip.clear(white))).is_ok() {
                break;
            }
        }
        check(&sim, &wanted, sim.stats());
    });
}

#[test]
fn too_few_checksums_are_refused() {
    for given in [0, 7, 8] {
        let (sim, mut sums) = (Simulator::new("ssd1331-96x64").unwrap(), vec![0; given]);
        let display = Ssd1331::new(connect(&sim, Bus::Spi4), GENERIC_96X64);
        let mut display = display.checksummed(&mut sums);
        display.init(&mut sim.delay()).unwrap();
        let result = display.draw_strips(&mut [0; GENERIC_96X64.strip_len(8)], |_| Ok(()));
        match given {
            8 => result.unwrap(),
            _ => assert_refused(result, "a checksum for each strip"),
        }
    }
}
