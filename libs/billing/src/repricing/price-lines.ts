import { sql } from '@preprocessor/database';
import type { Finding } from '../batch/finding';
import { loadLumpedInput } from '../charges/batch-input';
import { priceInput } from '../charges/price-input';
import { screenLines } from '../charges/screen-lines';
import { hasFigures } from '../checks/run-checks';
import { expectsServices, loadAbsent } from '../checks/service-missing';
import { cutSections, findTies, loadSpellings, type Ties } from '../sections/cut-sections';
import { hasName } from '../sections/reads';
import { dropSections, takeSections } from '../sections/section-table';
import { tallyOfLines } from '../sections/tally';
import { SectionWriter } from './section-writer';

/** Gives the problem, if there is one, that keeps the batch from being priced at all. */
export async function priceWhole(writer: SectionWriter): Promise<Finding | null> {
  const { tx, frame, size } = writer;
  await dropSections(tx, frame.batch);

  const stoppage = await screenLines(tx, frame.batch, frame.sets);
  if (stoppage) {
    const input = await loadLumpedInput(tx, frame);
    await writer.write({ figures: await priceInput(tx, input), tally: tallyOfLines(input) });
    return stoppage;
  }

  const spellings = await loadSpellings(tx, frame);
  const ties =
    spellings.length > size ? await findTies(tx, frame, spellings) : new Map<string, string[]>();
  await writer.writeLines(cutSections(spellings, ties, size));

  await writeAbsent(writer);
  return null;
}

/** Takes out the stale sections, and any that an edited line now belongs with, and cuts them afresh. */
export async function pricePart(writer: SectionWriter, edited: string[]) {
  const { tx, frame, size } = writer;

  const spellings = new Set<string>();
  const services = new Set<string>();
  const ties: Ties = new Map();
  let taken = await takeSections(tx, frame.batch, sql`stale`);
  let named = edited;

  while (taken.length > 0 || named.length > 0) {
    const more = [...new Set([...named, ...taken.flatMap((each) => each.spellings)])].filter(
      (it) => !spellings.has(it),
    );
    for (const spelled of more) spellings.add(spelled);
    for (const id of taken.flatMap((each) => each.services)) services.add(id);
    if (more.length === 0) break;

    const found = await findTies(tx, frame, more);
    for (const [spelled, keys] of found) ties.set(spelled, keys);
    taken = await takeSections(
      tx,
      frame.batch,
      hasName([...new Set([...more, ...[...found.values()].flat()])]),
    );
    named = [];
  }

  await writer.writeLines(cutSections([...spellings], ties, size), (present) => {
    for (const id of present) services.delete(id);
  });

  await writeAbsent(writer, [...services]);
}

async function writeAbsent(writer: SectionWriter, among?: string[]) {
  const { tx, frame, size } = writer;

  if (!hasFigures(frame) || !expectsServices(frame)) return;

  const absent = await loadAbsent(tx, frame.batch, among);
  for (let at = 0; at < absent.length; at += size)
    await writer.writeAbsent(absent.slice(at, at + size));
}
