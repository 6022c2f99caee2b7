"""What a controller receives, as a trace (docs/replay.md)."""

from machine import ensure

# The SSD0332's, SSD1331's and SSD1320's datasheets agree on it.
MIN_RESET_NS = 3_000


class Trace:
    def __init__(self):
        self._lines = []
        self._transfer = None
        self._idle_since = 0
        self._reset_since = None

    def idle_ns(self, now):
        return now - self._idle_since

    def comment(self, text):
        self._lines.append([f"# {text}"])

    def write(self, is_data, payload, start, end):
        """Adds bytes that were on the wire from `start` to `end` to the open transfer."""
        ensure(self._reset_since is None, "a byte was sent while reset was low")
        if not self._transfer:
            self._write_wait(start)
            self._transfer = ["D" if is_data else "C"]
            self._lines.append(self._transfer)
        self._transfer.extend(f"{byte:02x}" for byte in payload)
        self._idle_since = end

    def end_transfer(self):
        self._transfer = None

    def set_reset(self, level, now):
        """`level` is None while the pin is not driven."""
        if level == 0 and self._reset_since is None:
            self._write_wait(now)
            self._reset_since = now
        elif level != 0 and self._reset_since is not None:
            nanos = now - self._reset_since
            ensure(nanos >= MIN_RESET_NS, f"the reset pulse lasts only {nanos:.0f} ns")
            self._lines.append(["R"])
            self._reset_since, self._idle_since = None, now

    def finish(self, now):
        self._write_wait(now)
        return "".join(" ".join(words) + "\n" for words in self._lines)

    def _write_wait(self, now):
        micros = int(self.idle_ns(now) // 1000)
        if micros > 0:
            self._lines.append(["W", str(micros)])
        self._idle_since = now
