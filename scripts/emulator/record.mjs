// Runs a flat RP2040 binary in rp2040js, and prints what an SSD1362 on its pins would receive as a
// trace (docs/traces.md). Usage: node record.mjs FIRMWARE.bin SECONDS

import { readFileSync } from 'node:fs';
import { ConsoleLogger, LogLevel, Simulator } from 'rp2040js';
import { Probe } from './probe.mjs';

const VECTOR_TABLE = 0x10000100; // after the second-stage boot loader
const FLASH_START = 0x10000000;
const SECOND = 1e9;
// The run ends in a pause this long, so that the last frame is whole.
const PAUSE = 10e6;

function boot(binary) {
  const { rp2040, clock } = new Simulator();
  rp2040.logger = new ConsoleLogger(LogLevel.Error, true);
  rp2040.onBreak = () => {
    throw new Error('the firmware panicked or hit a breakpoint');
  };
  rp2040.flash.set(binary);
  // There is no boot ROM, so do what it and the boot loader would end by doing.
  rp2040.core.VTOR = VECTOR_TABLE;
  rp2040.core.SP = rp2040.readUint32(VECTOR_TABLE);
  rp2040.core.PC = rp2040.readUint32(VECTOR_TABLE + 4) & ~1;
  return { rp2040, clock };
}

function step(rp2040, clock) {
  if (rp2040.core.waiting) {
    // With no alarm to come, time must still pass for the run to end.
    clock.tick(clock.nextAlarm ? Math.min(clock.nanosToNextAlarm, PAUSE / 10) : PAUSE);
  } else if (rp2040.core.PC < FLASH_START) {
    throw new Error('the firmware called the boot ROM, which is not emulated');
  } else {
    clock.tick((rp2040.core.executeInstruction() * SECOND) / rp2040.clkSys);
  }
}

function record(binary, nanos) {
  const { rp2040, clock } = boot(binary);
  const probe = new Probe(rp2040, clock);
  while (clock.nanos < nanos || probe.idleNanos < PAUSE) {
    if (clock.nanos > nanos + SECOND) throw new Error('the bus never pauses');
    step(rp2040, clock);
  }
  return probe.finish();
}

const [path, seconds] = process.argv.slice(2);
try {
  if (!(seconds > 0)) throw new Error('usage: node record.mjs FIRMWARE.bin SECONDS');
  process.stdout.write(record(readFileSync(path), seconds * SECOND));
} catch (error) {
  console.error(`error: ${error.message}`);
  process.exitCode = 1;
}
