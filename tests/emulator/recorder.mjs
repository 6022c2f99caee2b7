// What the probes of every bus share: the reset pin, and the waits between transfers.

import { GPIOPinState } from 'rp2040js';
import { Trace } from './trace.mjs';

const RESET_PIN = 21;
// The SSD1362's, which is the longest.
const MIN_RESET_NANOS = 100e3;

export function ensure(condition, problem) {
  if (!condition) throw new Error(problem);
}

export class Recorder {
  trace = new Trace();
  #isBusy = false;
  #resetSince = null;
  #idleSince = 0;

  constructor(rp2040, clock) {
    this.clock = clock;
    this.reset = rp2040.gpio[RESET_PIN];
    this.reset.addListener((state) => this.#onReset(state));
  }

  get idleNanos() {
    return this.#isBusy ? 0 : this.clock.nanos - this.#idleSince;
  }

  startSending() {
    ensure(this.reset.value === GPIOPinState.High, 'a byte was sent while reset was not high');
    this.#writeWait();
    this.#isBusy = true;
  }

  endSending() {
    this.#isBusy = false;
    this.#idleSince = this.clock.nanos;
  }

  finish() {
    this.#writeWait();
    return this.trace.toString();
  }

  #onReset(state) {
    ensure(!this.#isBusy, 'reset moved in the middle of a byte');
    if (state === GPIOPinState.Low) {
      this.#writeWait();
      this.#resetSince = this.clock.nanos;
    } else if (this.#resetSince !== null) {
      const nanos = this.clock.nanos - this.#resetSince;
      ensure(nanos >= MIN_RESET_NANOS, `the reset pulse lasts only ${Math.round(nanos)} ns`);
      this.trace.reset();
      this.#resetSince = null;
      this.#idleSince = this.clock.nanos;
    }
  }

  #writeWait() {
    this.trace.wait(this.idleNanos);
    this.#idleSince = this.clock.nanos;
  }
}
