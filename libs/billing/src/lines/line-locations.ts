/** Bounds both the size of one stored list and the memory needed to make it. */
const LINES_A_BLOCK = 1_000_000;

export interface Location {
  sumIndex: number;
  block: number;
  ordinals: number[];
}

/**
 * Which lines went into each sum, for drill-down. A sum's lines lie all over a file, so an index on
 * them would cost more to keep than the lines cost to write. This takes four bytes a line.
 */
export class LineLocations {
  count = 0;
  private readonly blocks: Int32Array[] = [];
  private filling = new Int32Array(0);

  /** Gives the line's ordinal, from 1. */
  add(sumIndex: number): number {
    const at = this.count % LINES_A_BLOCK;
    if (at === 0) this.blocks.push((this.filling = new Int32Array(LINES_A_BLOCK)));

    this.filling[at] = sumIndex;
    return ++this.count;
  }

  *list(): Generator<Location> {
    for (const [block, sumIndexes] of this.blocks.entries()) {
      const before = block * LINES_A_BLOCK;
      const bySum: (number[] | undefined)[] = [];

      sumIndexes.subarray(0, this.count - before).forEach((sumIndex, at) => {
        (bySum[sumIndex] ??= []).push(before + at + 1);
      });

      for (const [sumIndex, ordinals] of bySum.entries()) {
        if (ordinals) yield { sumIndex, block, ordinals };
      }
    }
  }
}
