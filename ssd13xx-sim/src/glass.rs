//! Where a piece of glass sits on a controller's outputs.

use crate::Chip;

/// The glass that one controller drives: its size, its place on the outputs and its wiring.
///
/// A chip's outputs leave the die in two banks: the SEG outputs on the gray chips, and the COM
/// outputs on the colour chips. By default the glass takes its lines from the banks in turn, which
/// suits the chip's odd/even mode without its left/right swap. SEG and COM numbers here count the
/// lines in that order.
///
/// ```
/// use ssd13xx_sim::{Chip, Glass, Panel, Simulator};
///
/// let glass = Glass::new(128, 72).first_seg(32).first_com(44).reverse_coms().swap_pairs();
/// let sim = Simulator::with_panel(Panel::custom(Chip::Ssd1320, glass)?);
/// assert_eq!(sim.picture().width(), 128);
/// # Ok::<(), ssd13xx_sim::PanelError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Glass {
    pub(crate) width: u32,
    pub(crate) height: u32,
    first_seg: u32,
    first_com: u32,
    reverse_segs: bool,
    reverse_coms: bool,
    banks: Banks,
    pub(crate) bgr: bool,
    pub(crate) gray_triples: bool,
}

impl Glass {
    /// Glass of this many dots, with SEG 0 at its left and COM 0 at its top.
    pub const fn new(width: u32, height: u32) -> Self {
        Self {
            width,
            height,
            first_seg: 0,
            first_com: 0,
            reverse_segs: false,
            reverse_coms: false,
            banks: Banks {
                interleaved: true,
                swapped: false,
            },
            bgr: false,
            gray_triples: false,
        }
    }

    /// The lowest SEG that is connected. On a colour chip, SA, SB and SC count as one.
    pub const fn first_seg(mut self, seg: u32) -> Self {
        self.first_seg = seg;
        self
    }

    /// The lowest COM that is connected.
    pub const fn first_com(mut self, com: u32) -> Self {
        self.first_com = com;
        self
    }

    /// Mounts the glass with its highest SEG at the left.
    pub const fn reverse_segs(mut self) -> Self {
        self.reverse_segs = true;
        self
    }

    /// Mounts the glass with its highest COM at the top.
    pub const fn reverse_coms(mut self) -> Self {
        self.reverse_coms = true;
        self
    }

    /// Exchanges the two banks, and so the lines of each pair. On a gray chip this looks like the
    /// other nibble order.
    pub const fn swap_pairs(mut self) -> Self {
        self.banks.swapped = true;
        self
    }

    /// Wires one bank after the other, which suits the chip with its odd/even mode off.
    pub const fn sequential(mut self) -> Self {
        self.banks.interleaved = false;
        self
    }

    /// Makes output A red and output C blue. Colour chips only.
    pub const fn bgr(mut self) -> Self {
        self.bgr = true;
        self
    }

    /// Makes outputs A, B and C three neighbouring gray dots, each of which counts in the width.
    /// A dot's level is the top four bits of its channel. Colour chips only.
    pub const fn gray_triples(mut self) -> Self {
        self.gray_triples = true;
        self
    }

    pub(crate) const fn dots_per_seg(&self) -> u32 {
        if self.gray_triples { 3 } else { 1 }
    }

    pub(crate) fn fits(&self, chip: Chip) -> bool {
        let (segs, coms) = chip.ram_size();
        let used_segs = self.width.div_ceil(self.dots_per_seg());
        self.width > 0
            && self.height > 0
            && self.first_seg.saturating_add(used_segs) <= segs
            && self.first_com.saturating_add(self.height) <= coms
    }

    /// The SEG under dot column `x`, and which dot of a gray triple that is.
    pub(crate) fn seg_at(&self, x: u32) -> (u32, u32) {
        let dot = if self.reverse_segs {
            self.width - 1 - x
        } else {
            x
        };
        (
            self.first_seg + dot / self.dots_per_seg(),
            dot % self.dots_per_seg(),
        )
    }

    /// The COM under dot row `y`.
    pub(crate) fn com_at(&self, y: u32) -> u32 {
        self.first_com
            + if self.reverse_coms {
                self.height - 1 - y
            } else {
                y
            }
    }

    /// Which of a chip's `count` signals reaches `line` when the chip deals them out as `chip`.
    pub(crate) fn signal_on(&self, line: u32, chip: Banks, count: u32) -> u32 {
        chip.line_of(self.banks.pin_of(line, count), count)
    }
}

/// A way to deal numbered lines out to two banks of pins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Banks {
    pub interleaved: bool,
    pub swapped: bool,
}

impl Banks {
    fn pin_of(self, line: u32, count: u32) -> u32 {
        let pin = if self.interleaved {
            line / 2 + line % 2 * (count / 2)
        } else {
            line
        };
        self.swap(pin, count)
    }

    fn line_of(self, pin: u32, count: u32) -> u32 {
        let (pin, bank_size) = (self.swap(pin, count), count / 2);
        if self.interleaved {
            pin % bank_size * 2 + pin / bank_size
        } else {
            pin
        }
    }

    fn swap(self, pin: u32, count: u32) -> u32 {
        if self.swapped {
            (pin + count / 2) % count
        } else {
            pin
        }
    }
}
