import { randomInt } from 'node:crypto';

/** An entry is these three numbers, and then its key. The value has 32 bits, in halves. */
const enum Entry {
  Length,
  ValueLow,
  ValueHigh,
  Key,
}

/** So that no file can be made to fall in one slot. */
const SEED = randomInt(2 ** 30);

const USUAL_LENGTH = 32;

/**
 * A map to whole numbers from stretches of character codes, so that looking one up makes no string.
 * A value lies beside its key, to be fetched from memory with it. Once full, it takes no more.
 */
export class CellNumbers {
  /** Where each entry starts. None starts at 0, which marks a free slot. */
  private slots = new Int32Array(16);
  private entries = new Uint16Array(16);
  private used = 1;
  private count = 0;

  constructor(private readonly mostValues: number) {}

  get(codes: Uint16Array, start: number, end: number): number | undefined {
    const { slots, entries } = this;
    const length = end - start;

    for (let slot = hashOf(codes, start, end); ; slot++) {
      const entry = slots[slot & (slots.length - 1)] ?? 0;
      if (entry === 0) return undefined;
      if (entries[entry + Entry.Length] !== length) continue;

      let same = 0;
      while (same < length && entries[entry + Entry.Key + same] === codes[start + same]) same++;
      if (same < length) continue;

      const high = entries[entry + Entry.ValueHigh] ?? 0;
      return (high << 16) | (entries[entry + Entry.ValueLow] ?? 0);
    }
  }

  /** For a key that it does not have, shorter than 65,536. Says whether there was room. */
  set(codes: Uint16Array, start: number, end: number, value: number): boolean {
    const { mostValues, used: entry } = this;
    const used = entry + Entry.Key + end - start;
    if (this.count >= mostValues || used > mostValues * USUAL_LENGTH) return false;

    if (used > this.entries.length) {
      const larger = new Uint16Array(used * 2);
      larger.set(this.entries);
      this.entries = larger;
    }

    const { entries } = this;
    entries[entry + Entry.Length] = end - start;
    entries[entry + Entry.ValueLow] = value & 0xffff;
    entries[entry + Entry.ValueHigh] = value >>> 16;
    for (let at = start; at < end; at++) entries[entry + Entry.Key + at - start] = codes[at] ?? 0;

    this.used = used;
    this.place(entry);
    if (++this.count * 2 > this.slots.length) this.grow();
    return true;
  }

  /** Gives where the next entry starts. */
  private place(entry: number): number {
    const { slots, entries } = this;
    const end = entry + Entry.Key + (entries[entry + Entry.Length] ?? 0);

    let slot = hashOf(entries, entry + Entry.Key, end);
    while (slots[slot & (slots.length - 1)] !== 0) slot++;
    slots[slot & (slots.length - 1)] = entry;
    return end;
  }

  private grow(): void {
    this.slots = new Int32Array(this.slots.length * 2);
    for (let entry = 1; entry < this.used;) entry = this.place(entry);
  }
}

/** The same for values of any kind. */
export class CellMemory<Value> {
  isFull = false;
  private readonly places: CellNumbers;
  private readonly values: Value[] = [];

  constructor(mostValues: number) {
    this.places = new CellNumbers(mostValues);
  }

  get(codes: Uint16Array, start: number, end: number): Value | undefined {
    const place = this.places.get(codes, start, end);
    return place === undefined ? undefined : this.values[place];
  }

  set(codes: Uint16Array, start: number, end: number, value: Value): void {
    if (this.places.set(codes, start, end, this.values.length)) this.values.push(value);
    else this.isFull = true;
  }
}

/** FNV-1a, cut to 28 bits. */
function hashOf(codes: Uint16Array, start: number, end: number): number {
  let hash = SEED | 0;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ (codes[at] ?? 0), 0x01000193);
  return (hash ^ (hash >>> 15)) & 0x0fffffff;
}
