import { randomInt } from 'node:crypto';

/** So that no file can be made to fall in one slot. */
const SEED = randomInt(2 ** 30);

/** Something to look up, as 32-bit words, since hashing and comparing bytes takes four times as long. */
export class CellKey {
  readonly words: Int32Array;
  length = 0;
  hash = SEED | 0;

  constructor(mostWords: number) {
    this.words = new Int32Array(mostWords);
  }

  clear(): void {
    this.length = 0;
    this.hash = SEED | 0;
  }

  addNumber(word: number): void {
    this.words[this.length++] = word;
    this.hash = mix(this.hash, word);
  }

  /** Their count goes first, so that pieces cannot run together. It may read three bytes too far. */
  addBytes(view: DataView, start: number, end: number): void {
    const { words } = this;
    let { length } = this;
    let hash = mix(this.hash, (words[length++] = end - start));

    for (let at = start; at < end; at += 4) {
      let word = view.getInt32(at, true);
      if (end - at < 4) word &= ~(-1 << (8 * (end - at)));
      hash = mix(hash, (words[length++] = word));
    }
    this.length = length;
    this.hash = hash;
  }
}

/** Gives 30 bits, which V8 always holds as a small integer. */
function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return Math.imul(product ^ (product >>> 15), 0x85ebca6b) >> 2;
}
