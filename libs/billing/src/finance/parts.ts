import { groupBy } from '@preprocessor/pricing';
import { amountIn } from '../lines/line-totals';
import { type Document, isSomething } from './document';
import type { FileLayout } from './layout';

/**
 * Cuts documents into files that a package will take. What was posted after a reopening starts a
 * file of its own, so that one which has been loaded never grows.
 */
export function partsOf(documents: Document[], { most }: FileLayout): [Document, ...Document[]][] {
  const { documents: mostDocuments = Infinity, lines: mostLines = Infinity } = most ?? {};
  const parts: [Document, ...Document[]][] = [];
  let lines = 0;

  for (const whole of documents.toSorted((a, b) => a.reopenings - b.reopenings)) {
    const document = whole.lines.length > mostLines ? byAccount(whole) : whole;
    if (document.lines.length === 0) continue;

    const last = parts.at(-1);
    lines += document.lines.length;

    if (
      last?.[0].reopenings === document.reopenings &&
      last.length < mostDocuments &&
      lines <= mostLines
    ) {
      last.push(document);
    } else {
      parts.push([document]);
      lines = document.lines.length;
    }
  }
  return parts;
}

/** A journal must balance within one file, so one that is too long gives up its cost centres. */
const byAccount = (journal: Document): Document => ({
  ...journal,
  lines: [...groupBy(journal.lines, ({ account }) => account).values()]
    .map((lines) => ({ ...lines[0], costCentre: null, amount: amountIn(lines) }))
    .filter(isSomething),
});
