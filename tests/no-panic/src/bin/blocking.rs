//! All of the API that is not async.

#![no_std]
#![no_main]

use no_panic::{buses, commands, displays, values};

no_panic::entry! {
    values::all();
    commands::all();
    buses::constructors();
    buses::blocking();
    displays::blocking::all();
}
