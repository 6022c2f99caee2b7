//! A bus with a bounds check that can fail. Only the drivers call it, and only to send pixels, so
//! a program can panic on it only if their code survived optimisation.

use display_interface::{
    AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
};

use crate::opaque::{any, keep};

/// Panics on short data.
pub struct Canary;

impl WriteOnlyDataCommand for Canary {
    fn send_commands(&mut self, _: DataFormat<'_>) -> Result<(), DisplayError> {
        any()
    }

    fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        if let DataFormat::U8(bytes) = data {
            keep(bytes[100]);
        }
        any()
    }
}

impl AsyncWriteOnlyDataCommand for Canary {
    async fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        WriteOnlyDataCommand::send_commands(self, commands)
    }

    async fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        WriteOnlyDataCommand::send_data(self, data)
    }
}
