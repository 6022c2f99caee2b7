//! Lookups that cannot fail unless this crate has a bug.
//!
//! A debug build stops at such a bug. A release build must link no panic, so it carries on with
//! nothing.

/// The result of a lookup that an invariant guarantees.
pub trait Invariant<T>: Sized {
    /// The value, which a release build may find missing.
    #[track_caller]
    fn assured(self) -> Option<T>;

    /// The value, or in a release build an empty one.
    #[track_caller]
    fn assured_or_empty(self) -> T
    where
        T: Default,
    {
        self.assured().unwrap_or_default()
    }
}

impl<T> Invariant<T> for Option<T> {
    fn assured(self) -> Self {
        debug_assert!(self.is_some(), "an invariant of ssd13xx-core is broken");
        self
    }
}

impl<T, E> Invariant<T> for Result<T, E> {
    fn assured(self) -> Option<T> {
        self.ok().assured()
    }
}
