//! Strips that send only the tiles whose checksums have changed.

use crate::support::*;

/// Pictures here are black outside a patch, which keeps them quick to draw.
fn picture(rig: &Rig, seed: u64, rows: usize) -> Call {
    rig.setup
        .strips(vec![Shape::noise(area(0, 0, 40, 20), seed)], rows)
}

fn with_checksums(setup: &Setup, count: usize) -> Rig {
    setup.with(|it| it.checksums = count).started()
}

fn ssd1331() -> Setup {
    Setup::new(&SSD1331.into(), Way::Checksummed, Io::Blocking)
}

/// Shows the first two rows of an SSD1331's first tile, as words, and then each of `others` in
/// turn. Every change is made and then undone, so the tile that is sent in rotation hides none.
fn assert_each_is_noticed(first: [u32; 8], others: impl IntoIterator<Item = [u32; 8]>) {
    let mut rig = with_checksums(&ssd1331(), 96);
    let in_turn = others.into_iter().flat_map(|other| [first, other]);
    for words in in_turn.chain([first]) {
        let bytes = words.map(u32::to_be_bytes).concat();
        let tile = Shape::Packed(area(0, 0, 8, 2), bytes.into(), 0);
        rig.call(rig.setup.strips(vec![tile], 8));
        rig.check(words);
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
    for mut rig in started(full_size(&[Way::Checksummed])) {
        for step in 0..12 {
            let pixel = Shape::Pixels(vec![(Point::new(step * 3, step), 1)]);
            let stats = rig.traffic(rig.setup.strips(vec![pixel], 8));
            rig.check(step);
            // The tile that it left, the one that it entered and the one in rotation.
            let tile = rig.setup.module.frame_bytes() / 64;
            assert!(stats.data_bytes <= 3 * tile, "{stats:?}");
        }
    }
}

#[test]
fn spoilt_ram_is_right_again_within_as_many_pictures_as_there_are_checksums() {
    for setup in blocking(full_size(&[Way::Checksummed])) {
        for (rows, count) in [(8, 17), (5, 40), (200, 7)] {
            let mut rig = with_checksums(&setup, count);
            let picture = picture(&rig, 0, rows);
            let show = |rig: &mut Rig, times| {
                (0..times).for_each(|_| drop(rig.try_call(&picture).unwrap()))
            };
            rig.model.apply(&picture);
            show(&mut rig, 3);

            // A second driver spoils every byte, so that no tile may miss its turn.
            let mut vandal = setup.with(|it| it.choose(Way::Direct)).rig_on(&rig.sim);
            vandal.call(Call::Attach);
            vandal.paint_all(1);
            show(&mut rig, 1);
            assert!(
                rig.sim.picture() != rig.model.picture(),
                "all was sent at once"
            );
            show(&mut rig, count - 1);
            rig.check((rows, count));
        }
    }
}

#[test]
fn the_checksums_stay_true_whatever_else_writes_to_the_controller() {
    for mut rig in started(full_size(&[Way::Checksummed])) {
        let Call::Strips(other, buffer) = picture(&rig, 1, 8) else {
            unreachable!()
        };
        for step in 0..9 {
            match step {
                0 => {}
                1 => drop(rig.call(Call::Init)),
                2 => rig.paint(area(13, 7, 30, 20), 2),
                3 => cut(&mut rig, Call::Strips(other.clone(), buffer.clone()), 99),
                4 => {
                    let reply = rig.call(Call::TryStrips(other.clone(), buffer.clone(), 1));
                    assert!(matches!(reply, Reply::Stopped(_)));
                }
                5 => drop(rig.call(picture(&rig, 1, 3))),
                6 => heal_after(&mut rig, Upset::PowerCycle),
                7 => drop(rig.call(Call::Orient(Rotation::Deg180.into()))),
                _ => drop(rig.call(Call::Orient(Rotation::Deg90.into()))),
            }
            rig.call(picture(&rig, 0, 8));
            rig.check(step);
        }
    }
}

#[test]
fn a_white_screen_gets_through_a_bus_that_fails_every_4000_bytes() {
    for setup in full_size(&[Way::Checksummed]) {
        let mut rig = on_a_slow_bus(&setup).started();
        let white = setup.strips(vec![Shape::Clear(u16::MAX)], 8);
        rig.sim.reset_stats();
        while !succeeds_on_a_flaky_bus(&mut rig, &white) {
            assert!(rig.sim.stats().bytes() < 2 * setup.module.frame_bytes());
        }
        rig.model.apply(&white);
        rig.check("white");
    }
}

#[test]
fn too_few_checksums_are_refused() {
    for given in [0, 7, 8] {
        let result = with_checksums(&ssd1331(), given).try_call(&ssd1331().strips(vec![], 8));
        match given {
            8 => assert_eq!(result, Ok(Reply::Done)),
            _ => assert_refused(result, "a checksum for each strip"),
        }
    }
}
