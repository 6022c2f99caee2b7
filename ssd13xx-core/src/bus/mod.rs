//! Bus adapters that the `display-interface` family lacks.

mod read;

#[cfg(feature = "async")]
pub use read::{AsyncReadData, AsyncReadStatus};
pub use read::{ReadData, ReadStatus};
