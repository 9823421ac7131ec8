import { detach, fetchAhead } from '@preprocessor/formats/sums';
import { withoutSeparator } from './line-blocks';

/** More different descriptions than this say nothing that the charge type does not. */
const MOST = 3;

/** What some lines have to say together, or null if that is nothing, or too much. */
export function joinDescriptions(descriptions: (string | null)[]): string | null {
  const different = [...new Set(descriptions)].filter(Boolean);
  return different.length > 0 && different.length <= MOST ? different.join('; ') : null;
}

/** One more than can be joined, to show that there are too many. */
const KEPT = MOST + 1;
const NONE = 0;

/** The first few different descriptions among each sum's lines. */
export class SumDescriptions {
  private readonly texts = [''];
  private readonly codes = new Map<string, number>();
  /** For each sum, `KEPT` places in `texts`. */
  private seen = new Int32Array(0);
  private readonly last = { description: '', code: NONE };

  add(sumIndex: number, description: string | null): void {
    if (!description) return;

    const start = sumIndex * KEPT;
    if (start >= this.seen.length) {
      const larger = new Int32Array((start + KEPT) * 2);
      larger.set(this.seen);
      this.seen = larger;
    }

    const { seen, last } = this;
    if (seen[start + MOST] !== NONE) return;

    if (description !== last.description) last.code = this.codeOf(description);
    last.description = description;

    const { code } = last;
    let at = start;
    while (seen[at] !== NONE && seen[at] !== code) at++;
    seen[at] = code;
  }

  expect(sumIndexes: Int32Array): void {
    fetchAhead(this.seen, sumIndexes, KEPT);
  }

  of(sumIndex: number): string | null {
    const { seen, texts } = this;
    const start = sumIndex * KEPT;
    if (!seen[start + 1]) return texts[seen[start] ?? NONE] || null;

    return joinDescriptions(
      [...seen.subarray(start, start + KEPT)].map((code) => texts[code] ?? null),
    );
  }

  private codeOf(description: string): number {
    const known = this.codes.get(description);
    if (known !== undefined) return known;

    const text = detach(withoutSeparator(description));
    const code = this.codes.get(text) ?? this.texts.push(text) - 1;
    this.codes.set(text, code);
    return code;
  }
}
