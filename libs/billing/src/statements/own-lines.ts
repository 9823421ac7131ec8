import type { Line } from '@preprocessor/contracts';
import { type Database, query, sql } from '@preprocessor/database';
import { decimal, sum, ZERO } from '@preprocessor/pricing';
import { requireBatch } from '../batch/require-batch';
import type { PricedCharge } from '../charges/charge';
import { loadCharges } from '../charges/charge-table';
import { TAKEN_BACK } from '../lines/line-groups';
import { everyItem } from '../paging';
import { postedName } from '../periods/posted-names';
import { remembering } from '../remembering';
import type { Portion } from '../terms/tenures';
import { listLines } from '../views/line-list';
import { entriesOn, type Statement } from './statement';
import { datesText, shareText } from './statement-words';

/** A charge whose lines are the customer's, in whole or part. */
export interface OwnCharge {
  batchId: string;
  chargeId: string;
  service: string;
  serviceName: string;
  lines: number;
}

/** It has no amount, since a line's amount is the supplier's. */
export interface OwnLine
  extends
    Pick<Line, 'date' | 'description' | 'quantity' | 'unit'>,
    Pick<OwnCharge, 'service' | 'serviceName'>,
    Pick<PricedCharge, 'chargeType' | 'forPeriod'> {
  share: string | null;
}

/**
 * Reversals and re-bills take lines from a customer as well as give them. So a bill's lines count
 * only where some remain, and its latest charge says on what terms.
 */
export const ownChargesOn = (db: Database, statement: Statement): Promise<OwnCharge[]> =>
  query(
    db,
    sql`SELECT * FROM (
          SELECT DISTINCT ON (billed_by, service_id, charge_type, usage_period)
                 id, batch_id AS "batchId", charge_id AS "chargeId", service, usage_period,
                 charge_type, ${postedName('service')} AS "serviceName", remaining::int AS lines
          FROM (SELECT *, sum(lines) OVER (
                  PARTITION BY billed_by, service_id, charge_type, usage_period) AS remaining
                FROM ${entriesOn(statement)} e) e
          WHERE remaining > 0 AND NOT undone AND kind IN ('charge', 'rebill')
          ORDER BY billed_by, service_id, charge_type, usage_period, id DESC) AS standing
        ORDER BY service COLLATE "C", usage_period, charge_type COLLATE "C", id`,
  );

export async function* ownLinesOf(db: Database, statement: Statement): AsyncGenerator<OwnLine> {
  const batchOf = remembering((id: string) => requireBatch(db, id));

  for (const { batchId, chargeId, service, serviceName } of await ownChargesOn(db, statement)) {
    const batch = await batchOf(batchId);
    const [charge] = await loadCharges(db, batch, sql`c.id = ${chargeId}`);
    if (!charge) throw new Error(`The posted charge ${chargeId} is missing.`);

    const { chargeType, forPeriod, sources } = charge;
    const changed = new Set(sources.lines.map((key) => key.join('-')));
    // A stored charge, or a lone line, is for a stretch of days whatever its date.
    const goesByDate = batch.input !== 'automatic-stored' && charge.lines > 1;

    for await (const line of everyItem((page) =>
      listLines(db, batch, { ...page, charge: chargeId }),
    )) {
      // A sum still lists a line that was excluded, or corrected into another charge.
      if (line.change && !changed.has(line.id)) continue;

      const { date, description, quantity, unit } = { ...line, ...line.change?.corrected };
      const held = holdingOf(charge, statement.customer.code, goesByDate ? date : null);
      // A revision's own words name the supplier's files and our batches.
      const revised = quantity?.startsWith('-') ? TAKEN_BACK : 'The month’s peak';
      const values = { date, description: line.revision ? revised : description, quantity, unit };
      if (held) yield { service, serviceName, chargeType, forPeriod, ...values, ...held };
    }
  }
}

/** How much of a line is the customer's. Null if none of it is. */
function holdingOf({ terms, shares }: PricedCharge, customer: string, date: string | null) {
  const percentOf = (portions: Portion[]) =>
    sum(portions.flatMap((each) => (each.customer === customer ? each.percent : []))).toFixed();
  const isHeld = (portions: Portion[]) => decimal(percentOf(portions)).gt(ZERO);
  const { allocation = shares, tenures } = terms ?? {};

  if (tenures && date === null) {
    const stretches = tenures
      .filter(({ portions }) => isHeld(portions))
      .map(({ first, last, portions }) =>
        [datesText(first, last), shareText(percentOf(portions))].filter(Boolean).join(', '),
      );
    return stretches.length > 0 ? { share: `Your days: ${stretches.join('; ')}` } : null;
  }

  // As in pricing, a day outside every tenure goes to the holder before it, or else the first.
  const tenure = tenures?.findLast(({ first }) => first <= (date ?? '')) ?? tenures?.[0];
  const portions = tenure?.portions ?? allocation;
  return isHeld(portions) ? { share: shareText(percentOf(portions)) } : null;
}
