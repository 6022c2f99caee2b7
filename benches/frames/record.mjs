// Runs one of the programs in firmware/ or small/ in rp2040js. It prints what the display received
// as a trace (docs/replay.md), with these comments:
//
//   # memory BYTES            a buffer of the program's
//   # frame NANOSECONDS       the time at which a frame had been sent
//   # cycles ADDRESS COUNT    spent on one instruction, after frame 0
//   # asleep COUNT            cycles spent waiting for an interrupt, after frame 0
//   # stack BYTES             the most that was ever in use
//
// Usage: node record.mjs FIRMWARE.bin SCENE_NUMBER STRIP_ROWS LAST_FRAME

import { readFileSync } from 'node:fs';
import { boot, step } from '../../tests/emulator/rp2040.mjs';

// As in firmware/src/host.rs and small/src/lib.rs.
const [GET_SCENE, GET_STRIP_ROWS, MEMORY_USED, FRAME_SHOWN, PANICKED, WAIT] = [1, 2, 3, 4, 5, 6];
const PINS = { cs: 17, dc: 20, reset: 21 };
const FLASH_START = 0x10000000;
const SECOND = 1e9;
const TIME_LIMIT = 10 * SECOND;

/** Writes the bytes, resets and waits on the display's pins to `lines`. */
class Wire {
  #transfer = null;
  #sending = false;
  /** The time that the trace accounts for so far. */
  #traced = 0;

  constructor(rp2040, clock, lines) {
    Object.assign(this, { clock, lines });
    const spi = rp2040.spi[0];
    const [cs, dc, reset] = [PINS.cs, PINS.dc, PINS.reset].map((number) => rp2040.gpio[number]);
    const lastBit = clock.createAlarm(() => {
      this.#sending = false;
      spi.completeTransmit(0);
    });
    spi.onTransmit = (byte) => {
      if (cs.outputValue) throw new Error('a byte was sent without CS');
      if (!this.#transfer) this.#begin(dc.outputValue ? 'D' : 'C');
      this.#transfer.push(byte.toString(16).padStart(2, '0'));
      const nanos = (8 * SECOND) / spi.clockFrequency;
      this.#sending = true;
      this.#traced += nanos;
      lastBit.schedule(nanos);
    };
    for (const pin of [cs, dc]) pin.addListener(() => this.endTransfer());
    let inReset = false;
    reset.addListener(() => {
      if (inReset && reset.outputValue) this.#begin('R');
      this.endTransfer();
      inReset = reset.outputEnable && !reset.outputValue;
    });
  }

  endTransfer() {
    if (this.#sending) throw new Error('a transfer ended in the middle of a byte');
    if (this.#transfer) this.lines.push(this.#transfer.join(' '));
    this.#transfer = null;
  }

  #begin(event) {
    const micros = Math.floor((this.clock.nanos - this.#traced) / 1000);
    if (micros > 0) this.lines.push(`W ${micros}`);
    this.#traced += micros * 1000;
    this.#transfer = [event];
  }
}

function record(binary, scene, stripRows, lastFrame) {
  const { rp2040, clock } = boot(binary);
  const { core } = rp2040;
  const lines = [];
  const wire = new Wire(rp2040, clock, lines);
  let shown = 0;

  rp2040.onBreak = (code) => {
    const [first, second] = core.registers;
    if (code === GET_SCENE) core.registers[0] = scene;
    else if (code === GET_STRIP_ROWS) core.registers[0] = stripRows;
    else if (code === WAIT) clock.tick(first);
    else if (code === MEMORY_USED) lines.push(`# memory ${first}`);
    else if (code === FRAME_SHOWN) {
      wire.endTransfer();
      lines.push(`# frame ${Math.round(clock.nanos)}`);
      shown += 1;
    } else if (code === PANICKED) {
      const message = Buffer.from({ length: second }).map((_, n) => rp2040.readUint8(first + n));
      throw new Error(`the firmware ${second ? message : 'failed'}`);
    } else throw new Error('the firmware hit an undefined instruction');
  };

  // The nanoseconds spent on each two bytes of flash.
  const spent = new Float64Array(Math.ceil(binary.length / 2));
  let asleep = 0;
  const stackTop = core.SP;
  let deepest = stackTop;
  while (shown <= lastFrame) {
    const { PC, waiting } = core;
    const before = clock.nanos;
    if (before > TIME_LIMIT) throw new Error(`the firmware never sent frame ${shown}`);
    step(rp2040, clock);
    deepest = Math.min(deepest, core.SP);
    if (shown === 0) continue;
    if (waiting) asleep += clock.nanos - before;
    else spent[(PC - FLASH_START) >> 1] += clock.nanos - before;
  }

  const cycles = (nanos) => Math.round((nanos * rp2040.clkSys) / SECOND);
  spent.forEach((nanos, n) => nanos && lines.push(`# cycles ${FLASH_START + 2 * n} ${cycles(nanos)}`));
  return `${lines.join('\n')}\n# asleep ${cycles(asleep)}\n# stack ${stackTop - deepest}\n`;
}

const [path, ...numbers] = process.argv.slice(2);
try {
  process.stdout.write(record(readFileSync(path), ...numbers.map(Number)));
} catch (error) {
  console.error(`error: ${error.message}`);
  process.exitCode = 1;
}
