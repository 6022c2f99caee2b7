"""The RTC, GPIO and TWIM0 of an nRF52840, wired as in examples/nrf52840-strips."""

from functools import partial

from machine import RAM, Machine, ensure

FLASH, RAM_BYTES = 0, 256 * 1024
EVENTS, INTENSET, INTENCLR = 0x100, 0x304, 0x308

LFCLKSTARTED, NVMC_READY = 0x4000_0104, 0x4001_E400
# As after a first start: the HAL would otherwise write them and restart the chip.
UICR = {0x1000_1200: 18, 0x1000_1204: 18, 0x1000_120C: 0xFFFF_FFFF}

RTC1, RTC1_COUNTER, RTC1_CC0, RTC1_COMPARE0 = 0x4001_1000, 0x4001_1504, 0x4001_1540, 0x4001_1140
TICK_NS = 1e9 / 32_768

P0, P1 = 0x5000_0000, 0x5000_0300
OUT, OUTSET, OUTCLR, LATCH, PIN_CNF = 0x504, 0x508, 0x50C, 0x520, 0x700
CNF_OUTPUT, CNF_PULL_UP, CNF_SENSE_LOW = 1, 3 << 2, 3 << 16
GPIOTE, GPIOTE_PORT = 0x4000_6000, 0x4000_617C

TWIM0 = 0x4000_3000
STARTTX, STOPPED, ERROR, SHORTS, ERRORSRC = (TWIM0 + n for n in (0x8, 0x104, 0x124, 0x200, 0x4C4))
ENABLE, PSEL_SCL, PSEL_SDA, FREQUENCY = (TWIM0 + n for n in (0x500, 0x508, 0x50C, 0x524))
TX_PTR, TX_MAXCNT, TX_AMOUNT, ADDRESS = (TWIM0 + n for n in (0x544, 0x548, 0x54C, 0x588))
TWIM_ENABLED, LASTTX_STOP, ADDRESS_NACK = 6, 1 << 9, 1 << 1
HERTZ = {0x0198_0000: 100_000, 0x0400_0000: 250_000, 0x0640_0000: 400_000}

CONTROL_COMMANDS, CONTROL_DATA = 0x00, 0x40


class Ssd1320OnI2c(Machine):
    """The module is plugged in late, so the first start fails.

    The first press of the button makes the time-out, five seconds later, fall inside a picture.
    """

    SCL, SDA, BUTTON = 27, 26, 11  # of P0
    RESET = 15  # of P1
    DISPLAY_ADDRESS = 0x3C
    PLUGGED_IN_NS, PRESSES_NS = 0.5e9, (8.1e9, 14.2e9)

    def __init__(self, binary, trace, end_ns):
        super().__init__(binary, FLASH, RAM_BYTES, trace, end_ns)
        for base, size in ((0x1000_0000, 0x2000), (0x4000_0000, 0x4_0000), (P0, 0x1000)):
            self.map_registers(base, size)
        self.registers.update(UICR)
        self._hertz = self._message = None
        for peripheral in (TWIM0, GPIOTE, RTC1):
            self._add_peripheral(peripheral)
        self.readers.update({
            LFCLKSTARTED: lambda: 1,
            NVMC_READY: lambda: 1,
            RTC1_COUNTER: lambda: int(self.now / TICK_NS),
        })
        self.writers.update({
            RTC1_CC0: lambda ticks: self.set_alarm(ticks * TICK_NS, self._compare),
            P1 + OUTSET: partial(self._drive, self.set_bits),
            P1 + OUTCLR: partial(self._drive, self.clear_bits),
            P0 + LATCH: partial(self.clear_bits, P0 + LATCH),
            P1 + LATCH: partial(self.clear_bits, P1 + LATCH),
            ERRORSRC: partial(self.clear_bits, ERRORSRC),
            STARTTX: self._start_write,
        })
        # Each `partial` is an action of its own, so one press does not replace the other.
        for at_ns in self.PRESSES_NS:
            self.set_alarm(at_ns, partial(self._press_button))

    def _add_peripheral(self, base):
        """Its interrupt's number is in its address, and each enable bit has an event register."""
        enabled = base + INTENSET
        self.writers[enabled] = partial(self.set_bits, enabled)
        self.writers[base + INTENCLR] = partial(self.clear_bits, enabled)

        def is_raised():
            return any(self[enabled] >> bit & 1 and self[base + EVENTS + 4 * bit] for bit in range(32))

        self.add_interrupt(base >> 12 & 0x3F, is_raised)

    def _compare(self):
        self.registers[RTC1_COMPARE0] = 1

    def _drive(self, change, bits):
        change(P1 + OUT, bits)
        if self[P1 + PIN_CNF + 4 * self.RESET] & CNF_OUTPUT:
            self.trace.set_reset(self[P1 + OUT] >> self.RESET & 1, self.now)

    def _press_button(self):
        wanted = CNF_PULL_UP | CNF_SENSE_LOW
        config = self[P0 + PIN_CNF + 4 * self.BUTTON]
        ensure(config & wanted == wanted, "nothing waits for the button, or it has no pull-up")
        self.set_bits(P0 + LATCH, 1 << self.BUTTON)
        self.registers[GPIOTE_PORT] = 1

    def _start_write(self, _):
        routed = (self[PSEL_SCL], self[PSEL_SDA]) == (self.SCL, self.SDA)
        ensure(routed and self[ENABLE] == TWIM_ENABLED, "TWIM0 does not drive SCL and SDA")
        ensure(self._message is None, "a write began before the last had ended")
        ensure(self[SHORTS] == LASTTX_STOP, "only single writes are modelled")
        ensure(self[TX_PTR] >= RAM, "DMA cannot read flash")
        ensure(self[FREQUENCY] in HERTZ, "the I2C clock is none of the chip's")
        if HERTZ[self[FREQUENCY]] != self._hertz:
            self._hertz = HERTZ[self[FREQUENCY]]
            self.trace.comment(f"I2C at {self._hertz} Hz")

        if self[ADDRESS] != self.DISPLAY_ADDRESS or self.now < self.PLUGGED_IN_NS:
            self.registers.update({ERROR: 1, ERRORSRC: ADDRESS_NACK})
            return
        self._message = (self[TX_PTR], self[TX_MAXCNT], self.now)
        self.set_alarm(self.now + (1 + self[TX_MAXCNT]) * 9e9 / self._hertz, self._end_write)

    def _end_write(self):
        # Read at the end, so that a buffer which is reused too soon shows in the picture.
        (pointer, count, start), self._message = self._message, None
        control, *payload = self.cpu.mem_read(pointer, count)
        ensure(control in (CONTROL_COMMANDS, CONTROL_DATA), f"the control byte is {control:02x}")
        self.trace.write(control == CONTROL_DATA, payload, start, self.now)
        self.trace.end_transfer()
        self.registers.update({TX_AMOUNT: count, STOPPED: 1})
