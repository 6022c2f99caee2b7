// What the controllers receive, as a trace (docs/replay.md).

export class Trace {
  #lines = [];
  #transfer = null;
  #chip = 0;

  comment(text) {
    this.#lines.push([`# ${text}`]);
  }

  byte(chip, isData, byte) {
    const kind = isData ? 'D' : 'C';
    if (chip !== this.#chip) this.#add('S', chip);
    this.#chip = chip;
    if (this.#transfer?.[0] !== kind) this.#transfer = this.#add(kind);
    this.#transfer.push(byte.toString(16).padStart(2, '0'));
  }

  endTransfer() {
    this.#transfer = null;
  }

  reset() {
    this.#add('R');
  }

  // Rounds down, so that a replay never waits longer than the firmware did.
  wait(nanos) {
    if (nanos >= 1000) this.#add('W', Math.floor(nanos / 1000));
  }

  toString() {
    return this.#lines.map((words) => `${words.join(' ')}\n`).join('');
  }

  #add(...words) {
    this.endTransfer();
    this.#lines.push(words);
    return words;
  }
}
