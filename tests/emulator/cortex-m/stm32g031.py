"""TIM3, GPIO, SPI1 and its DMA on an STM32G031, wired as in examples/stm32g031-menu."""

import re

from machine import RAM, ensure
from recording import MIN_RESET_NS
from stm32 import Stm32, field

RAM_BYTES, CLOCK_HZ = 8 * 1024, 16e6
PAINT = b"\xa5"
# Interrupts are taken only in sleep here. On a board, one can come at the stack's deepest point.
MIN_UNUSED_RAM = 512

RCC_CR, RCC_CFGR, RCC_CSR = 0x4002_1000, 0x4002_1008, 0x4002_1060
HSIRDY, LSIRDY = 1 << 10, 1 << 1

GPIOA, GPIOA_PUPDR, GPIOA_IDR = 0x5000_0000, 0x5000_000C, 0x5000_0010
PULL_UP, FUNCTION_SPI1 = 0b01, 0

TIM3, TIM3_INTERRUPT = 0x4000_0400, 16
DIER, SR, CNT, PSC, CCR1, CCR2 = (TIM3 + n for n in (0x0C, 0x10, 0x24, 0x28, 0x34, 0x38))
UIF, CC1IF, CC2IF = 1 << 0, 1 << 1, 1 << 2
TIMER_PERIOD = 1 << 16

SPI1_CR1, SPI1_CR2 = 0x4001_3000, 0x4001_3004
CPHA, CPOL, MSTR, SPE, LSBFIRST, TXDMAEN = 1 << 0, 1 << 1, 1 << 2, 1 << 6, 1 << 7, 1 << 1

DMA1, DMAMUX_C0CR, DMA_INTERRUPT = 0x4002_0000, 0x4002_0800, 9
ISR, IFCR, CCR, CNDTR, CMAR = (DMA1 + n for n in (0x00, 0x04, 0x08, 0x0C, 0x14))
DMA_ENABLE, TCIF, REQUEST_SPI1_TX = 1 << 0, 1 << 1, 17


class Ssd1362OnSpi(Stm32):
    """Keys are pressed, and a surge resets the module, at set times."""

    NEXT, SWITCH = 0, 1
    RESET, CS, SCK, DC, MOSI = ((GPIOA, number) for number in range(3, 8))
    PRESSES_NS, HELD_NS = {1e9: NEXT, 2e9: SWITCH, 15e9: SWITCH, 16e9: NEXT}, 0.2e9
    SURGE_NS = 3e9
    MAX_HZ = 10e6

    def __init__(self, binary, trace, end_ns):
        super().__init__(binary, RAM_BYTES, [GPIOA], trace, end_ns)
        self.map_registers(0x4000_0000, 0x3_0000)
        self.map_registers(GPIOA, 0x2000)
        self.cpu.mem_write(RAM, PAINT * RAM_BYTES)
        self._is_sending = False
        self.readers.update({
            RCC_CR: lambda: self[RCC_CR] | HSIRDY,
            RCC_CSR: lambda: self[RCC_CSR] | LSIRDY,
            GPIOA_IDR: self._read_keys,
            CNT: lambda: self._ticks() % TIMER_PERIOD,
        })
        self.writers.update({
            RCC_CFGR: lambda value: ensure(value == 0, "only the 16 MHz clock is modelled"),
            SR: lambda kept: self.clear_bits(SR, ~kept),
            IFCR: lambda bits: self.clear_bits(ISR, bits),
            SPI1_CR1: self._control_spi,
            CCR2: self._match(CC2IF),
            CCR1: self._start_timer,
        })
        self.add_interrupt(TIM3_INTERRUPT, lambda: self[SR] & self[DIER])
        self.add_interrupt(DMA_INTERRUPT, lambda: self[ISR] & TCIF)
        self.set_alarm(self.SURGE_NS, self._surge)

    def run(self):
        super().run()
        ram = bytes(self.cpu.mem_read(RAM, RAM_BYTES))
        unused = max(map(len, re.findall(PAINT + b"*", ram)))
        ensure(unused >= MIN_UNUSED_RAM, f"the stack comes within {unused} bytes of the statics")
        self.trace.comment(f"{RAM_BYTES - unused} bytes of RAM were used, with the stack")

    def on_pins(self):
        ensure(not self._is_sending, "a pin moved before the last byte was out")
        self.trace.end_transfer()
        self.trace.set_reset(self.level(self.RESET), self.now)

    def _surge(self):
        self.trace.set_reset(0, self.now)
        self.wait(MIN_RESET_NS)
        self.trace.set_reset(1, self.now)

    def _read_keys(self):
        held = [key for at, key in self.PRESSES_NS.items() if 0 <= self.now - at < self.HELD_NS]
        pulled_up = [n for n in range(16) if field(self[GPIOA_PUPDR], 2 * n, 2) == PULL_UP]
        return sum(1 << number for number in pulled_up if number not in held)

    def _tick_ns(self):
        return (self[PSC] + 1) * 1e9 / CLOCK_HZ

    def _ticks(self):
        return int(self.now / self._tick_ns())

    def _start_timer(self, half_way):
        self._match(CC1IF)(half_way)
        self._match(UIF)(0)

    def _match(self, flag):
        """Returns a function that has `flag` set whenever the counter next comes to a count."""

        def aim(count):
            ticks = self._ticks() + 1
            ticks += (count - ticks) % TIMER_PERIOD
            self.set_alarm(ticks * self._tick_ns(), strike)

        def strike():
            self.set_bits(SR, flag)
            aim(self._ticks())
            # The timer never stops, so the end of the run must be noticed here.
            self.wait(0)

        return aim

    def _control_spi(self, control):
        self.registers[SPI1_CR1] = control
        ensure(not self._is_sending, "SPI1 was changed before the last byte was out")
        if not (control & SPE and self[SPI1_CR2] & TXDMAEN and self[CCR] & DMA_ENABLE):
            return
        routed = self.function(self.SCK) == self.function(self.MOSI) == FUNCTION_SPI1
        ensure(routed and control & MSTR, "SPI1 does not drive SCK and MOSI")
        ensure(field(self[DMAMUX_C0CR], 0, 7) == REQUEST_SPI1_TX, "DMA does not serve SPI1")
        ensure(not control & (CPHA | CPOL | LSBFIRST), "SPI is not in mode 0")
        hertz = CLOCK_HZ / (2 << field(control, 3, 3))
        ensure(hertz <= self.MAX_HZ, f"the SPI clock is {hertz:.0f} Hz")
        ensure(self.level(self.CS) == 0, "a byte was sent without CS")
        ensure(self.level(self.DC) is not None, "D/C is not an output")
        self.ensure_fast_edges([self.CS, self.SCK, self.DC, self.MOSI])

        payload = self.cpu.mem_read(self[CMAR], self[CNDTR])
        end = self.now + len(payload) * 8e9 / hertz
        self.trace.write(self.level(self.DC), payload, self.now, end)
        self._is_sending = True
        self.set_alarm(end, self._finish_dma)

    def _finish_dma(self):
        self._is_sending = False
        self.set_bits(ISR, TCIF)
