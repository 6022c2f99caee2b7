"""Runs an example's flat binary in unicorn, and prints what its display would receive as a trace."""

import argparse
import sys
from pathlib import Path

from machine import Failure
from nrf52840 import Ssd1320OnI2c
from recording import Trace
from stm32f411 import Ssd0332On8080, Ssd1331OnSpi
from stm32g031 import Ssd1362OnSpi

BOARDS = {
    "stm32f4-accelerator": Ssd1331OnSpi,
    "stm32f4-parallel": Ssd0332On8080,
    "stm32g031-menu": Ssd1362OnSpi,
    "nrf52840-strips": Ssd1320OnI2c,
}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("example", choices=BOARDS)
    parser.add_argument("binary", type=Path)
    parser.add_argument("seconds", type=float)
    arguments = parser.parse_args()
    trace = Trace()
    try:
        binary = arguments.binary.read_bytes()
        board = BOARDS[arguments.example](binary, trace, arguments.seconds * 1e9)
        board.run()
    except (Failure, OSError) as error:
        sys.exit(f"error: {error}")
    sys.stdout.write(trace.finish(board.now))


if __name__ == "__main__":
    main()
