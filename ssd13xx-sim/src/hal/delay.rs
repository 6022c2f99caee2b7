//! A delay in virtual time.

use crate::{
    Simulator,
    timing::{MICROSECOND, MILLISECOND},
};

/// A blocking and async `DelayNs` that advances virtual time and takes none of the real kind.
#[derive(Clone, Debug)]
pub struct Delay(Simulator);

impl Simulator {
    /// A delay.
    pub fn delay(&self) -> Delay {
        Delay(self.clone())
    }
}

impl Delay {
    fn wait(&self, count: u32, unit: u64) {
        self.0.board().wait(u64::from(count) * unit);
    }

    /// A future that is dropped while pending has waited for no time at all.
    async fn yield_and_wait(&self, count: u32, unit: u64) {
        self.0.yield_if_asked().await;
        self.wait(count, unit);
    }
}

impl embedded_hal::delay::DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.wait(ns, 1);
    }

    fn delay_us(&mut self, us: u32) {
        self.wait(us, MICROSECOND);
    }

    fn delay_ms(&mut self, ms: u32) {
        self.wait(ms, MILLISECOND);
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        self.yield_and_wait(ns, 1).await;
    }

    async fn delay_us(&mut self, us: u32) {
        self.yield_and_wait(us, MICROSECOND).await;
    }

    async fn delay_ms(&mut self, ms: u32) {
        self.yield_and_wait(ms, MILLISECOND).await;
    }
}
