// Watches an RP2040's SPI pins as a display would: MOSI and CS at each rising edge of the clock, and
// D/C at the last of a word. A trace cannot express a bad clock or reset pulse, so those are errors.

import { GPIOPinState } from 'rp2040js';
import { Recorder, ensure } from './recorder.mjs';

const PINS = { sck: 18, mosi: 19, dc: 20, cutMarker: 16 };
const CHIP_SELECTS = [17, 22];
const FUNCTION_SPI = 1;

// From the datasheets.
const MAX_SPI_HZ = { ssd1362: 10e6, ssd1320: 15e6, ssd0332: 4e6, ssd1331: 6.6e6 };

export class Probe extends Recorder {
  #hertz = null;
  // The byte on the wire, and how many of its bits have had their rising edge.
  #sending = null;

  // `panel` is a simulator id. Unless `allowCuts`, no pin may move during a byte.
  constructor(rp2040, clock, panel, allowCuts) {
    super(rp2040, clock);
    this.spi = rp2040.spi[0];
    this.allowCuts = allowCuts;
    this.maxHertz = MAX_SPI_HZ[panel.split('-')[0]];
    ensure(this.maxHertz, `${panel} is not a panel's id`);
    this.isThreeWire = panel === 'ssd1320-160x32';
    for (const [name, number] of Object.entries(PINS)) this[name] = rp2040.gpio[number];
    this.chips = CHIP_SELECTS.slice(0, panel === 'ssd1320-320x132' ? 2 : 1).map((number) => {
      return { cs: rp2040.gpio[number], isSelected: false, word: 0, bits: 0 };
    });
    this.isData = false;

    const lastBit = clock.createAlarm(() => {
      this.#shiftUntilNow();
      this.#sending = null;
      this.endSending();
      this.spi.completeTransmit(0);
    });
    this.spi.onTransmit = (byte) => {
      this.#startByte(byte);
      lastBit.schedule(8e9 / this.#hertz);
    };
    for (const pin of [this.dc, ...this.chips.map((chip) => chip.cs)]) {
      pin.addListener(() => this.#onBusPin());
    }
    if (allowCuts) this.cutMarker.addListener((state) => this.#noteCut(state));
  }

  #startByte(byte) {
    const { spi, sck, mosi, dc, chips } = this;
    const routed = [sck, mosi].every((pin) => pin.functionSelect === FUNCTION_SPI);
    ensure(spi.enabled && routed, 'SPI0 does not drive SCK and MOSI');
    ensure(spi.dataBits === 8 && spi.spiMode === 0, 'SPI is not in mode 0 with 8 bits');
    const hertz = spi.clockFrequency;
    ensure(hertz > 0 && hertz <= this.maxHertz, `the SPI clock is ${hertz} Hz`);
    ensure(this.allowCuts || chips.some((chip) => chip.isSelected), 'a byte was sent without CS');
    ensure(this.isThreeWire || dc.outputEnable, 'D/C is not an output');

    if (hertz !== this.#hertz) this.trace.comment(`SPI at ${Math.round(hertz)} Hz`);
    this.#hertz = hertz;
    this.startSending();
    this.#sending = { byte, start: this.clock.nanos, bits: 0 };
  }

  // In mode 0 the clock rises in the middle of each bit.
  #shiftUntilNow() {
    const sending = this.#sending;
    const due = Math.min(8, Math.round(((this.clock.nanos - sending.start) * this.#hertz) / 1e9));
    for (; sending.bits < due; sending.bits++) {
      const bit = (sending.byte >> (7 - sending.bits)) & 1;
      this.chips.forEach((chip, index) => chip.isSelected && this.#shiftIn(chip, index, bit));
    }
  }

  #shiftIn(chip, index, bit) {
    chip.word = (chip.word << 1) | bit;
    if (++chip.bits < (this.isThreeWire ? 9 : 8)) return;
    this.trace.byte(index, this.isThreeWire ? chip.word >> 8 : this.isData, chip.word & 0xff);
    chip.word = chip.bits = 0;
  }

  #onBusPin() {
    if (this.#sending) {
      ensure(this.allowCuts, 'CS or D/C moved in the middle of a byte');
      this.#shiftUntilNow();
    }
    this.trace.endTransfer();
    this.isData = this.dc.value === GPIOPinState.High;
    for (const chip of this.chips) {
      chip.isSelected = chip.cs.value === GPIOPinState.Low;
      // As in the simulator, a chip forgets part of a word when its CS rises.
      if (!chip.isSelected) chip.word = chip.bits = 0;
    }
  }

  // The marker rises before a drop, and falls before the next call.
  #noteCut(marker) {
    const bytes = this.#sending ? this.spi.txFIFO.itemCount + 1 : 0;
    const cut = `cut in ${this.isData ? 'data' : 'commands'}`;
    const event = marker === GPIOPinState.High ? cut : 'next call';
    this.trace.comment(`${event}, with ${bytes} bytes in flight`);
  }
}
