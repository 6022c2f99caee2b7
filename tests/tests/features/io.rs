//! The two front ends, under the same names.

pub mod blocking {
    pub use ssd13xx_core::{
        Blocking as Io, Bus as Link,
        bus::{ReadData, ReadStatus},
    };
    use ssd13xx_core::{Display, Error, Mode, controller::FrameSync, format::Format};
    use ssd13xx_sim::Simulator;

    pub trait Finish: Sized {
        fn finish(self) -> Self {
            self
        }
    }

    impl<T> Finish for Result<T, Error> {}

    pub fn flush_synced<C: FrameSync, F: Format>(
        display: &mut Display<C, F, impl Link, impl Mode, Io>,
        sim: &Simulator,
    ) -> Result<(), Error> {
        display.flush_synced(&mut sim.fr_pin(), &mut sim.delay(), 100_000)
    }
}

pub mod asynch {
    pub use ssd13xx_core::{
        Async as Io, AsyncBus as Link,
        bus::{AsyncReadData as ReadData, AsyncReadStatus as ReadStatus},
    };
    use ssd13xx_core::{Display, Error, Mode, controller::FrameSync, format::Format};
    use ssd13xx_sim::Simulator;

    pub trait Finish: Future + Sized {
        fn finish(self) -> Self::Output {
            embassy_futures::block_on(self)
        }
    }

    impl<T: Future> Finish for T {}

    pub fn flush_synced<C: FrameSync, F: Format>(
        display: &mut Display<C, F, impl Link, impl Mode, Io>,
        sim: &Simulator,
    ) -> Result<(), Error> {
        display.flush_synced(&mut sim.fr_pin()).finish()
    }
}
