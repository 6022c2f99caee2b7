//! Gray-scale tables, and making one from a gamma.

use core::marker::PhantomData;

use super::{Command, Encode};
use crate::{
    Error,
    controller::{GrayScale, Script},
};

/// The pulse widths, in display clocks, of controller `C`'s `N` programmable gray levels. Level 0
/// is always dark.
///
/// On some controllers the widest pulse sets the length of a row, and with it the frame rate.
/// `init` and `heal` undo a table that was sent. To keep one, give it to the panel with
/// `Chip::with_gray_table`.
#[doc(alias("gamma", "LUT", "grayscale"))]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct GrayTable<C, const N: usize> {
    widths: [u8; N],
    chip: PhantomData<C>,
}

impl<C: GrayScale, const N: usize> GrayTable<C, N> {
    /// Takes the widths from the darkest level to the brightest, and checks them against the
    /// controller's rules.
    pub const fn new(widths: [u8; N]) -> Result<Self, Error> {
        Self::rising_by(C::GRAY_STEP, widths)
    }

    /// Takes a module vendor's table that rises more slowly than the datasheet allows, which
    /// `new` refuses. Its entries may repeat or start at 0, but must not fall.
    ///
    /// ```
    /// use ssd1362::command::GrayTable;
    ///
    /// let widths = [0, 0, 2, 4, 8, 14, 22, 32, 44, 58, 74, 92, 112, 134, 158];
    /// assert!(GrayTable::new(widths).is_err());
    /// assert!(GrayTable::from_vendor(widths).is_ok());
    /// ```
    pub const fn from_vendor(widths: [u8; N]) -> Result<Self, Error> {
        Self::rising_by(0, widths)
    }

    const fn rising_by(step: u8, widths: [u8; N]) -> Result<Self, Error> {
        const {
            assert!(
                N == C::GRAY_ENTRIES,
                "the controller's table has another length"
            )
        };
        let (mut rest, mut least, mut last) = (widths.as_slice(), (step > 0) as u16, 0);
        while let [width, brighter @ ..] = rest {
            if (*width as u16) < least {
                return Err(Error::Invalid(match step {
                    0 => "a GrayTable must never fall",
                    1 => "a GrayTable must start above 0, and rise with every entry",
                    _ => "a GrayTable must start above 0, and rise by 2 or more with every entry",
                }));
            }
            (rest, least, last) = (brighter, *width as u16 + step as u16, *width);
        }
        if last < *C::LAST_GRAY.start() || last > *C::LAST_GRAY.end() {
            return Err(Error::Invalid(C::LAST_GRAY_RULE));
        }
        Ok(Self {
            widths,
            chip: PhantomData,
        })
    }

    /// Makes the table in which a level's width is `brightest` × (level / highest
    /// level)<sup>gamma</sup>, moved just enough to rise as the controller requires. `gamma` is
    /// from 0.25 to 4.
    ///
    /// Call it in a `const`, so that no floating-point code is linked.
    ///
    /// ```
    /// use ssd1362::{checked, command::GrayTable};
    ///
    /// const LINEAR: GrayTable = checked!(GrayTable::from_gamma(1.0, 150));
    /// assert_eq!(LINEAR.widths()[..3], [10, 20, 30]);
    /// ```
    pub const fn from_gamma(gamma: f32, brightest: u8) -> Result<Self, Error> {
        if !(gamma >= 0.25 && gamma <= 4.0) {
            return Err(Error::Invalid("a GrayTable's gamma must be from 0.25 to 4"));
        }
        // A table that rises in steps of 2 holds only the odd levels.
        let step = C::GRAY_STEP as i32;
        let highest = 1 + (N as i32 - 1) * step;
        let mut widths = [0; N];
        let mut rest: &mut [u8] = &mut widths;
        let (mut level, mut least) = (1, 1);
        while let [width, brighter @ ..] = rest {
            let ideal =
                (brightest as f32 * power(level as f32 / highest as f32, gamma) + 0.5) as i32;
            let most = brightest as i32 - (highest - level);
            let raised = if ideal < least { least } else { ideal };
            if most < least {
                return Err(Error::Invalid(
                    "the brightest width leaves a GrayTable no room to rise",
                ));
            }
            *width = if raised > most { most } else { raised } as u8;
            (least, level) = (*width as i32 + step, level + step);
            rest = brighter;
        }
        Self::new(widths)
    }

    /// The widths, from the darkest level to the brightest.
    pub const fn widths(&self) -> &[u8; N] {
        &self.widths
    }
}

/// `base` to the power of `exponent`, for a base in (0, 1] and an exponent from 0 to 4. `powf` is
/// neither `const` nor in `core`.
const fn power(base: f32, mut exponent: f32) -> f32 {
    // Each binary digit of the exponent stands for the square root of the one before.
    let (mut result, mut factor, mut digit) = (1.0, base * base * base * base, 4.0);
    while digit > 1e-6 {
        if exponent >= digit {
            (result, exponent) = (result * factor, exponent - digit);
        }
        (factor, digit) = (square_root(factor), digit / 2.0);
    }
    result
}

/// Newton's method, which falls towards the root of any `value` in (0, 1] from above.
const fn square_root(value: f32) -> f32 {
    let mut root = 1.0;
    loop {
        let better = (root + value / root) / 2.0;
        if better >= root {
            return root;
        }
        root = better;
    }
}

impl<C: GrayScale, const N: usize> Encode for GrayTable<C, N> {
    fn encode(&self, script: &mut Script) {
        script.push(&[C::SET_GRAY_TABLE]);
        self.widths.iter().for_each(|&width| script.push(&[width]));
    }
}

impl<C: GrayScale, const N: usize> Command<C> for GrayTable<C, N> {}
