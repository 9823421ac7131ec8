import { type LedgerFilter, NO_COST_CENTRE, NO_SUPPLIER } from '@preprocessor/contracts';
import { sql, type Sql, when } from '@preprocessor/database';
import { malformedField } from '../refusal';

export const SUPPLIER = sql`coalesce(b.supplier, ${NO_SUPPLIER})`;
export const COST_CENTRE = sql`coalesce(e.cost_centre, ${NO_COST_CENTRE})`;

/** A re-bill's entry counts for the supplier of the batch that it corrects. */
export const BILLED_BY = sql`coalesce(e.corrects_id, e.batch_id)`;

export const monthOf = ({ months }: LedgerFilter): Sql =>
  months === 'for' ? sql`e.usage_period` : sql`e.period`;

export function rangeOf({ period, from, to }: LedgerFilter): { from: string; to: string } {
  if (period && (from ?? to))
    throw malformedField('period', 'Give a period, or from and to, but not both.');
  if (period) return { from: period, to: period };

  if (!from && !to) throw malformedField('period', 'Give a period, or from and to.');
  if (!from) throw malformedField('from', 'Give the first month as well as the last.');
  if (!to) throw malformedField('to', 'Give the last month as well as the first.');
  if (to < from) throw malformedField('to', `Found ${to}. Expected ${from} or later.`);

  return { from, to };
}

/** A condition on the row `e`: all of the filter but its months. */
export const inAnyMonth = ({
  customer,
  supplier,
  serviceType,
  serviceId,
  costCentre,
  batch,
}: LedgerFilter): Sql => sql`
  ${when(customer, sql`e.customer = ${customer}`)}
  AND ${when(serviceType, sql`e.service_type = ${serviceType}`)}
  AND ${when(serviceId, sql`e.service_id = ${serviceId}`)}
  AND ${when(costCentre, sql`${COST_CENTRE} = ${costCentre}`)}
  AND ${when(supplier, sql`${BILLED_BY} IN (SELECT id FROM batch b WHERE ${SUPPLIER} = ${supplier})`)}
  AND ${when(batch, sql`e.batch_id = ${batch}`)}`;

export function matching(filter: LedgerFilter): Sql {
  const { from, to } = rangeOf(filter);

  // Only an equality lets the index on (period, id) give a page in order.
  const wanted = from === to ? sql`= ${from}` : sql`BETWEEN ${from} AND ${to}`;
  return sql`${monthOf(filter)} ${wanted} AND ${inAnyMonth(filter)}`;
}
