//! Any bus adapter, blocking and async, behind one type, so that each display is compiled once.

use std::{
    pin::Pin,
    task::{Context, Poll, Waker},
};

use display_interface::{
    AsyncWriteOnlyDataCommand as AsyncWrite, DataFormat, DisplayError,
    WriteOnlyDataCommand as Write,
};
use ssd13xx_core::bus::{AsyncReadData, AsyncReadStatus, ReadData, ReadStatus};

type Outcome = Result<(), DisplayError>;
type Serving<'a> = Pin<Box<dyn Future<Output = Outcome> + 'a>>;
type Serve<T> = for<'a> fn(&'a mut T, Io, Access<'a>) -> Serving<'a>;

/// A front end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Io {
    /// The blocking one.
    Blocking,
    /// The async one.
    Async,
}

/// One call of an adapter.
pub enum Access<'a> {
    Commands(&'a [u8]),
    Data(&'a [u8]),
    ReadStatus(&'a mut u8),
    ReadData(&'a mut [u8]),
}

/// Any adapter. It takes only slices of bytes, as not every adapter takes more.
pub struct AnyBus(Box<dyn Port>);

trait Port {
    fn serve<'a>(&'a mut self, io: Io, access: Access<'a>) -> Serving<'a>;
}

impl<T> Port for (T, Serve<T>) {
    fn serve<'a>(&'a mut self, io: Io, access: Access<'a>) -> Serving<'a> {
        self.1(&mut self.0, io, access)
    }
}

impl AnyBus {
    /// An adapter that writes.
    pub fn new(bus: impl Write + AsyncWrite + 'static) -> Self {
        Self::served(bus, |bus, io, access| Box::pin(write(bus, io, access)))
    }

    /// An adapter that writes, and blocks in either front end.
    pub fn blocking(bus: impl Write + 'static) -> Self {
        Self::served(bus, |bus, _, access| {
            Box::pin(async { write_blocking(bus, access) })
        })
    }

    /// An adapter that also reads the status.
    pub fn with_status(
        bus: impl Write + AsyncWrite + ReadStatus + AsyncReadStatus + 'static,
    ) -> Self {
        Self::served(bus, |bus, io, access| Box::pin(status(bus, io, access)))
    }

    /// An adapter that also reads the status and RAM.
    pub fn readable<T>(bus: T) -> Self
    where
        T: Write + AsyncWrite + ReadStatus + AsyncReadStatus + ReadData + AsyncReadData + 'static,
    {
        Self::served(bus, |bus, io, access| {
            Box::pin(async move {
                match (io, access) {
                    (Io::Blocking, Access::ReadData(bytes)) => ReadData::read_data(bus, bytes),
                    (Io::Async, Access::ReadData(bytes)) => {
                        AsyncReadData::read_data(bus, bytes).await
                    }
                    (io, other) => status(bus, io, other).await,
                }
            })
        })
    }

    pub(crate) fn served<T: 'static>(bus: T, serve: Serve<T>) -> Self {
        Self(Box::new((bus, serve)))
    }

    pub(crate) fn serve<'a>(&'a mut self, io: Io, access: Access<'a>) -> Serving<'a> {
        self.0.serve(io, access)
    }

    fn block_on(&mut self, access: Access<'_>) -> Outcome {
        let mut serving = self.serve(Io::Blocking, access);
        match serving
            .as_mut()
            .poll(&mut Context::from_waker(Waker::noop()))
        {
            Poll::Ready(outcome) => outcome,
            Poll::Pending => unreachable!("a blocking call has nothing to await"),
        }
    }
}

fn write_blocking(bus: &mut impl Write, access: Access<'_>) -> Outcome {
    match access {
        Access::Commands(bytes) => bus.send_commands(DataFormat::U8(bytes)),
        Access::Data(bytes) => bus.send_data(DataFormat::U8(bytes)),
        Access::ReadStatus(_) | Access::ReadData(_) => panic!("this adapter cannot read that"),
    }
}

async fn write(bus: &mut (impl Write + AsyncWrite), io: Io, access: Access<'_>) -> Outcome {
    match (io, access) {
        (Io::Async, Access::Commands(bytes)) => {
            AsyncWrite::send_commands(bus, DataFormat::U8(bytes)).await
        }
        (Io::Async, Access::Data(bytes)) => AsyncWrite::send_data(bus, DataFormat::U8(bytes)).await,
        (_, other) => write_blocking(bus, other),
    }
}

async fn status<T>(bus: &mut T, io: Io, access: Access<'_>) -> Outcome
where
    T: Write + AsyncWrite + ReadStatus + AsyncReadStatus,
{
    match (io, access) {
        (Io::Blocking, Access::ReadStatus(byte)) => *byte = ReadStatus::read_status(bus)?,
        (Io::Async, Access::ReadStatus(byte)) => *byte = AsyncReadStatus::read_status(bus).await?,
        (io, other) => write(bus, io, other).await?,
    }
    Ok(())
}

fn slice(format: DataFormat<'_>) -> Result<&[u8], DisplayError> {
    match format {
        DataFormat::U8(bytes) => Ok(bytes),
        _ => Err(DisplayError::DataFormatNotImplemented),
    }
}

impl Write for AnyBus {
    fn send_commands(&mut self, bytes: DataFormat<'_>) -> Outcome {
        self.block_on(Access::Commands(slice(bytes)?))
    }

    fn send_data(&mut self, bytes: DataFormat<'_>) -> Outcome {
        self.block_on(Access::Data(slice(bytes)?))
    }
}

impl AsyncWrite for AnyBus {
    async fn send_commands(&mut self, bytes: DataFormat<'_>) -> Outcome {
        self.serve(Io::Async, Access::Commands(slice(bytes)?)).await
    }

    async fn send_data(&mut self, bytes: DataFormat<'_>) -> Outcome {
        self.serve(Io::Async, Access::Data(slice(bytes)?)).await
    }
}

impl ReadStatus for AnyBus {
    fn read_status(&mut self) -> Result<u8, DisplayError> {
        let mut byte = 0;
        self.block_on(Access::ReadStatus(&mut byte))?;
        Ok(byte)
    }
}

impl AsyncReadStatus for AnyBus {
    async fn read_status(&mut self) -> Result<u8, DisplayError> {
        let mut byte = 0;
        self.serve(Io::Async, Access::ReadStatus(&mut byte)).await?;
        Ok(byte)
    }
}

impl ReadData for AnyBus {
    fn read_data(&mut self, bytes: &mut [u8]) -> Outcome {
        self.block_on(Access::ReadData(bytes))
    }
}

impl AsyncReadData for AnyBus {
    async fn read_data(&mut self, bytes: &mut [u8]) -> Outcome {
        self.serve(Io::Async, Access::ReadData(bytes)).await
    }
}
