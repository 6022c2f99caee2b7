"""The GPIO ports, which are alike in the STM32 families."""

from functools import partial

from machine import Machine, ensure

FLASH = 0x0800_0000
MODER, OSPEEDR, ODR, BSRR, AFRL = 0x00, 0x08, 0x14, 0x18, 0x20
MODE_OUTPUT, MODE_ALTERNATE = 0b01, 0b10
SPEED_LOW = 0b00


def field(value, shift, width):
    return value >> shift & (1 << width) - 1


class Stm32(Machine):
    """Calls `on_pins` after each write to a port. A pin is its port's address and its number."""

    def __init__(self, binary, ram_bytes, ports, trace, end_ns):
        super().__init__(binary, FLASH, ram_bytes, trace, end_ns)
        for port in ports:
            self.writers[port + BSRR] = partial(self._set_and_reset, port)

    def on_pins(self):
        raise NotImplementedError

    def level(self, pin):
        """0 or 1, or None if the pin is not an output."""
        port, number = pin
        if field(self[port + MODER], 2 * number, 2) != MODE_OUTPUT:
            return None
        return self[port + ODR] >> number & 1

    def function(self, pin):
        port, number = pin
        if field(self[port + MODER], 2 * number, 2) != MODE_ALTERNATE:
            return None
        return field(self[port + AFRL + number // 8 * 4], number % 8 * 4, 4)

    def ensure_fast_edges(self, pins):
        for port, number in pins:
            speed = field(self[port + OSPEEDR], 2 * number, 2)
            ensure(speed != SPEED_LOW, "a bus pin is at its lowest speed: its edges are too slow")

    def _set_and_reset(self, port, value):
        self.registers[port + ODR] = (self[port + ODR] & ~(value >> 16) | value) & 0xFFFF
        self.on_pins()
