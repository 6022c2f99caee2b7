//! The lines that the MCU drives.

use embedded_hal::digital::{ErrorType, InputPin, OutputPin};

use crate::{Bus, Error, Simulator, board::Control, bus::Dc};

#[derive(Clone, Copy, Debug)]
pub(super) enum Line {
    Reset,
    Vcc,
    Dc,
    SpiSelect,
    Data(usize),
    Control(Control),
}

/// One line to the module. Writing and reading it take no virtual time.
///
/// As an `InputPin`, a data line gives what the chip drives during a read strobe. At other times,
/// and on other lines, it gives the level last written.
#[derive(Clone, Debug)]
pub struct Pin {
    sim: Simulator,
    line: Line,
}

/// The lines of an 8080 bus. The chip latches when WR# rises.
#[derive(Clone, Debug)]
pub struct Pins8080<const WIDTH: usize> {
    /// D0 upwards. They start high.
    pub data: [Pin; WIDTH],
    /// D/C#.
    pub dc: Pin,
    /// CS#. It starts low, as if tied, unless the panel has two chips.
    pub cs: Pin,
    /// WR#. It starts high.
    pub wr: Pin,
    /// RD#. It starts high.
    pub rd: Pin,
}

/// The lines of a 6800 bus. The chip latches when E falls.
#[derive(Clone, Debug)]
pub struct Pins6800<const WIDTH: usize> {
    /// D0 upwards. They start high.
    pub data: [Pin; WIDTH],
    /// D/C#.
    pub dc: Pin,
    /// CS#. It starts low, as if tied, unless the panel has two chips.
    pub cs: Pin,
    /// E. It starts low.
    pub e: Pin,
    /// R/W#. It starts low.
    pub rw: Pin,
}

impl Simulator {
    /// RES#, which starts high and resets every chip of the panel.
    pub fn reset_pin(&self) -> Pin {
        self.pin(Line::Reset)
    }

    /// An active-high switch for VCC. VCC is always on until this is first called; it then follows
    /// the pin, which starts low unless the display is on.
    pub fn vcc_pin(&self) -> Pin {
        self.board().fit_vcc_pin();
        self.pin(Line::Vcc)
    }

    /// Straps the module for an 8080 bus. `WIDTH` is 8, 9 or 16; another fails to compile.
    pub fn pins_8080<const WIDTH: usize>(&self) -> Pins8080<WIDTH> {
        Pins8080 {
            data: self.strap([Bus::Parallel8080, Bus::Parallel8080x9, Bus::Parallel8080x16]),
            dc: self.pin(Line::Dc),
            cs: self.pin(Line::Control(Control::Select(self.index))),
            wr: self.pin(Line::Control(Control::WrOrRw)),
            rd: self.pin(Line::Control(Control::RdOrE)),
        }
    }

    /// Straps the module for a 6800 bus. `WIDTH` is 8, 9 or 16; another fails to compile.
    pub fn pins_6800<const WIDTH: usize>(&self) -> Pins6800<WIDTH> {
        Pins6800 {
            data: self.strap([Bus::Parallel6800, Bus::Parallel6800x9, Bus::Parallel6800x16]),
            dc: self.pin(Line::Dc),
            cs: self.pin(Line::Control(Control::Select(self.index))),
            e: self.pin(Line::Control(Control::RdOrE)),
            rw: self.pin(Line::Control(Control::WrOrRw)),
        }
    }

    /// Switches the checks of parallel bus timing. They start on; switch them off for an adapter
    /// that runs without a delay, since its pin writes take no time here.
    pub fn set_timing_checks(&self, enabled: bool) {
        self.board().parallel.timing_checks = enabled;
    }

    fn strap<const WIDTH: usize>(&self, [eight, nine, sixteen]: [Bus; 3]) -> [Pin; WIDTH] {
        const {
            assert!(
                matches!(WIDTH, 8 | 9 | 16),
                "a parallel bus has 8, 9 or 16 data lines"
            )
        };
        self.board().parallel.strap(match WIDTH {
            8 => eight,
            9 => nine,
            _ => sixteen,
        });
        std::array::from_fn(|bit| self.pin(Line::Data(bit)))
    }

    pub(super) fn pin(&self, line: Line) -> Pin {
        Pin {
            sim: self.clone(),
            line,
        }
    }
}

impl Pin {
    fn set(&mut self, high: bool) -> Result<(), Error> {
        let mut board = self.sim.board();
        if board.faults.pin_failure.count(1).is_some() {
            return Err(Error::Injected);
        }
        match self.line {
            Line::Reset => board.set_reset(high),
            Line::Vcc => board.set_vcc(high),
            Line::Dc => board.set_dc(if high { Dc::Data } else { Dc::Command }),
            Line::SpiSelect => board.set_spi_select(self.sim.index, !high),
            Line::Data(bit) => board.set_data_line(bit, high),
            Line::Control(control) => return board.set_control(control, high),
        }
        Ok(())
    }
}

impl ErrorType for Pin {
    type Error = Error;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Error> {
        self.set(false)
    }

    fn set_high(&mut self) -> Result<(), Error> {
        self.set(true)
    }
}

impl InputPin for Pin {
    fn is_high(&mut self) -> Result<bool, Error> {
        let mut board = self.sim.board();
        Ok(match self.line {
            Line::Reset => !board.in_reset(),
            Line::Vcc => board.controllers[0].vcc,
            Line::Dc => board.dc == Dc::Data,
            Line::SpiSelect => !board.spi.is_selected(self.sim.index),
            Line::Data(bit) => board.sample_data_lines() >> bit & 1 == 1,
            Line::Control(control) => *board.parallel.level(control),
        })
    }

    fn is_low(&mut self) -> Result<bool, Error> {
        self.is_high().map(|high| !high)
    }
}
