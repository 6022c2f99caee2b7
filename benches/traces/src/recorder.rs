//! A bus, pins and a delay that write down what is asked of them, in the format of docs/traces.md.
//!
//! There is no simulator behind them, so only a change to the drivers can change a trace.

use std::{
    cell::RefCell,
    convert::Infallible,
    fmt::{Display, Write},
    future::pending,
    rc::Rc,
};

use display_interface::{
    AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
};
use embedded_hal::{delay::DelayNs, digital};

/// How a transfer ends early.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cut {
    Error,
    /// An async transfer never ends, so that its future is dropped. A blocking one fails.
    Hang,
}

#[derive(Default)]
struct Log {
    text: String,
    selected_chip: usize,
    /// The bytes that may still pass, and what happens then.
    cut: Option<(usize, Cut)>,
}

/// Clones write to the same trace.
#[derive(Clone, Default)]
pub struct Recorder {
    log: Rc<RefCell<Log>>,
    chip: usize,
}

impl Recorder {
    /// The bus of another chip on the same panel.
    pub fn chip(&self, chip: usize) -> Self {
        let log = Rc::clone(&self.log);
        Self { log, chip }
    }

    pub fn comment(&self, text: impl Display) {
        self.line(format_args!("# {text}"));
    }

    pub fn set_cut(&self, cut: Option<(usize, Cut)>) {
        self.log.borrow_mut().cut = cut;
    }

    pub fn take_trace(&self) -> String {
        self.log.take().text
    }

    fn line(&self, text: impl Display) {
        writeln!(self.log.borrow_mut().text, "{text}").unwrap();
    }

    fn transfer(&self, kind: char, bytes: DataFormat<'_>) -> Result<(), Cut> {
        let DataFormat::U8(bytes) = bytes else {
            panic!("the drivers send only slices of bytes");
        };
        let log = &mut *self.log.borrow_mut();
        if log.selected_chip != self.chip {
            log.selected_chip = self.chip;
            writeln!(log.text, "S {}", self.chip).unwrap();
        }
        let (sent, outcome) = match log.cut {
            Some((left, cut)) if left < bytes.len() => (&bytes[..left], Err(cut)),
            _ => (bytes, Ok(())),
        };
        log.cut = match outcome {
            Ok(()) => log.cut.map(|(left, cut)| (left - sent.len(), cut)),
            Err(_) => None,
        };
        log.text.push(kind);
        for byte in sent {
            write!(log.text, " {byte:02x}").unwrap();
        }
        if outcome.is_err() {
            write!(log.text, " # cut, of {} bytes", bytes.len()).unwrap();
        }
        log.text.push('\n');
        outcome
    }

    async fn transfer_async(&self, kind: char, bytes: DataFormat<'_>) -> Result<(), DisplayError> {
        let outcome = self.transfer(kind, bytes);
        if outcome == Err(Cut::Hang) {
            pending::<()>().await;
        }
        outcome.map_err(bus_error)
    }
}

fn bus_error(_: Cut) -> DisplayError {
    DisplayError::BusWriteError
}

impl WriteOnlyDataCommand for Recorder {
    fn send_commands(&mut self, bytes: DataFormat<'_>) -> Result<(), DisplayError> {
        self.transfer('C', bytes).map_err(bus_error)
    }

    fn send_data(&mut self, bytes: DataFormat<'_>) -> Result<(), DisplayError> {
        self.transfer('D', bytes).map_err(bus_error)
    }
}

impl AsyncWriteOnlyDataCommand for Recorder {
    async fn send_commands(&mut self, bytes: DataFormat<'_>) -> Result<(), DisplayError> {
        self.transfer_async('C', bytes).await
    }

    async fn send_data(&mut self, bytes: DataFormat<'_>) -> Result<(), DisplayError> {
        self.transfer_async('D', bytes).await
    }
}

impl DelayNs for Recorder {
    fn delay_ns(&mut self, ns: u32) {
        self.line(format_args!("W {} # {ns} ns", ns.div_ceil(1000)));
    }

    fn delay_us(&mut self, us: u32) {
        self.line(format_args!("W {us}"));
    }
}

impl embedded_hal_async::delay::DelayNs for Recorder {
    async fn delay_ns(&mut self, ns: u32) {
        DelayNs::delay_ns(self, ns);
    }

    async fn delay_us(&mut self, us: u32) {
        DelayNs::delay_us(self, us);
    }
}

impl digital::ErrorType for Recorder {
    type Error = Infallible;
}

impl digital::OutputPin for Recorder {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.comment("pin low");
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.comment("pin high");
        Ok(())
    }
}
