//! The bus adapters, with every `DataFormat`.

use display_interface::{AsyncWriteOnlyDataCommand, WriteOnlyDataCommand};
use ssd13xx_core::{AsyncBus, Bus, Pair, bus::*};

use crate::{
    hal::{Hal, Lines},
    opaque::{any, debug},
};

type Motorola = Pins6800<Hal, Hal, Hal, Hal>;
type Intel = Pins8080<Hal, Hal, Hal, Hal>;
type Gpio8 = Generic8BitBus<Hal, Hal, Hal, Hal, Hal, Hal, Hal, Hal>;
#[rustfmt::skip]
type Gpio16 = Generic16BitBus<
    Hal, Hal, Hal, Hal, Hal, Hal, Hal, Hal, Hal, Hal, Hal, Hal, Hal, Hal, Hal, Hal,
>;

macro_rules! transfers {
    ($io:tt, $write:ident, $status:ident, $read:ident, $bus:ident) => {
        fn carries<B: $bus>() {
            link!(in $io: B::transfer(any(), any()));
        }
        fn writes<B: $write>() {
            link!(in $io: B::send_commands(any(), any()), B::send_data(any(), any()));
        }
        fn status<B: $write + $status>() {
            writes::<B>();
            link!(in $io: B::read_status(any()));
        }
        fn reads<B: $write + $status + $read>() {
            status::<B>();
            link!(in $io: B::read_data(any(), any()));
        }

        carries::<Spi4Wire<Hal, Hal>>();
        carries::<SharedDc<'_, Hal, Hal>>();
        writes::<Port16Bit<Hal>>();
        writes::<Spi3Wire<Hal>>();
        writes::<Spi3Wire<Hal, 9>>();
        status::<I2cBus<Hal>>();
        status::<I2cBus<Hal, 3>>();
        writes::<Parallel6800<Gpio8, Hal, Hal, Hal>>();
        writes::<Parallel8080<Gpio16, Hal, Hal, Hal>>();
        reads::<Parallel<Lines<u8>, Motorola, Hal>>();
        reads::<Parallel<Lines<u16>, Motorola, Hal>>();
        reads::<Parallel<Lines<u8>, Intel, Hal>>();
        reads::<Parallel<Lines<u16>, Intel, Hal>>();
    };
}

/// Links the blocking transfers.
pub fn blocking() {
    transfers!(blocking, WriteOnlyDataCommand, ReadStatus, ReadData, Bus);
}

/// Links the async transfers.
pub fn asynch() {
    transfers!(
        async,
        AsyncWriteOnlyDataCommand,
        AsyncReadStatus,
        AsyncReadData,
        AsyncBus
    );
    carries::<WaitAfterDrop<Hal, Hal>>();
}

/// Links what makes adapters, shows them and takes them apart.
pub fn constructors() {
    debug::<Pair<Spi3Wire<Hal>, I2cBus<Hal>>>();
    debug::<Parallel<Lines<u8>, Intel>>();
    link!(
        Spi4Wire::new(Hal, Hal).release(),
        SharedDc::<_, Hal>::new(Hal, any()).release(),
        WaitAfterDrop::new(Hal, Hal, any()).release(),
        Port16Bit::new(Hal).release(),
        Spi3Wire::new(Hal),
        any::<Spi3Wire<Hal>>().with_buffer::<9>(),
        any::<Spi3Wire<Hal>>().release(),
        I2cBus::new(Hal, any()),
        any::<I2cBus<Hal>>().with_buffer::<3>(),
        any::<I2cBus<Hal>>().release(),
        Gpio8::new(any()).release(),
        Gpio16::new(any()).release(),
        Parallel::<Lines<u8>, Motorola>::new(any(), any()),
        Parallel::<Lines<u16>, Intel>::new_9bit(any(), any()),
        Parallel::<Lines<u16>, Intel>::new_16bit(any(), any()),
        any::<Parallel<Lines<u8>, Intel>>().with_delay(Hal),
        any::<Parallel<Lines<u8>, Intel>>().release(),
        Pair::new(Hal, Hal).release(),
    );
}
