use super::*;
use crate::{
    format::Gray4,
    frame::testing::{Mirror, Picture},
    testing::{cases, pick, span, vec},
};

#[test]
fn the_stated_length_is_the_least_that_does_at_every_address() {
    for (bytes, copies) in [(1, 1), (128, 1), (129, 1), (6, 2), (300, 2)] {
        let len = frame_len(bytes, copies);
        let mut buffer = vec![0; len + WORD];
        let mut fits = |len| {
            (0..WORD).all(|skew| Memory::new(&mut buffer[skew..][..len], bytes, copies).is_some())
        };
        assert!(fits(len) && !fits(len - 1), "{copies} of {bytes}");

        let mut memory = Memory::new(&mut buffer, bytes, copies).unwrap();
        let memory = memory.reborrow();
        let words = bytes.div_ceil(4);
        let lens = [memory.words.len(), memory.shadow.len(), memory.dirty.len()];
        assert_eq!(lens, [words, (copies - 1) * words, words.div_ceil(32)]);
    }
}

#[test]
fn news_of_ram_leaves_to_be_sent_just_what_it_may_lack() {
    cases(100, |rng| {
        let mut mirror = match rng.bool() {
            true => Mirror::random(rng, 150),
            false => Mirror::new(150, true),
        };
        let spoilt = span(rng, 38);
        mirror.spoil(rng, spoilt);
        let mut picture = mirror.bytes().to_vec();
        let news = pick(
            rng,
            &[RamIs::Black, RamIs::Current, RamIs::Unknown, RamIs::Turned],
        );
        match news {
            RamIs::Black => mirror.ram.fill(0),
            RamIs::Current => mirror.ram.clone_from(&picture),
            RamIs::Unknown => rng.fill(&mut mirror.ram),
            RamIs::Turned => {
                rng.fill(&mut mirror.ram);
                picture.fill(0);
            }
        }
        mirror.frame().note(news);
        assert_eq!(mirror.bytes(), picture);
        mirror.assert_knows_what_ram_lacks();
        assert_eq!(mirror.frame().has_changes(), mirror.ram != picture);
    });
}

#[test]
fn a_dirty_bit_past_the_frame_is_no_change() {
    for (groups, expected) in [
        ([0, 1 << 5], true),
        ([0, !0 << 6], false),
        ([1 << 31, 0], true),
    ] {
        let mut mirror = Mirror::new(38 * WORD, false);
        mirror.dirty = groups.into();
        assert_eq!(mirror.frame().has_changes(), expected, "{groups:x?}");
    }
}

#[test]
fn a_window_makes_dirty_the_words_that_it_touches() {
    let mut mirror = Mirror::new(100, false);
    mirror.frame().make_dirty(Area::spanning(3..6, 2..5), 10);
    assert_eq!(mirror.dirty_words(), [5, 6, 8, 10, 11]);
}

#[test]
fn what_the_controller_draws_by_itself_is_no_change() {
    for has_shadow in [false, true] {
        let mut mirror = Mirror::new(4, has_shadow);
        let shape = Shape {
            bounds: Area::new(0, 0, 8, 1),
            transposed: false,
            swapped: false,
        };
        mirror.ram[1] = 0x70;
        mirror
            .frame()
            .follow::<Gray4>(shape, |canvas| canvas.set(2, 0, Gray4::new(7)));
        mirror.assert_knows_what_ram_lacks();
        assert!(!mirror.frame().has_changes());
    }
}

#[test]
fn reordering_keeps_the_picture_and_makes_it_all_dirty() {
    cases(20, |rng| {
        let mut picture = Picture::<Gray4>::random(rng, (0, 0));
        let mut mirror = Mirror::new(picture.words().len() * WORD, false);
        mirror.words = picture.words();
        let old = picture.shape;
        picture.shape.swapped = rng.bool();
        mirror.frame().reorder::<Gray4>(old, picture.shape);
        assert_eq!(mirror.words, picture.words());
        assert_eq!(mirror.dirty_words().len(), mirror.words.len());
    });
}
