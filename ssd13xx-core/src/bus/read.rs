//! Reading from a controller, which `display-interface` has no traits for.

use display_interface::DisplayError;

/// A bus that can fetch the controller's status byte.
pub trait ReadStatus {
    /// Reads one byte with D/C low.
    fn read_status(&mut self) -> Result<u8, DisplayError>;
}

/// A bus that can fetch display RAM.
pub trait ReadData {
    /// Makes the dummy read, then fills `bytes` from the controller's address pointer onwards, in
    /// the order in which they would be written.
    fn read_data(&mut self, bytes: &mut [u8]) -> Result<(), DisplayError>;
}

/// The async form of [`ReadStatus`].
#[cfg(feature = "async")]
#[allow(async_fn_in_trait)]
pub trait AsyncReadStatus {
    /// Reads one byte with D/C low.
    async fn read_status(&mut self) -> Result<u8, DisplayError>;
}

/// The async form of [`ReadData`].
#[cfg(feature = "async")]
#[allow(async_fn_in_trait)]
pub trait AsyncReadData {
    /// Makes the dummy read, then fills `bytes` from the controller's address pointer onwards, in
    /// the order in which they would be written.
    async fn read_data(&mut self, bytes: &mut [u8]) -> Result<(), DisplayError>;
}
