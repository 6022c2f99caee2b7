//! How long the accelerator is left alone.

/// The time given to each accelerator command.
///
/// No datasheet gives these times and there is no busy flag, yet a byte that comes early cuts the
/// drawing short. The defaults are at the long end of what other drivers wait. If shapes come
/// out unfinished, raise them; once a module is known, lower them.
///
/// ```
/// use ssd13xx_core::accelerator::Waits;
///
/// const PATIENT: Waits = Waits::DEFAULT.with_fill(200, 1_000).with_line(800);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Waits {
    fill: PerArea,
    copy: PerArea,
    pub(crate) line_us: u16,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
struct PerArea {
    base_us: u16,
    ns_per_dot: u16,
}

impl PerArea {
    /// At most 65,536 `dots`, so nothing overflows.
    const fn micros(self, dots: usize) -> u32 {
        self.base_us as u32 + (dots as u32 * self.ns_per_dot as u32).div_ceil(1000)
    }
}

impl Waits {
    /// 100 µs plus 0.5 µs a pixel to fill or clear, 100 µs plus 0.8 µs a pixel to copy or dim, and
    /// 400 µs for a line or an outline.
    pub const DEFAULT: Self = Self {
        fill: PerArea {
            base_us: 100,
            ns_per_dot: 500,
        },
        copy: PerArea {
            base_us: 100,
            ns_per_dot: 800,
        },
        line_us: 400,
    };

    /// 20 µs plus 0.06 µs a pixel to fill or clear, 20 µs plus 0.122 µs a pixel to copy or dim, and
    /// 50 µs for a line or an outline.
    ///
    /// Crystalfontz measured 275 µs to fill an SSD1331's screen at the reset clock, and these give
    /// it 389 µs. Other drivers wait twice that on some modules, so check yours, and do not use
    /// them with a slower display clock. They may change as more modules are measured.
    pub const FAST: Self = Self::DEFAULT
        .with_fill(20, 60)
        .with_copy(20, 122)
        .with_line(50);

    /// Sets the wait after a fill or a clear: a fixed time, and a time for each pixel.
    pub const fn with_fill(self, base_us: u16, ns_per_dot: u16) -> Self {
        Self {
            fill: PerArea {
                base_us,
                ns_per_dot,
            },
            ..self
        }
    }

    /// Sets the wait after a copy or a dim: a fixed time, and a time for each pixel.
    pub const fn with_copy(self, base_us: u16, ns_per_dot: u16) -> Self {
        Self {
            copy: PerArea {
                base_us,
                ns_per_dot,
            },
            ..self
        }
    }

    /// Sets the wait after a line or an unfilled rectangle.
    pub const fn with_line(self, us: u16) -> Self {
        Self {
            line_us: us,
            ..self
        }
    }

    pub(crate) const fn fill_us(&self, dots: usize) -> u32 {
        self.fill.micros(dots)
    }

    pub(crate) const fn copy_us(&self, dots: usize) -> u32 {
        self.copy.micros(dots)
    }
}

impl Default for Waits {
    fn default() -> Self {
        Self::DEFAULT
    }
}
