"""The clocks, delays, GPIO and SPI2 of an STM32F411, and the examples' wiring to a display."""

from machine import ensure
from stm32 import Stm32, field

RAM_BYTES = 128 * 1024
PERIPHERALS, PERIPHERAL_BYTES, BIT_BAND = 0x4000_0000, 0x3_0000, 0x4200_0000
HSI_HZ = 16e6

RCC_CR, RCC_PLLCFGR, RCC_CFGR = 0x4002_3800, 0x4002_3804, 0x4002_3808
# HSION, HSEON and PLLON. Each is followed by its ready flag.
OSCILLATORS_ON = 1 << 0 | 1 << 16 | 1 << 24
SOURCE_PLL = 0b10

PORTS = {"A": 0x4002_0000, "B": 0x4002_0400}
FUNCTION_SPI2 = 5

SPI2_CR1, SPI2_SR, SPI2_DR = 0x4000_3800, 0x4000_3808, 0x4000_380C
CPHA, CPOL, MSTR, SPE, LSBFIRST, DFF = 1 << 0, 1 << 1, 1 << 2, 1 << 6, 1 << 7, 1 << 11
RXNE, TXE = 1 << 0, 1 << 1

SYST_CSR, SYST_RVR = 0xE000_E010, 0xE000_E014
SYST_ENABLE, SYST_CORE_CLOCK, SYST_COUNTFLAG = 1 << 0, 1 << 2, 1 << 16
DWT_CYCCNT = 0xE000_1004
# No loop can load, subtract, compare and branch in fewer.
CYCLES_PER_POLL = 4


class Stm32f411(Stm32):
    def __init__(self, binary, trace, end_ns):
        super().__init__(binary, RAM_BYTES, PORTS.values(), trace, end_ns)
        self.map_registers(PERIPHERALS, PERIPHERAL_BYTES)
        # The HAL only gates and resets peripherals through it, which is not modelled.
        self.map_registers(BIT_BAND, 32 * PERIPHERAL_BYTES)
        self._cycles = self._cycles_at_last_write = 0
        self._cycle_ns = 1e9 / HSI_HZ
        self.registers[RCC_CR] = 1
        self.readers.update({
            RCC_CR: lambda: self[RCC_CR] | (self[RCC_CR] & OSCILLATORS_ON) << 1,
            SYST_CSR: self._poll_systick,
            DWT_CYCCNT: self._poll_cycle_counter,
        })
        self.writers[RCC_CFGR] = self._switch_clock

    def apb1_hz(self):
        return 1e9 / self._cycle_ns / 2 ** max(0, field(self[RCC_CFGR], 10, 3) - 3)

    def _switch_clock(self, value):
        source = field(value, 0, 2)
        self.registers[RCC_CFGR] = value & ~0b1100 | source << 2
        ensure(field(value, 7, 1) == 0, "the AHB prescaler is not modelled")
        if source == SOURCE_PLL:
            pll = self[RCC_PLLCFGR]
            ensure(field(pll, 22, 1) == 0, "the external oscillator is not modelled")
            m, n, p = field(pll, 0, 6), field(pll, 6, 9), 2 * field(pll, 16, 2) + 2
            self._cycle_ns = 1e9 * m * p / (HSI_HZ * n)

    def _set_and_reset(self, port, value):
        self._cycles_at_last_write = self._cycles
        super()._set_and_reset(port, value)

    def _poll_systick(self):
        control = self[SYST_CSR] & ~SYST_COUNTFLAG
        # The read that stops the counter follows one that found it wrapped.
        if not control & SYST_ENABLE or self[SYST_RVR] == 0:
            return control
        cycles = self.registers.pop(SYST_RVR) * (1 if control & SYST_CORE_CLOCK else 8)
        self.wait(cycles * self._cycle_ns)
        return control | SYST_COUNTFLAG

    def _poll_cycle_counter(self):
        # Steps grow with the wait, so a long one takes few polls and ends at most 0.1% late.
        cycles = max(CYCLES_PER_POLL, (self._cycles - self._cycles_at_last_write) // 1000)
        self._cycles += cycles
        self.wait(cycles * self._cycle_ns)
        return self._cycles & 0xFFFF_FFFF


def pins(names):
    return [(PORTS[name[1]], int(name[2:])) for name in names.split()]


class Ssd1331OnSpi(Stm32f411):
    """The wiring of examples/stm32f4-accelerator."""

    CS, SCK, DC, MOSI, RESET = pins("PB12 PB13 PB14 PB15 PA8")
    MAX_HZ = 6.6e6

    def __init__(self, binary, trace, end_ns):
        super().__init__(binary, trace, end_ns)
        self._hertz = None
        self.registers[SPI2_SR] = TXE
        self.writers[SPI2_DR] = self._send
        self.readers[SPI2_DR] = self._receive

    def on_pins(self):
        ensure(not self[SPI2_SR] & RXNE, "a pin moved before the last byte was known to be out")
        self.trace.end_transfer()
        self.trace.set_reset(self.level(self.RESET), self.now)

    def _send(self, byte):
        control = self[SPI2_CR1]
        routed = self.function(self.SCK) == self.function(self.MOSI) == FUNCTION_SPI2
        ensure(routed and control & SPE and control & MSTR, "SPI2 does not drive SCK and MOSI")
        ensure(not control & (CPHA | CPOL | LSBFIRST | DFF), "SPI is not in mode 0 with 8 bits")
        hertz = self.apb1_hz() / (2 << field(control, 3, 3))
        ensure(hertz <= self.MAX_HZ, f"the SPI clock is {hertz:.0f} Hz")
        if hertz != self._hertz:
            self._hertz = hertz
            self.trace.comment(f"SPI at {hertz:.0f} Hz")
        ensure(self.level(self.CS) == 0, "a byte was sent without CS")
        ensure(self.level(self.DC) is not None, "D/C is not an output")
        self.ensure_fast_edges([self.CS, self.SCK, self.DC, self.MOSI])

        start, self.now = self.now, self.now + 8e9 / hertz
        self.trace.write(self.level(self.DC), [byte], start, self.now)
        self.set_bits(SPI2_SR, RXNE)

    def _receive(self):
        self.clear_bits(SPI2_SR, RXNE)
        return 0


class Ssd0332On8080(Stm32f411):
    """The wiring of examples/stm32f4-parallel."""

    DATA = pins("PB12 PB13 PB14 PB15 PB6 PB7 PB8 PB9")
    CS, DC, WR, RESET = pins("PA1 PA2 PA3 PB0")
    MIN_CYCLE_NS, MIN_LOW_NS, MIN_HIGH_NS = 300, 60, 60

    def __init__(self, binary, trace, end_ns):
        super().__init__(binary, trace, end_ns)
        self._word = self._selection = None
        self._fell = self._rose = -self.MIN_CYCLE_NS

    def on_pins(self):
        self.trace.set_reset(self.level(self.RESET), self.now)
        cs, dc, wr = self.level(self.CS), self.level(self.DC), self.level(self.WR)
        if (cs, dc) != self._selection:
            ensure(self._word is None, "CS or D/C moved while WR was low")
            self._selection = (cs, dc)
            self.trace.end_transfer()
            if cs == 0:
                self.ensure_fast_edges([*self.DATA, self.CS, self.DC, self.WR])
        if cs == 0 and wr == 0:
            ensure(self._word is None, "a pin was written while WR was low")
            self._begin_strobe()
        elif self._word is not None:
            ensure(self.now - self._fell >= self.MIN_LOW_NS, "WR is low too briefly")
            self.trace.write(dc, [self._word], self._fell, self.now)
            self._word, self._rose = None, self.now

    def _begin_strobe(self):
        ensure(self.now - self._fell >= self.MIN_CYCLE_NS, "the write cycle is too short")
        ensure(self.now - self._rose >= self.MIN_HIGH_NS, "WR is high too briefly")
        levels = [self.level(pin) for pin in self.DATA]
        ensure(None not in (*levels, *self._selection), "a bus pin is not an output")
        self._word = sum(level << bit for bit, level in enumerate(levels))
        self._fell = self.now
