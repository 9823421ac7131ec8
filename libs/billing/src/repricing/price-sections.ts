import { isDeepStrictEqual } from 'node:util';
import { isWorkedOut } from '@preprocessor/contracts';
import { BatchRow, sql, type Transaction } from '@preprocessor/database';
import type { Finding } from '../batch/finding';
import { hasInput } from '../batch/has-input';
import type { Frame } from '../charges/frame';
import { UNKNOWN_SERVICES_LISTED } from '../charges/screen-lines';
import { editedBetween, loadBasis, outdatedBetween, storeBasis } from '../sections/basis';
import { sectionSize } from '../sections/section-size';
import { loadTallies, markStale } from '../sections/section-table';
import type { Tally } from '../sections/tally';
import { PROGRAM_VERSION } from '../version';
import { pricePart, priceWhole } from './price-lines';
import { priceWorkedOut } from './price-worked-out';
import { SectionWriter } from './section-writer';

export interface Sections {
  tallies: Tally[];
  /** Why nothing is priced, if that is so. */
  stoppage: Finding | null;
  /** The sections that were there before. Their problems are still stored, beside those of any that replace them. */
  earlier: number[];
  isRepriced: boolean;
}

/** Prices and checks again those of a locked batch's sections that are out of date, and no others. */
export async function priceSections(
  tx: Transaction,
  frame: Frame,
  size = sectionSize(),
): Promise<Sections> {
  const { batch } = frame;
  const { now, seen } = await loadBasis(tx, frame);
  const kept = batch.basis === now.key ? seen : null;

  const outdated = kept && outdatedBetween(batch, kept, now);
  if (outdated) await markStale(tx, sql`batch.id = ${batch.id} AND (${outdated})`);
  if (!isDeepStrictEqual(seen, now)) await storeBasis(tx, batch, now);

  const before = await loadTallies(tx, batch);
  const edited = kept ? editedBetween(kept, now) : [];
  const earlier = before.map(({ id }) => id);
  if (kept && edited.length === 0 && !before.some(({ stale }) => stale)) {
    return {
      tallies: before.map(({ tally }) => tally),
      stoppage: null,
      earlier,
      isRepriced: false,
    };
  }

  const writer = new SectionWriter(tx, frame, now, size);
  writer.metered = meteredIn(before);
  let stoppage: Finding | null = null;

  if (!hasInput(batch)) await priceWorkedOut(writer);
  else if (kept) await pricePart(writer, edited);
  else stoppage = await priceWhole(writer);

  let after = await loadTallies(tx, batch);
  // So many unknown services are one problem, which only a look at the whole batch can report.
  if (kept && isFlooded(after)) {
    stoppage = await priceWhole(writer);
    after = await loadTallies(tx, batch);
  }
  while (await markMisjudged(tx, batch, after)) {
    writer.metered = meteredIn(after);
    await pricePart(writer, []);
    after = await loadTallies(tx, batch);
  }

  await writer.finish();
  batch.pricedVersion = PROGRAM_VERSION;
  // What is worked out from the ledger reads more than is kept track of, unless it is a reversal.
  batch.basis = stoppage || (isWorkedOut(batch.input) && !batch.reversesId) ? null : now.key;

  return { tallies: after.map(({ tally }) => tally), stoppage, earlier, isRepriced: true };
}

type Tallied = { id: number; tally: Tally }[];

const meteredIn = (sections: Tallied) => new Set(sections.flatMap(({ tally }) => tally.metered));

const isFlooded = (sections: Tallied) =>
  sections.reduce((count, { tally }) => count + tally.unknownSpellings, 0) >
  UNKNOWN_SERVICES_LISTED;

/** Whether an idle service is news depends on other sections, which may have been priced after its own. */
async function markMisjudged(
  tx: Transaction,
  batch: BatchRow,
  sections: Tallied,
): Promise<boolean> {
  const metered = meteredIn(sections);
  const ids = sections
    .filter(({ tally }) =>
      Object.entries(tally.assumedMetered).some(([type, assumed]) => assumed !== metered.has(type)),
    )
    .map(({ id }) => id);

  if (ids.length > 0) await markStale(tx, sql`batch.id = ${batch.id} AND section.id = ANY(${ids})`);
  return ids.length > 0;
}
