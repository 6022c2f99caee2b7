//! Values that the optimiser knows nothing about.

use core::{
    fmt,
    future::poll_fn,
    hint::{black_box, spin_loop},
    pin::{Pin, pin},
    task::Poll,
};

/// Any value of its type: the result of calling an unknown function.
pub fn any<T>() -> T {
    black_box::<fn() -> T>(|| {
        loop {
            spin_loop();
        }
    })()
}

/// Any value, after being pending any number of times.
pub fn later<T>() -> impl Future<Output = T> {
    poll_fn(|_| any::<Poll<T>>())
}

/// Any number of any items, with any size hint.
pub fn items<T: 'static>() -> &'static mut dyn Iterator<Item = T> {
    any()
}

/// Makes the optimiser assume that `value` is used.
pub fn keep<T>(value: T) {
    black_box(value);
}

/// Makes the optimiser assume that `future` is polled, or dropped, in any state.
pub fn keep_future<T>(future: impl Future<Output = T>) {
    keep::<Pin<&mut dyn Future<Output = T>>>(pin!(future));
}

/// Formats any `T`, with any flags.
pub fn display<T: fmt::Display>() {
    link!(T::fmt(any(), any()));
}

/// Formats any `T` for debugging, with any flags.
pub fn debug<T: fmt::Debug>() {
    link!(T::fmt(any(), any()));
}
