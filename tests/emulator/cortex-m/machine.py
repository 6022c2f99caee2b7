"""A Cortex-M4 in unicorn, with registers that a board describes and a clock that only waits move.

Instructions take no time, so a recorded wait is the time that the firmware asked for.
"""

import re
import struct

from unicorn import UC_ARCH_ARM, UC_HOOK_CODE, UC_MODE_MCLASS, UC_MODE_THUMB, Uc, UcError
from unicorn import arm_const as arm

RAM = 0x2000_0000
PAGE = 0x1000
# An interrupt handler returns to this address, where nothing else is.
HANDLER_RETURN = 0x3000_0000
FIRST_INTERRUPT_VECTOR = 16
NVIC_ISER = 0xE000_E100
WFE, SEV = b"\x20\xbf", b"\x40\xbf"
# In real time. Firmware that spins on a register which is not modelled runs into it.
TIME_LIMIT_US = 300_000_000
# The run ends in a pause this long, so that the last picture is whole.
PAUSE_NS = 100e6


class Failure(Exception):
    """The firmware did something that would not work on a board."""


def ensure(condition, problem):
    if not condition:
        raise Failure(problem)


class Machine:
    """A register that has no entry in `readers` gives back what was last written to it."""

    def __init__(self, binary, flash, ram_bytes, trace, end_ns):
        self.trace = trace
        self.now = 0.0
        self.registers, self.readers, self.writers = {}, {}, {}
        self._flash, self._end_ns = flash, end_ns
        self._alarms, self._interrupts = {}, {}
        self._signalled = self._at_wfe = self._ended = False

        self.cpu = Uc(UC_ARCH_ARM, UC_MODE_THUMB | UC_MODE_MCLASS)
        self.cpu.ctl_set_cpu_model(arm.UC_CPU_ARM_CORTEX_M4)
        self.cpu.mem_map(flash, (len(binary) // PAGE + 1) * PAGE)
        self.cpu.mem_write(flash, binary)
        self.cpu.mem_map(RAM, ram_bytes)
        self.cpu.mem_map(HANDLER_RETURN, PAGE)
        self.map_registers(0xE000_0000, 0x10_0000)
        self.writers[NVIC_ISER] = lambda bits: self.set_bits(NVIC_ISER, bits)
        for instruction, hook in ((WFE, self._on_wfe), (SEV, self._on_sev)):
            for match in re.finditer(instruction, binary):
                address = flash + match.start()
                self.cpu.hook_add(UC_HOOK_CODE, hook, begin=address, end=address)

    def __getitem__(self, address):
        return self.registers.get(address, 0)

    def set_bits(self, address, bits):
        self.registers[address] = self[address] | bits

    def clear_bits(self, address, bits):
        self.registers[address] = self[address] & ~bits

    def map_registers(self, base, size):
        def read(_cpu, offset, _size, _data):
            reader = self.readers.get(base + offset)
            return reader() if reader else self[base + offset]

        def write(_cpu, offset, _size, value, _data):
            writer = self.writers.get(base + offset)
            if writer:
                writer(value)
            else:
                self.registers[base + offset] = value

        self.cpu.mmio_map(base, size, read, None, write, None)

    def add_interrupt(self, number, is_raised):
        """Interrupts are taken only while the CPU sleeps."""
        self._interrupts[number] = is_raised

    def set_alarm(self, at_ns, action):
        """Has `action` called once, in place of any earlier alarm for it."""
        self._alarms[action] = at_ns

    def wait(self, nanos):
        """Lets time pass in a busy loop."""
        self.now += nanos
        if self.now >= self._end_ns and self.trace.idle_ns(self.now) >= PAUSE_NS:
            self._ended = True
            self.cpu.emu_stop()

    def run(self):
        self.cpu.reg_write(arm.UC_ARM_REG_SP, self._vector(0))
        address = self._vector(1)
        while True:
            self._execute(address)
            if self._at_wfe:
                address = self.cpu.reg_read(arm.UC_ARM_REG_PC) + len(WFE)
                self._at_wfe = False
                self._sleep()
            else:
                ensure(self._ended, f"the firmware hangs at {self._program_counter()}")
            if self._ended:
                return

    def _execute(self, address):
        try:
            self.cpu.emu_start(address | 1, HANDLER_RETURN, timeout=TIME_LIMIT_US)
        except UcError as error:
            place = self._program_counter()
            raise Failure(f"the firmware panicked or crashed at {place}: {error}") from None

    def _sleep(self):
        while not (self._signalled or self._ended or self._take_interrupt()):
            action = min(self._alarms, key=self._alarms.get, default=None)
            if action and self._alarms[action] <= self.now + PAUSE_NS:
                self.now = max(self.now, self._alarms.pop(action))
                action()
            else:
                self.wait(PAUSE_NS)
        self._signalled = False

    def _take_interrupt(self):
        for number, is_raised in self._interrupts.items():
            if self[NVIC_ISER] >> number & 1 and is_raised():
                interrupted = self.cpu.context_save()
                self.cpu.reg_write(arm.UC_ARM_REG_LR, HANDLER_RETURN | 1)
                self._execute(self._vector(FIRST_INTERRUPT_VECTOR + number))
                self.cpu.context_restore(interrupted)
                return True
        return False

    def _vector(self, index):
        return struct.unpack("<I", self.cpu.mem_read(self._flash + 4 * index, 4))[0]

    def _program_counter(self):
        return hex(self.cpu.reg_read(arm.UC_ARM_REG_PC))

    def _on_wfe(self, cpu, _address, _size, _data):
        self._at_wfe = True
        cpu.emu_stop()

    def _on_sev(self, _cpu, _address, _size, _data):
        self._signalled = True
