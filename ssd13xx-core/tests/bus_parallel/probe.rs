//! Pins, data lines and a delay that write to one log.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use display_interface::DisplayError;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorKind, ErrorType, OutputPin};
use ssd13xx_core::bus::{Generic8BitBus, OutputBus, ReadableBus};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pin {
    Cs,
    Dc,
    E,
    Rw,
    Wr,
    Rd,
    Data(u8),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    Low(Pin),
    High(Pin),
    Put(u16),
    Float,
    Sample,
    Wait(u32),
}

#[derive(Clone, Copy, Debug)]
pub struct Fault {
    /// The number of operations that succeed first.
    pub after: usize,
    /// Whether the failing operation happens nonetheless.
    pub takes_effect: bool,
}

#[derive(Default)]
struct State {
    log: Vec<Event>,
    replies: VecDeque<u16>,
    fault: Option<Fault>,
}

#[derive(Clone, Default)]
pub struct Probe(Rc<RefCell<State>>);

impl Probe {
    pub fn pin(&self, pin: Pin) -> ProbePin {
        ProbePin(self.clone(), pin)
    }

    /// `display-interface-parallel-gpio`'s own bus, which skips lines it believes unchanged.
    pub fn gpio_lines(&self) -> impl OutputBus<Word = u8> + use<> {
        let d = |line| self.pin(Pin::Data(line));
        Generic8BitBus::new((d(0), d(1), d(2), d(3), d(4), d(5), d(6), d(7)))
    }

    pub fn lines<W>(&self) -> Lines<W> {
        Lines(self.clone(), std::marker::PhantomData)
    }

    pub fn reply_with(&self, words: &[u16]) {
        self.0.borrow_mut().replies = words.iter().copied().collect();
    }

    /// Returns the previous fault if it has not struck.
    pub fn inject(&self, fault: Option<Fault>) -> Option<Fault> {
        std::mem::replace(&mut self.0.borrow_mut().fault, fault)
    }

    pub fn take_log(&self) -> Vec<Event> {
        std::mem::take(&mut self.0.borrow_mut().log)
    }

    fn record(&self, event: Event) -> Result<(), DisplayError> {
        let mut state = self.0.borrow_mut();
        let due = state.fault.take_if(|fault| fault.after == 0);
        if let Some(fault) = &mut state.fault {
            fault.after -= 1;
        }
        if due.is_none_or(|fault| fault.takes_effect) {
            state.log.push(event);
        }
        due.map_or(Ok(()), |_| Err(DisplayError::BusWriteError))
    }
}

impl DelayNs for Probe {
    fn delay_ns(&mut self, ns: u32) {
        self.0.borrow_mut().log.push(Event::Wait(ns));
    }
}

/// Yields first, so that no time passes in a wait that is dropped.
#[cfg(feature = "async")]
impl embedded_hal_async::delay::DelayNs for Probe {
    async fn delay_ns(&mut self, ns: u32) {
        embassy_futures::yield_now().await;
        DelayNs::delay_ns(self, ns);
    }
}

pub struct ProbePin(Probe, Pin);

impl ErrorType for ProbePin {
    type Error = ErrorKind;
}

impl OutputPin for ProbePin {
    fn set_low(&mut self) -> Result<(), ErrorKind> {
        let event = Event::Low(self.1);
        self.0.record(event).map_err(|_| ErrorKind::Other)
    }

    fn set_high(&mut self) -> Result<(), ErrorKind> {
        let event = Event::High(self.1);
        self.0.record(event).map_err(|_| ErrorKind::Other)
    }
}

pub struct Lines<W>(Probe, std::marker::PhantomData<W>);

impl<W: Copy + Into<u16>> OutputBus for Lines<W> {
    type Word = W;

    fn set_value(&mut self, word: W) -> Result<(), DisplayError> {
        self.0.record(Event::Put(word.into()))
    }
}

impl<W: Copy + Into<u16> + TryFrom<u16>> ReadableBus for Lines<W> {
    fn float(&mut self) -> Result<(), DisplayError> {
        self.0.record(Event::Float)
    }

    fn sample(&mut self) -> Result<W, DisplayError> {
        self.0.record(Event::Sample)?;
        let reply = self.0.0.borrow_mut().replies.pop_front();
        let word = reply.and_then(|word| word.try_into().ok());
        Ok(word.expect("a reply that fits the lines"))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Style {
    M6800,
    I8080,
}

/// Runs `$body` on each style of bus, with `$pins` as its control pins and a fresh `$probe`.
macro_rules! on_each_style {
    (|$style:pat_param, $probe:ident, $pins:ident| $body:block) => {{
        use ssd13xx_core::bus::{Pins6800, Pins8080};
        use $crate::probe::{Pin, Probe, Style};

        let ($style, $probe) = (Style::M6800, Probe::default());
        let [cs, dc, e, rw] = [Pin::Cs, Pin::Dc, Pin::E, Pin::Rw].map(|pin| $probe.pin(pin));
        let $pins = Pins6800 { cs, dc, e, rw };
        $body

        let ($style, $probe) = (Style::I8080, Probe::default());
        let [cs, dc, wr, rd] = [Pin::Cs, Pin::Dc, Pin::Wr, Pin::Rd].map(|pin| $probe.pin(pin));
        let $pins = Pins8080 { cs, dc, wr, rd };
        $body
    }};
}
pub(crate) use on_each_style;
