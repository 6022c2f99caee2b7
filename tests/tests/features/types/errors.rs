//! The error type's text and equality.

use display_interface::DisplayError;
use ssd13xx_core::Error;

fn too_small(needed: usize, given: usize) -> Error {
    Error::BufferTooSmall { needed, given }
}

/// Errors that all differ, each with words that its text must have.
fn errors() -> [(Error, &'static str); 13] {
    [
        (
            DisplayError::BusWriteError.into(),
            "the bus failed: BusWriteError",
        ),
        (DisplayError::InvalidFormatError.into(), "only RGB565"),
        (Error::Pin, "pin failed"),
        (Error::NeedsInit, "call `init`"),
        (Error::Locked, "unlock"),
        (Error::DeepSleep, "call `wake`"),
        (Error::Scrolling, "scrolling"),
        (Error::Timeout, "FR pin did not rise"),
        (too_small(8, 3), "is 3, and must be at least 8"),
        (too_small(8, 4), "is 4, and must be at least 8"),
        (too_small(9, 3), "is 3, and must be at least 9"),
        (Error::Invalid("one rule"), "one rule"),
        (Error::Invalid("another rule"), "another rule"),
    ]
}

#[test]
fn each_error_says_what_is_wrong() {
    for (error, words) in errors() {
        let boxed: Box<dyn std::error::Error> = error.into();
        assert!(boxed.to_string().contains(words), "{boxed}");
    }
}

#[test]
fn an_error_equals_only_itself() {
    for (row, (left, _)) in errors().into_iter().enumerate() {
        for (column, (right, _)) in errors().into_iter().enumerate() {
            assert_eq!(left == right, row == column, "{left:?} and {right:?}");
        }
    }
}
