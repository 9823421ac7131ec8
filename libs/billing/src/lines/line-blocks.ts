import type { SourceLine } from '@preprocessor/formats';
import { LineLocations } from './line-locations';
import { pack, type PackedLines } from './packed-lines';
import { SumDescriptions } from './sum-descriptions';
import type { Summer } from './summer';

/** Part of the stored layout: a line's block is found by dividing by this. */
const LINES_PER_BLOCK = 100;

/** How far reading may get ahead of summing. */
const PARTS_AHEAD = 3;

export interface Block {
  block: number;
  lines: PackedLines;
  sumIndexes: number[];
}

/** Cuts a stream of lines into the blocks that are stored, and has each summed on its way. */
export class LineBlocks {
  readonly locations = new LineLocations();
  readonly descriptions = new SumDescriptions();

  private spare: SourceLine[] = [];
  private readonly parts: { packed: PackedLines[]; summed: ReturnType<Summer['add']> }[] = [];

  constructor(private readonly summer: Summer) {}

  /** Gives the blocks that are due to be written, which are of earlier lines. */
  add(more: SourceLine[]): Promise<Block[]> {
    const lines = this.spare.concat(more);
    this.spare = lines.splice(lines.length - (lines.length % LINES_PER_BLOCK));
    this.send(lines);

    return this.receive(this.parts.length - PARTS_AHEAD);
  }

  /** Gives all the rest. */
  finish(): Promise<Block[]> {
    this.send(this.spare);
    return this.receive(this.parts.length);
  }

  private send(lines: SourceLine[]): void {
    const packed: PackedLines[] = [];
    for (let at = 0; at < lines.length; at += LINES_PER_BLOCK) {
      packed.push(pack(lines.slice(at, at + LINES_PER_BLOCK)));
    }
    this.parts.push({ packed, summed: this.summer.add(packed) });
  }

  private async receive(parts: number): Promise<Block[]> {
    const blocks: Block[] = [];

    for (const { packed, summed } of this.parts.splice(0, parts)) {
      const indexes = await summed;

      for (const [at, lines] of packed.entries()) {
        const sumIndexes = indexes[at] ?? [];
        blocks.push({ block: this.locations.count / LINES_PER_BLOCK, lines, sumIndexes });
        for (const sumIndex of sumIndexes) this.locations.add(sumIndex);
        this.descriptions.add(sumIndexes, lines.description);
      }
    }
    return blocks;
  }
}
