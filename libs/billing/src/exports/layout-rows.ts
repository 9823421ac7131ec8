import {
  type EntryField,
  entryFieldSchema,
  type LayoutDefinition,
  TOTALLED_FIELDS,
} from '@preprocessor/contracts';
import { query, Sql, sql, type Transaction } from '@preprocessor/database';
import type { LayoutRow } from '@preprocessor/formats';
import { postedName } from '../periods/posted-names';

const ROWS_AT_ONCE = 2000;

/** Over an entry `e`, the batch `own` that posted it, and the batch `b` whose bill it is for. */
const SOURCES: Record<EntryField, Sql> = {
  customer: sql`e.customer`,
  customerName: postedName('customer'),
  costCentre: sql`e.cost_centre`,
  service: sql`e.service`,
  serviceName: postedName('service'),
  serviceType: sql`e.service_type`,
  serviceTypeName: postedName('service_type'),
  supplier: sql`b.supplier`,
  supplierName: postedName('supplier'),
  chargeType: sql`e.charge_type`,
  description: sql`e.description`,
  period: sql`e.period`,
  periodEnd: sql`to_char((e.period || '-01')::date + interval '1 month - 1 day', 'YYYY-MM-DD')`,
  forPeriod: sql`e.usage_period`,
  dateFrom: sql`to_char(e.date_from, 'YYYY-MM-DD')`,
  dateTo: sql`to_char(e.date_to, 'YYYY-MM-DD')`,
  quantity: sql`e.quantity`,
  unit: sql`e.unit`,
  cost: sql`e.cost`,
  revenue: sql`e.revenue`,
  tax: sql`e.tax`,
  total: sql`e.revenue + e.tax`,
  margin: sql`e.revenue - e.cost`,
  entries: sql`1`,
  taxCode: sql`e.tax_code`,
  taxPercent: sql`CASE e.tax_code WHEN 'FREE' THEN 0 ELSE e.tax_rate END`,
  batchNumber: sql`own.number`,
  batch: sql`e.batch_id`,
  charge: sql`e.charge_id`,
  id: sql`e.id`,
};

const ADDED_UP: EntryField[] = [...TOTALLED_FIELDS, 'quantity'];

/** The source of `layoutRows`, for the entries of which a condition on the row `e` holds. */
export const postedEntries = (condition: Sql): Sql => sql`
  ledger_entry e
  LEFT JOIN batch own ON own.id = e.batch_id
  LEFT JOIN batch b ON b.id = coalesce(e.corrects_id, e.batch_id)
  WHERE ${condition}`;

const nameOf = (field: EntryField) => new Sql([`"${field}"`], []);

const eachOf = (fields: EntryField[], part: (field: EntryField) => Sql) =>
  fields.map(part).reduce((list, next) => sql`${list}, ${next}`);

function statementFor({ columns, trailer, summed, sortBy }: LayoutDefinition, source: Sql): Sql {
  const shown = [...columns, ...trailer].flatMap(
    ({ field }) => entryFieldSchema.safeParse(field).data ?? [],
  );
  const fields = [...new Set<EntryField>([...shown, 'entries'])];
  const keys: EntryField[] = summed ? fields.filter((field) => !ADDED_UP.includes(field)) : ['id'];
  const read = [...new Set([...fields, ...sortBy, ...keys])];

  const valueOf = (field: EntryField) =>
    summed && ADDED_UP.includes(field)
      ? sql`sum(entry.${nameOf(field)})`
      : sql`entry.${nameOf(field)}`;

  return sql`
    SELECT ${eachOf(fields, (field) => sql`${valueOf(field)}::text AS ${nameOf(field)}`)}
    FROM (SELECT ${eachOf(read, (field) => sql`${SOURCES[field]} AS ${nameOf(field)}`)}
          FROM ${source}) AS entry
    ${summed && keys.length > 0 ? sql`GROUP BY ${eachOf(keys, valueOf)}` : sql``}
    ${keys.length > 0 ? sql`ORDER BY ${eachOf([...sortBy, ...keys], valueOf)}` : sql``}`;
}

/** Postgres sums and sorts the rows, and hands them over in runs, so any number of them streams. */
export async function* layoutRows(
  tx: Transaction,
  layout: LayoutDefinition,
  source: Sql,
): AsyncGenerator<LayoutRow[]> {
  const next = new Sql([`FETCH ${ROWS_AT_ONCE} FROM layout_rows`], []);
  await query(tx, sql`DECLARE layout_rows NO SCROLL CURSOR FOR ${statementFor(layout, source)}`);

  for (let run; (run = await query<LayoutRow>(tx, next)).length > 0;) yield run;
  await query(tx, sql`CLOSE layout_rows`);
}
