//! How much a flush stakes on the bus at a time.

/// How far the pieces of a flush have shrunk, as a shift. A piece is what must arrive before any
/// of it counts as sent.
#[derive(Clone, Copy)]
pub struct Pace(u8);

impl Pace {
    pub const FULL: Self = Self(0);
    /// The bytes in a piece on a bus that works. Each costs a window, which is under 1% of it.
    pub const USUAL_PIECE: usize = 3200;
    /// Any slower, and a flush would be mostly windows.
    const SLOWEST: u8 = 6;

    /// About how many bytes of pixels go in a piece, if `longest` do at full pace.
    pub const fn piece(self, longest: usize) -> usize {
        match self.0 {
            0 => longest,
            shift => Self::USUAL_PIECE >> shift,
        }
    }

    /// Notes that a piece was cut short, so that the next has a better chance.
    pub const fn slow_down(&mut self) {
        if self.0 < Self::SLOWEST {
            self.0 += 2;
        }
    }
}

#[cfg(test)]
mod tests;
