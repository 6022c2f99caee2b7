// Runs a flat RP2040 binary in rp2040js, and prints what a panel on its pins would receive as a
// trace (docs/replay.md). With --cuts, the firmware may drop transfers that are under way.

import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { I2cProbe } from './i2c-probe.mjs';
import { Probe } from './probe.mjs';
import { boot, step } from './rp2040.mjs';

const USAGE = 'usage: node record.mjs FIRMWARE.bin SECONDS [--panel ID] [--cuts] [--i2c]';
const OPTIONS = { panel: { type: 'string' }, cuts: { type: 'boolean' }, i2c: { type: 'boolean' } };
const SECOND = 1e9;
// The run ends in a pause this long, so that the last frame is whole.
const PAUSE = 10e6;
// DMA that other channels hold up, and is still faster than the wire.
const DMA_NANOS_PER_BYTE = 600;

// rp2040js fills the FIFO in no time, so a command would never be pending and could not be cut.
function slowDownDma(rp2040) {
  for (const { transferAlarm } of rp2040.dma.channels) {
    const schedule = transferAlarm.schedule.bind(transferAlarm);
    transferAlarm.schedule = () => schedule(DMA_NANOS_PER_BYTE);
  }
}

function record(binary, nanos, { panel = 'ssd1362-truly', cuts = false, i2c = false }) {
  const { rp2040, clock } = boot(binary);
  const probe = i2c ? new I2cProbe(rp2040, clock) : new Probe(rp2040, clock, panel, cuts);
  if (cuts) slowDownDma(rp2040);
  while (clock.nanos < nanos || probe.idleNanos < PAUSE) {
    if (clock.nanos > nanos + SECOND) throw new Error('the bus never pauses');
    step(rp2040, clock);
  }
  return probe.finish();
}

try {
  const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
  const [path, seconds] = positionals;
  if (!(seconds > 0)) throw new Error(USAGE);
  process.stdout.write(record(readFileSync(path), seconds * SECOND, values));
} catch (error) {
  console.error(`error: ${error.message}`);
  process.exitCode = 1;
}
