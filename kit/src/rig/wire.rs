//! A tap between a driver and its bus adapter, which lists transfers and aims faults at them.

use std::{
    cell::{Cell, RefCell},
    rc::Rc,
};

use display_interface::{
    AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
};
use display_interface_i2c::I2CInterface;
use ssd13xx_sim::{I2c, Simulator};

use super::Adapter;
use crate::wiring::AnyBus;

/// The fewest zeros that count as a long run.
const LONG_RUN: usize = 32;
static ZEROS: [u8; 4096] = [0; 4096];

/// What cuts a call short.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fault {
    /// The bus fails in place of a byte.
    Byte,
    /// A write to a pin fails.
    Pin,
    /// The future is dropped at an await point.
    Drop,
}

/// Where a call is cut short.
#[derive(Clone, Copy, Debug)]
pub struct Cut {
    /// What happens.
    pub fault: Fault,
    /// Confines the fault to the time from the start of this transfer to the start of the next.
    /// The first transfer is 1, and 0 is the time before it.
    pub transfer: Option<usize>,
    /// How many bytes, pin writes or await points pass first.
    pub after: usize,
}

/// One call of a bus adapter.
#[derive(Clone, Copy, Debug, Default)]
pub struct Transfer {
    /// Its length in bytes.
    pub len: usize,
    /// Whether it is a long run of zeros for RAM.
    pub is_zeros: bool,
}

/// What a display's wires share.
#[derive(Default)]
pub struct Probe {
    pub transfers: RefCell<Vec<Transfer>>,
    pub hurries_zeros: Cell<bool>,
    cut: Cell<Option<Cut>>,
    armed: Cell<Option<Cut>>,
    struck: Cell<bool>,
}

impl Probe {
    pub fn begin_call(&self, sim: &Simulator, cut: Option<Cut>) {
        self.transfers.borrow_mut().clear();
        self.cut.set(cut);
        if let Some(cut) = cut.filter(|cut| matches!(cut.transfer, None | Some(0))) {
            self.arm(sim, cut);
        }
    }

    /// Returns whether the fault struck.
    pub fn end_call(&self, sim: &Simulator) -> bool {
        self.disarm(sim);
        self.struck.take()
    }

    /// Counts an await point, and says whether it is the one to drop the future at.
    pub fn drops_here(&self) -> bool {
        let Some(cut) = self.armed.get().filter(|cut| cut.fault == Fault::Drop) else {
            return false;
        };
        let after = cut.after.checked_sub(1);
        self.armed.set(after.map(|after| Cut { after, ..cut }));
        self.struck.set(after.is_none());
        after.is_none()
    }

    fn arm(&self, sim: &Simulator, cut: Cut) {
        self.armed.set(Some(cut));
        match cut.fault {
            Fault::Byte => sim.fail_after_bytes(cut.after),
            Fault::Pin => sim.fail_after_pin_writes(cut.after),
            Fault::Drop => {}
        }
    }

    fn disarm(&self, sim: &Simulator) {
        if let Some(Fault::Byte | Fault::Pin) = self.armed.take().map(|cut| cut.fault) {
            self.struck.set(!sim.fault_pending());
            sim.clear_faults();
        }
    }
}

/// The bus of one chip.
pub struct Wire {
    bus: Wired,
    chip: Simulator,
    probe: Rc<Probe>,
}

enum Wired {
    Usual(AnyBus),
    DisplayInterfaceI2c(I2CInterface<I2c>),
}

impl Wire {
    pub fn tap(
        usual: AnyBus,
        sim: &Simulator,
        chip: u8,
        adapter: Adapter,
        probe: &Rc<Probe>,
    ) -> Self {
        const FIRST_ADDRESS: u8 = 0x3C;
        const DATA_FOLLOWS: u8 = 0x40;
        let (address, chip) = (FIRST_ADDRESS + chip, sim.chip(chip.into()));
        let bus = match adapter {
            Adapter::Usual => Wired::Usual(usual),
            Adapter::DisplayInterfaceI2c => Wired::DisplayInterfaceI2c(I2CInterface::new(
                chip.i2c(address),
                address,
                DATA_FOLLOWS,
            )),
        };
        Self {
            bus,
            chip,
            probe: probe.clone(),
        }
    }

    /// Notes a transfer, and says whether it is still to be sent.
    fn begin(&self, format: &DataFormat<'_>, is_data: bool) -> bool {
        let &DataFormat::U8(bytes) = format else {
            panic!("not every adapter takes more than slices of bytes");
        };
        let (probe, len) = (&self.probe, bytes.len());
        let is_zeros = is_data && len >= LONG_RUN && ZEROS.get(..len) == Some(bytes);
        let mut transfers = probe.transfers.borrow_mut();
        transfers.push(Transfer { len, is_zeros });
        if let Some(cut) = probe.cut.get().filter(|cut| cut.transfer.is_some()) {
            probe.disarm(&self.chip);
            if cut.transfer == Some(transfers.len()) {
                probe.arm(&self.chip, cut);
                return true;
            }
        }
        let is_hurried = is_zeros && probe.hurries_zeros.get();
        if is_hurried {
            self.chip.data(bytes);
        }
        !is_hurried
    }
}

macro_rules! pass_on {
    ($wire:ident, $send:path, $bytes:ident, $is_data:literal $(, $await:tt)?) => {
        match ($wire.begin(&$bytes, $is_data), &mut $wire.bus) {
            (false, _) => Ok(()),
            (true, Wired::Usual(bus)) => $send(bus, $bytes)$(.$await)?,
            (true, Wired::DisplayInterfaceI2c(bus)) => $send(bus, $bytes)$(.$await)?,
        }
    };
}

impl WriteOnlyDataCommand for Wire {
    fn send_commands(&mut self, bytes: DataFormat<'_>) -> Result<(), DisplayError> {
        pass_on!(self, WriteOnlyDataCommand::send_commands, bytes, false)
    }

    fn send_data(&mut self, bytes: DataFormat<'_>) -> Result<(), DisplayError> {
        pass_on!(self, WriteOnlyDataCommand::send_data, bytes, true)
    }
}

impl AsyncWriteOnlyDataCommand for Wire {
    async fn send_commands(&mut self, bytes: DataFormat<'_>) -> Result<(), DisplayError> {
        pass_on!(
            self,
            AsyncWriteOnlyDataCommand::send_commands,
            bytes,
            false,
            await
        )
    }

    async fn send_data(&mut self, bytes: DataFormat<'_>) -> Result<(), DisplayError> {
        pass_on!(
            self,
            AsyncWriteOnlyDataCommand::send_data,
            bytes,
            true,
            await
        )
    }
}
