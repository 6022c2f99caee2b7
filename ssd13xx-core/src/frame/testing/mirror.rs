//! A framebuffer beside the RAM that it stands for.

use core::ops::Range;

use super::bits_of;
use crate::{
    frame::{Frame, Memory, bytes_of, bytes_of_mut},
    testing::{Rng, Vec, vec},
};

pub struct Mirror {
    pub words: Vec<u32>,
    pub shadow: Vec<u32>,
    pub dirty: Vec<u32>,
    pub untrusted: Range<usize>,
    pub ram: Vec<u8>,
}

impl Mirror {
    /// Black, in memory and in RAM.
    pub fn new(bytes: usize, has_shadow: bool) -> Self {
        let len = bytes.div_ceil(4);
        Self {
            words: vec![0; len],
            shadow: vec![0; if has_shadow { len } else { 0 }],
            dirty: vec![0; len.div_ceil(32)],
            untrusted: 0..0,
            ram: vec![0; bytes],
        }
    }

    /// Noise, all of which has been sent.
    pub fn random(rng: &mut Rng, bytes: usize) -> Self {
        let mut mirror = Self::new(bytes, rng.u8(..4) > 0);
        rng.fill(&mut mirror.ram);
        bytes_of_mut(&mut mirror.words)[..bytes].copy_from_slice(&mirror.ram);
        if !mirror.shadow.is_empty() {
            mirror.shadow.clone_from(&mirror.words);
        }
        mirror
    }

    pub fn frame(&mut self) -> Frame<'_> {
        self.frame_and_ram().0
    }

    pub fn frame_and_ram(&mut self) -> (Frame<'_>, &mut [u8]) {
        // An empty shadow is as good as none.
        let memory = Memory::shadowed(&mut self.words, &mut self.shadow, &mut self.dirty);
        (memory.with(&mut self.untrusted), &mut self.ram)
    }

    pub fn bytes(&self) -> &[u8] {
        &bytes_of(&self.words)[..self.ram.len()]
    }

    /// Stores a byte, and makes its word dirty even if that changes nothing.
    pub fn draw(&mut self, at: usize, byte: u8) {
        bytes_of_mut(&mut self.words)[at] = byte;
        self.dirty[at / 4 / 32] |= 1 << (at / 4 % 32);
    }

    /// Spoils the RAM of some words, as a flush that is cut short may.
    pub fn spoil(&mut self, rng: &mut Rng, words: Range<usize>) {
        for at in words.start * 4..self.ram.len().min(words.end * 4) {
            self.ram[at] = rng.u8(..);
            self.draw(at, self.bytes()[at]);
        }
        self.untrusted = words;
    }

    pub fn dirty_words(&self) -> Vec<usize> {
        let bits = bits_of(&self.dirty);
        (0..self.words.len()).filter(|&word| bits[word]).collect()
    }

    /// Checks what [`Memory`] promises.
    #[track_caller]
    pub fn assert_knows_what_ram_lacks(&self) {
        let (bytes, shadow) = (self.bytes(), bytes_of(&self.shadow));
        for (at, &ram) in self.ram.iter().enumerate() {
            let is_dirty = || self.dirty[at / 4 / 32] >> (at / 4 % 32) & 1 == 1;
            assert!(
                bytes[at] == ram || is_dirty(),
                "byte {at} would never be sent"
            );
            assert!(
                shadow.is_empty()
                    || shadow[at] == ram
                    || is_dirty() && self.untrusted.contains(&(at / 4)),
                "the shadow is wrong about byte {at}"
            );
        }
    }
}
