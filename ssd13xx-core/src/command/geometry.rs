//! Commands whose limits are the size of controller `C`'s RAM.
//!
//! The display sends all of these by itself, and sets them back before it next draws. They are
//! for effects between flushes, and for use with raw data.

use core::marker::PhantomData;

use super::{Command, Effect, Encode};
use crate::{
    Error,
    controller::{Controller, Script},
};

macro_rules! geometry_command {
    (
        $(#[$doc:meta])* $name:ident,
        $(#[$new_doc:meta])* new($($value:ident),+) if $is_legal:expr, else $rule:literal,
        [$opcode:ident, $($byte:expr),+]
    ) => {
        $(#[$doc])*
        ///
        /// The display sets this itself, and sets it back before it next draws.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub struct $name<C> {
            $($value: u16,)+
            chip: PhantomData<C>,
        }

        impl<C: Controller> $name<C> {
            $(#[$new_doc])*
            pub const fn new($($value: u16),+) -> Result<Self, Error> {
                if $is_legal {
                    Ok(Self { $($value,)+ chip: PhantomData })
                } else {
                    Err(Error::Invalid($rule))
                }
            }
        }

        impl<C: Controller> Encode for $name<C> {
            fn encode(&self, script: &mut Script) {
                let Self { $($value,)+ .. } = *self;
                script.push(&[C::$opcode, $($byte as u8),+]);
            }

            fn effect(&self) -> Effect {
                Effect::Geometry
            }
        }

        impl<C: Controller> Command<C> for $name<C> {}
    };
}

geometry_command! {
    /// The columns of the address window.
    ColumnRange,
    /// Takes the first and last column address. On a gray controller each is two pixels.
    new(first, last) if first <= last && last < C::COLUMNS,
    else "a ColumnRange must run forwards, inside RAM",
    [SET_COLUMNS, first, last]
}

geometry_command! {
    /// The rows of the address window.
    RowRange,
    /// Takes the first and last row of RAM.
    new(first, last) if first <= last && last < C::ROWS,
    else "a RowRange must run forwards, inside RAM",
    [SET_ROWS, first, last]
}

geometry_command! {
    /// The RAM row on the first line. To scroll and go on drawing, use the display's `scroll`.
    StartLine,
    /// Takes a row of RAM.
    new(row) if row < C::ROWS,
    else "the StartLine must be a row of RAM",
    [SET_START_LINE, row]
}

geometry_command! {
    /// The shift of the lines against the COM outputs.
    DisplayOffset,
    /// Takes a number of rows, below the number in RAM.
    new(rows) if rows < C::ROWS,
    else "the DisplayOffset must be below the number of rows in RAM",
    [SET_OFFSET, rows]
}

geometry_command! {
    /// The multiplex ratio.
    Multiplex,
    /// Takes the number of rows to scan.
    new(rows) if C::MIN_MULTIPLEX <= rows && rows <= C::ROWS,
    else "the Multiplex ratio must be in the controller's range",
    [SET_MULTIPLEX, (rows - 1)]
}
