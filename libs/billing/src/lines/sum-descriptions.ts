import { UNIT_SEPARATOR } from './packed-lines';

/** More different descriptions than this say nothing that the charge type does not. */
const MOST = 3;

/** What some lines have to say together, or null if that is nothing, or too much. */
export function joinDescriptions(descriptions: (string | null)[]): string | null {
  const different = [...new Set(descriptions)].filter(Boolean);
  return different.length > 0 && different.length <= MOST ? different.join('; ') : null;
}

/** The first few different descriptions among each sum's lines. */
export class SumDescriptions {
  private readonly bySum: (string[] | undefined)[] = [];

  /** `packed` holds one description for each index. */
  add(sumIndexes: number[], packed: string): void {
    if (packed.length < sumIndexes.length) return;

    packed.split(UNIT_SEPARATOR).forEach((description, at) => {
      const seen = (this.bySum[sumIndexes[at] ?? 0] ??= []);
      // The clone lets go of the block, which a slice of it would keep alive.
      if (description && seen.length <= MOST && !seen.includes(description)) {
        seen.push(structuredClone(description));
      }
    });
  }

  of(sumIndex: number): string | null {
    return joinDescriptions(this.bySum[sumIndex] ?? []);
  }
}
