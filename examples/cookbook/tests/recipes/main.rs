//! Runs each recipe on the simulator, and compares the glass with a picture that no driver made.

mod console;
mod drawing;
mod emulated;
mod fast_drawing;
mod page;
mod panics;
mod recovery;
mod sharing;
#[cfg(feature = "slint")]
mod slint_screen;
mod support;
mod widgets;
