//! The handle that tests hold.

use std::{
    fmt,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
    time::Duration,
};

use crate::{
    AcceleratorTimes, Bus, Note, Panel, PanelError, Picture, Reading, Registers, Stats, Violation,
    board::Board, bus::Dc, reading::Readings,
};

/// A simulated module that has just been powered.
///
/// Clones share the module. A handle addresses one of its controllers, the first unless it came
/// from [`chip`](Self::chip): buses, registers and RAM are that controller's, while the picture,
/// time, log, statistics and faults are the whole module's. Handles, buses, pins and delays are
/// all `Send` and `Sync`.
#[derive(Clone)]
pub struct Simulator {
    board: Arc<Mutex<Board>>,
    pub(crate) index: usize,
}

/// Making a simulator.
impl Simulator {
    /// The known module with this id.
    ///
    /// # Errors
    ///
    /// If the id is none of [`Panel::all`].
    pub fn new(panel_id: &str) -> Result<Self, PanelError> {
        Panel::from_id(panel_id).map(Self::with_panel)
    }

    /// Any module. The noise in its RAM is the same on every run.
    pub fn with_panel(panel: Panel) -> Self {
        Self::with_seed(panel, 0)
    }

    /// Any module, with RAM noise of your choice.
    pub fn with_seed(panel: Panel, seed: u64) -> Self {
        Self {
            board: Arc::new(Mutex::new(Board::new(panel, seed))),
            index: 0,
        }
    }

    /// The module that is simulated.
    pub fn panel(&self) -> Panel {
        self.board().panel
    }

    /// A handle that addresses controller `index`, counted from the left. Each controller has its
    /// own chip select; all other lines are shared.
    ///
    /// # Panics
    ///
    /// If `index` is not below [`Panel::chip_count`].
    #[must_use]
    pub fn chip(&self, index: usize) -> Self {
        let panel = self.panel();
        assert!(
            index < panel.chip_count(),
            "{} has no chip {index}",
            panel.id()
        );
        Self {
            board: Arc::clone(&self.board),
            index,
        }
    }

    /// A test that panics on one thread leaves the module usable on the others.
    pub(crate) fn board(&self) -> MutexGuard<'_, Board> {
        self.board.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Acting on the module without a driver. The same rules apply, but bytes go straight to the
/// chip's pins, so they work on a module that has no 4-wire SPI.
impl Simulator {
    /// One 4-wire SPI transfer with D/C# low.
    pub fn command(&self, bytes: &[u8]) {
        self.feed(Dc::Command, bytes);
    }

    /// One 4-wire SPI transfer with D/C# high.
    pub fn data(&self, bytes: &[u8]) {
        self.feed(Dc::Data, bytes);
    }

    fn feed(&self, dc: Dc, bytes: &[u8]) {
        let mut board = self.board();
        board.drain();
        let link = board.open_at_chip(self.index, Bus::Spi4);
        board.receive(link, dc, bytes);
    }

    /// Lets virtual time pass.
    pub fn advance(&self, time: Duration) {
        self.board()
            .wait(time.as_nanos().try_into().unwrap_or(u64::MAX));
    }

    /// A reset pulse of the right length. The RAM keeps its contents.
    pub fn reset(&self) {
        self.board().pulse_reset();
    }

    /// Cuts and restores the power: registers are reset, the RAM holds new noise, and the power-on
    /// waits start again. Pins keep their levels.
    pub fn power_cycle(&self) {
        self.board().power_cycle();
    }
}

/// Looking at the module.
impl Simulator {
    /// What the glass shows now.
    pub fn picture(&self) -> Picture {
        let board = self.board();
        Picture::of_module(&board.panel, &board.controllers, board.monitor.now)
    }

    /// Whether any dot shows RAM that has not been written since power-on, or since continuous
    /// scrolling stopped. False while the display is off.
    pub fn shows_unwritten_ram(&self) -> bool {
        let board = self.board();
        board
            .controllers
            .iter()
            .any(|controller| controller.shows_unwritten_ram(board.monitor.now))
    }

    /// The controller's registers.
    pub fn registers(&self) -> Registers {
        self.board().controllers[self.index].registers.clone()
    }

    /// The controller's RAM, row by row, [`Chip::ram_size`](crate::Chip::ram_size) pixels in all.
    /// Pixels are in SEG order, so after the column and nibble remaps that they were written under.
    /// Each is a gray level, or channels C, B and A in 5, 6 and 5 bits.
    pub fn ram(&self) -> Vec<u16> {
        self.board().controllers[self.index].ram.values()
    }

    /// The opcode of a command that still lacks parameters.
    pub fn pending_command(&self) -> Option<u8> {
        self.board().controllers[self.index].pending_opcode()
    }

    /// The virtual time since the simulator was made.
    pub fn now(&self) -> Duration {
        Duration::from_nanos(self.board().monitor.now)
    }

    /// The time that one frame takes with the controller's present settings.
    pub fn frame_period(&self) -> Duration {
        Duration::from_nanos(self.board().controllers[self.index].frame_period())
    }

    /// The time since FR last rose, or `None` while the display is off.
    pub fn time_in_frame(&self) -> Option<Duration> {
        let board = self.board();
        board.controllers[self.index]
            .time_in_frame(board.monitor.now)
            .map(Duration::from_nanos)
    }

    /// The rules broken since the last [`take_violations`](Self::take_violations): the first 256.
    pub fn violations(&self) -> Vec<Violation> {
        self.board().monitor.violations.clone()
    }

    /// How many rules were broken since the last [`take_violations`](Self::take_violations), even
    /// past the 256 that are kept.
    pub fn violation_count(&self) -> u64 {
        self.board().monitor.violation_count
    }

    /// Returns the violations and forgets them.
    pub fn take_violations(&self) -> Vec<Violation> {
        let monitor = &mut self.board().monitor;
        monitor.violation_count = 0;
        std::mem::take(&mut monitor.violations)
    }

    /// The notes so far, each once: the first 256.
    pub fn notes(&self) -> Vec<Note> {
        self.board().monitor.notes.clone()
    }

    /// The counters of traffic, resets and display-offs.
    pub fn stats(&self) -> Stats {
        self.board().stats
    }

    /// Returns the counters and sets them to zero.
    pub fn reset_stats(&self) -> Stats {
        std::mem::take(&mut self.board().stats)
    }
}

/// Describing the board.
impl Simulator {
    /// Sets the clock of SPI and I²C, in hertz. At first each runs at the chip's limit.
    pub fn set_bus_clock(&self, hertz: u32) {
        self.board().set_clock(hertz);
    }

    /// Makes the chips follow these readings of their datasheets, in place of any set before. At
    /// first there are none.
    pub fn set_readings(&self, readings: &[Reading]) {
        for controller in &mut self.board().controllers {
            controller.readings = Readings::of(readings);
        }
    }

    /// Sets how long the accelerator stays busy.
    pub fn set_accelerator_times(&self, times: AcceleratorTimes) {
        for controller in &mut self.board().controllers {
            controller.accelerator.times = times;
        }
    }

    /// Says whether the board supplies the SSD1362's V<sub>DD</sub>, so that the chip works with
    /// its regulator off. At first it does not.
    pub fn set_external_vdd(&self, supplied: bool) {
        for controller in &mut self.board().controllers {
            controller.external_vdd = supplied;
        }
    }
}

impl fmt::Debug for Simulator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Simulator")
            .field("panel", &self.panel().id())
            .field("chip", &self.index)
            .finish()
    }
}
