// Loads a flat RP2040 binary into rp2040js, and runs it an instruction at a time.

import { ConsoleLogger, LogLevel, Simulator } from 'rp2040js';

const VECTOR_TABLE = 0x10000100; // after the second-stage boot loader
const FLASH_START = 0x10000000;
const SECOND = 1e9;
const LONGEST_SLEEP = 1e6;

export function boot(binary) {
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

export function step(rp2040, clock) {
  if (rp2040.core.waiting) {
    // With no alarm to come, time must still pass for the run to end.
    clock.tick(clock.nextAlarm ? Math.min(clock.nanosToNextAlarm, LONGEST_SLEEP) : LONGEST_SLEEP);
  } else if (rp2040.core.PC < FLASH_START) {
    throw new Error('the firmware called the boot ROM, which is not emulated');
  } else {
    clock.tick((rp2040.core.executeInstruction() * SECOND) / rp2040.clkSys);
  }
}
