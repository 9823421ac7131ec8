import { fetchAhead } from '../sums/fetch-ahead';
import type { CellKey } from './cell-key';

/** An entry is these three numbers, and then its key. */
const enum Entry {
  Hash,
  Length,
  Value,
  Key,
}

const ROOM_FOR_EACH = 20;
const SHORT_KEY = 4;

/**
 * A map to whole numbers from the bytes of cells, so that looking one up makes no string. A value
 * lies beside its key, to be fetched from memory with it. Once full, it takes no more.
 */
export class CellNumbers {
  /** Where each entry starts. None starts at 0, which marks a free slot. */
  private slots = new Int32Array(16);
  private entries = new Int32Array(16);
  private tried = new Int32Array(0);
  private used = 1;
  private count = 0;

  constructor(private readonly mostValues: number) {}

  get({ words, length, hash }: CellKey): number | undefined {
    const { slots, entries } = this;

    for (let slot = hash; ; slot++) {
      const entry = slots[slot & (slots.length - 1)] ?? 0;
      if (entry === 0) return undefined;
      if (entries[entry + Entry.Hash] !== hash || entries[entry + Entry.Length] !== length)
        continue;

      let same = 0;
      while (same < length && entries[entry + Entry.Key + same] === words[same]) same++;
      if (same === length) return entries[entry + Entry.Value];
    }
  }

  /** Fetches some keys' entries ahead, and replaces each key's hash with its likely value, or 0. */
  foresee(hashes: Int32Array): void {
    const { slots, entries } = this;
    const last = slots.length - 1;

    if (this.tried.length < hashes.length) this.tried = new Int32Array(hashes.length);
    const firstTried = this.tried.subarray(0, hashes.length);

    for (let at = 0; at < hashes.length; at++)
      firstTried[at] = slots[(hashes[at] ?? 0) & last] ?? 0;
    fetchAhead(entries, firstTried, 1, Entry.Key + SHORT_KEY);

    for (let at = 0; at < hashes.length; at++) {
      const hash = hashes[at] ?? 0;
      let entry = firstTried[at] ?? 0;

      for (let slot = hash + 1; entry !== 0 && entries[entry + Entry.Hash] !== hash; slot++)
        entry = slots[slot & last] ?? 0;
      hashes[at] = entry === 0 ? 0 : Math.max(entries[entry + Entry.Value] ?? 0, 0);
    }
  }

  /** For a key that it does not have. Says whether there was room. */
  set({ words, length, hash }: CellKey, value: number): boolean {
    const { mostValues, used: entry } = this;
    const used = entry + Entry.Key + length;
    if (this.count >= mostValues || used > mostValues * ROOM_FOR_EACH) return false;

    if (used > this.entries.length) {
      const larger = new Int32Array(used * 2);
      larger.set(this.entries);
      this.entries = larger;
    }

    const { entries } = this;
    entries[entry + Entry.Hash] = hash;
    entries[entry + Entry.Length] = length;
    entries[entry + Entry.Value] = value;
    for (let at = 0; at < length; at++) entries[entry + Entry.Key + at] = words[at] ?? 0;

    this.used = used;
    this.place(entry);
    if (++this.count * 2 > this.slots.length) this.grow();
    return true;
  }

  /** Gives where the next entry starts. */
  private place(entry: number): number {
    const { slots, entries } = this;

    let slot = entries[entry + Entry.Hash] ?? 0;
    while (slots[slot & (slots.length - 1)] !== 0) slot++;
    slots[slot & (slots.length - 1)] = entry;
    return entry + Entry.Key + (entries[entry + Entry.Length] ?? 0);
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

  get(key: CellKey): Value | undefined {
    const place = this.places.get(key);
    return place === undefined ? undefined : this.values[place];
  }

  set(key: CellKey, value: Value): void {
    if (this.places.set(key, this.values.length)) this.values.push(value);
    else this.isFull = true;
  }
}
