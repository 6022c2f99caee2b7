_INIT = (
    b"\xAE\x00"  # off
    b"\x81\x81\x55\x0A"
)
class Oled:
    def show(self, on):
        """Switches it."""
        if on:
            self.command(0xAF, [0x81, 85])
