// Answers an RP2040's I²C as a display at address 0x3C would.

import { I2CMode } from 'rp2040js';
import { Recorder, ensure } from './recorder.mjs';

const PINS = [4, 5];
const FUNCTION_I2C = 3;
const ADDRESS = 0x3c;
const [CONTROL_COMMANDS, CONTROL_DATA] = [0x00, 0x40];
const MAX_HZ = 400e3;
const CLOCKS_PER_BYTE = 9;
const IC_INTR_MASK = 0x30;

// rp2040js ignores writes to this register, so no I²C interrupt would ever be taken.
function addInterruptMask(i2c) {
  const write = i2c.writeUint32.bind(i2c);
  i2c.writeUint32 = (offset, value) => {
    if (offset !== IC_INTR_MASK) return write(offset, value);
    i2c.intEnable = value;
    i2c.checkInterrupts();
  };
}

export class I2cProbe extends Recorder {
  #control = null;

  constructor(rp2040, clock) {
    super(rp2040, clock);
    const i2c = rp2040.i2c[0];
    addInterruptMask(i2c);
    const hertz = () => rp2040.clkSys / (i2c.sclLowPeriod + i2c.sclHighPeriod);
    const acknowledgeAfterByte = (acknowledge) => {
      clock.createAlarm(acknowledge).schedule((CLOCKS_PER_BYTE * 1e9) / hertz());
    };

    i2c.onConnect = (address, mode) => {
      const routed = PINS.every((pin) => rp2040.gpio[pin].functionSelect === FUNCTION_I2C);
      ensure(routed, 'I2C0 does not drive SDA and SCL');
      ensure(hertz() <= MAX_HZ, `the I2C clock is ${hertz()} Hz`);
      ensure(address === ADDRESS && mode === I2CMode.Write, 'that is not a write to the display');
      this.startSending();
      this.#control = null;
      acknowledgeAfterByte(() => i2c.completeConnect(true));
    };
    i2c.onWriteByte = (byte) => {
      this.#receive(byte);
      acknowledgeAfterByte(() => i2c.completeWrite(true));
    };
    i2c.onStop = () => {
      this.trace.endTransfer();
      this.endSending();
      i2c.completeStop();
    };
  }

  #receive(byte) {
    if (this.#control !== null) return this.trace.byte(0, this.#control === CONTROL_DATA, byte);
    ensure([CONTROL_COMMANDS, CONTROL_DATA].includes(byte), `the control byte is ${byte}`);
    this.#control = byte;
  }
}
