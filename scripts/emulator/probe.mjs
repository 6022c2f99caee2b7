// Watches the pins of examples/rp2040-dashboard and writes a trace. A trace cannot express a bad
// clock, chip select or reset pulse, so those are errors here.

import { GPIOPinState } from 'rp2040js';

const PINS = { cs: 17, sck: 18, mosi: 19, dc: 20, reset: 21 };
const FUNCTION_SPI = 1;

// From the SSD1362's datasheet.
const MAX_SPI_HZ = 10e6;
const MIN_RESET_NANOS = 100e3;

function ensure(condition, problem) {
  if (!condition) throw new Error(problem);
}

export class Probe {
  #lines = [];
  #transfer = null;
  #sending = false;
  #resetSince = null;
  #idleSince = 0;

  constructor(rp2040, clock) {
    this.clock = clock;
    this.spi = rp2040.spi[0];
    for (const [name, number] of Object.entries(PINS)) this[name] = rp2040.gpio[number];

    // A byte takes its time on the wire, so a pin that moves before DMA has drained is caught.
    const lastBit = clock.createAlarm(() => {
      this.#sending = false;
      this.#idleSince = clock.nanos;
      this.spi.completeTransmit(0);
    });
    this.spi.onTransmit = (byte) => {
      this.#onByte(byte);
      lastBit.schedule(8e9 / this.spi.clockFrequency);
    };
    for (const pin of [this.cs, this.dc, this.reset]) pin.addListener(() => this.#endTransfer());
    this.reset.addListener((state) => this.#onReset(state));
  }

  get idleNanos() {
    return this.#sending ? 0 : this.clock.nanos - this.#idleSince;
  }

  finish() {
    this.#endTransfer();
    this.#writeWait();
    return `# SPI at ${this.spi.clockFrequency} Hz\n${this.#lines.join('\n')}\n`;
  }

  #onByte(byte) {
    const { spi, sck, mosi, cs, dc, reset } = this;
    const routed = [sck, mosi].every((pin) => pin.functionSelect === FUNCTION_SPI);
    ensure(spi.enabled && routed, 'SPI0 does not drive SCK and MOSI');
    ensure(spi.dataBits === 8 && spi.spiMode === 0, 'SPI is not in mode 0 with 8 bits');
    const hertz = spi.clockFrequency;
    ensure(hertz > 0 && hertz <= MAX_SPI_HZ, `the SPI clock is ${hertz} Hz`);
    ensure(cs.value === GPIOPinState.Low, 'a byte was sent without CS');
    ensure(reset.value === GPIOPinState.High, 'a byte was sent while reset was not high');
    ensure(dc.outputEnable, 'D/C is not an output');

    if (!this.#transfer) {
      this.#writeWait();
      this.#transfer = [dc.outputValue ? 'D' : 'C'];
    }
    this.#transfer.push(byte.toString(16).padStart(2, '0'));
    this.#sending = true;
  }

  #endTransfer() {
    ensure(!this.#sending, 'CS, D/C or reset moved in the middle of a byte');
    if (this.#transfer) this.#lines.push(this.#transfer.join(' '));
    this.#transfer = null;
  }

  #onReset(state) {
    if (state === GPIOPinState.Low) {
      this.#writeWait();
      this.#resetSince = this.clock.nanos;
    } else if (this.#resetSince !== null) {
      const nanos = this.clock.nanos - this.#resetSince;
      ensure(nanos >= MIN_RESET_NANOS, `the reset pulse lasts only ${Math.round(nanos)} ns`);
      this.#lines.push('R');
      this.#resetSince = null;
      this.#idleSince = this.clock.nanos;
    }
  }

  // Rounds down, so that a replay never waits longer than the firmware did.
  #writeWait() {
    const micros = Math.floor(this.idleNanos / 1000);
    if (micros > 0) this.#lines.push(`W ${micros}`);
    this.#idleSince = this.clock.nanos;
  }
}
