//! A tap between a driver and its bus adapter, which lists transfers and aims faults at them.

use std::{
    cell::{Cell, RefCell},
    rc::Rc,
};

use ssd13xx_sim::Simulator;

use crate::any_bus::{Access, AnyBus};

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

impl Cut {
    /// `fault`, counted from the start of the call.
    pub const fn after(fault: Fault, after: usize) -> Self {
        Self {
            fault,
            transfer: None,
            after,
        }
    }
}

/// One call of a bus adapter.
#[derive(Clone, Copy, Debug, Default)]
pub struct Transfer {
    /// Its length in bytes.
    pub len: usize,
    /// Whether it is a long run of zeros for RAM.
    pub is_zeros: bool,
}

/// What a display's buses share.
#[derive(Default)]
pub struct Tap {
    pub transfers: RefCell<Vec<Transfer>>,
    pub hurries_zeros: Cell<bool>,
    cut: Cell<Option<Cut>>,
    armed: Cell<Option<Cut>>,
    struck: Cell<bool>,
}

impl Tap {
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

    /// Notes a transfer to `chip`, and says whether it is still to be sent.
    fn begin(&self, chip: &Simulator, access: &Access<'_>) -> bool {
        let (bytes, is_data) = match *access {
            Access::Commands(bytes) => (bytes, false),
            Access::Data(bytes) => (bytes, true),
            Access::ReadStatus(_) | Access::ReadData(_) => return true,
        };
        let len = bytes.len();
        let is_zeros = is_data && len >= LONG_RUN && ZEROS.get(..len) == Some(bytes);
        let mut transfers = self.transfers.borrow_mut();
        transfers.push(Transfer { len, is_zeros });
        if let Some(cut) = self.cut.get().filter(|cut| cut.transfer.is_some()) {
            self.disarm(chip);
            if cut.transfer == Some(transfers.len()) {
                self.arm(chip, cut);
                return true;
            }
        }
        let is_hurried = is_zeros && self.hurries_zeros.get();
        if is_hurried {
            chip.data(bytes);
        }
        !is_hurried
    }

    /// `bus`, which leads to `chip`, with this tap in front of it.
    pub fn before(self: &Rc<Self>, bus: AnyBus, chip: Simulator) -> AnyBus {
        let tapped = (self.clone(), bus, chip);
        AnyBus::served(tapped, |(tap, bus, chip), io, access| {
            match tap.begin(chip, &access) {
                true => bus.serve(io, access),
                false => Box::pin(async { Ok(()) }),
            }
        })
    }
}
