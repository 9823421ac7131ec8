import { LineSums, type LineSum } from '@preprocessor/formats/sums';
import { unpack, type PackedLines } from './packed-lines';

/** Sums a set's lines. It may answer later, and does so in the order that it was asked. */
export interface Summer {
  /** Gives, for each block, the index of the sum that each of its lines joined. */
  add(blocks: PackedLines[]): number[][] | Promise<number[][]>;
  list(): LineSum[] | Promise<LineSum[]>;
}

export function plainSummer({ limited = false } = {}) {
  const sums = new LineSums({ limited });

  return {
    add: (blocks: PackedLines[]) => blocks.map((block) => sums.add(unpack(block))),
    list: () => sums.list(),
  } satisfies Summer;
}
