/** Bounds both the size of one stored list and the memory needed to make it. */
const LINES_PER_LIST = 1_000_000;

export interface Location {
  sumIndex: number;
  block: number;
  ordinals: Int32Array;
}

/**
 * Which lines went into each sum, for drill-down. A sum's lines lie all over a file, so an index on
 * them would cost more to keep than the lines cost to write. This takes four bytes a line.
 */
export class LineLocations {
  count = 0;
  private readonly blocks: Int32Array[] = [];
  private sums = 0;
  private filling = new Int32Array(0);

  /** Gives the line's ordinal, from 1. */
  add(sumIndex: number): number {
    const at = this.count % LINES_PER_LIST;
    if (at === 0) this.blocks.push((this.filling = new Int32Array(LINES_PER_LIST)));

    this.filling[at] = sumIndex;
    if (sumIndex >= this.sums) this.sums = sumIndex + 1;
    return ++this.count;
  }

  *list(): Generator<Location> {
    for (const [block, sumIndexes] of this.blocks.entries()) {
      const before = block * LINES_PER_LIST;
      const filled = sumIndexes.subarray(0, this.count - before);

      // A counting sort: each sum is given a stretch of one array, and its ordinals fill that.
      const ends = startsOf(filled, this.sums);
      const sorted = new Int32Array(filled.length);
      for (let at = 0; at < filled.length; at++) {
        const sumIndex = filled[at] ?? 0;
        const place = ends[sumIndex] ?? 0;
        sorted[place] = before + at + 1;
        ends[sumIndex] = place + 1;
      }

      for (let sumIndex = 0, start = 0; sumIndex < ends.length; sumIndex++) {
        const end = ends[sumIndex] ?? 0;
        if (end > start) yield { sumIndex, block, ordinals: sorted.subarray(start, end) };
        start = end;
      }
    }
  }
}

/** For each sum, how many lines belong to the sums before it. */
function startsOf(sumIndexes: Int32Array, sums: number): Int32Array {
  const counts = new Int32Array(sums);
  for (const index of sumIndexes) counts[index] = (counts[index] ?? 0) + 1;

  let total = 0;
  return counts.map((count) => (total += count) - count);
}
