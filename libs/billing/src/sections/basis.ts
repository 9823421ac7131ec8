import {
  BatchRow,
  Database,
  json,
  query,
  queryOne,
  sql,
  Sql,
  type Transaction,
} from '@preprocessor/database';
import { addMonths, groupBy } from '@preprocessor/pricing';
import type { Frame } from '../charges/frame';
import { IN_CUSTOMERS_POOL } from '../charges/pools';
import { contentId } from '../content-id';
import { linesIncludeTax } from '../lines/included-tax';
import { spellingOf } from '../lines/line-groups';
import { chargesOf } from '../terms/charges-of';
import { PROGRAM_BUILD } from '../version';
import { hasRead, hasService, READ, stemKey } from './reads';

/** What a batch's sections rest on, apart from set-up, whose changes mark them as they are made. */
export interface Basis {
  /** Covers what every section reads. */
  key: string;
  /** The last posting that could be seen. */
  posting: number;
  /** For each spelling that has been edited, a hash of its edits. */
  edits: [spelled: string, hash: string][];
  /** The open batches that come before this one in a check, and their sections. */
  neighbours: { batch: string; section: number }[];
  /** A hash of the supplier's disputes on other batches. */
  disputes: string | null;
}

const neighbourKey = ({ batch, section }: Basis['neighbours'][number]) =>
  READ.neighbour(`${batch} ${section}`);

/** Take it before pricing, so that it is never newer than what was read. */
export async function loadBasis(
  db: Database,
  frame: Frame,
): Promise<{ now: Basis; seen: Basis | null }> {
  const { id, batchType, period, supplier, number } = frame.batch;
  const { seen, lastMonth, marks, ...outside } = await queryOne<
    Omit<Basis, 'key' | 'edits'> & {
      seen: Basis | null;
      lastMonth: number;
      marks: [string, string][];
    }
  >(
    db,
    sql`SELECT (SELECT seen FROM pricing_basis WHERE batch_id = ${id}),
               (SELECT coalesce(max(posting), 0) FROM batch) AS posting,
               (SELECT count(posting)::int FROM batch
                WHERE batch_type = ${batchType} AND period = ${addMonths(period, -1)}) AS "lastMonth",
               to_json(ARRAY(
                 SELECT json_build_object('batch', b.id, 'section', coalesce(section.id, 0))
                 FROM batch b LEFT JOIN section ON batch_id = b.id
                 WHERE open AND number < ${number} AND figures_hash IS NOT NULL AND (
                   batch_type = ${batchType} AND period = ${period} OR supplier = ${supplier}
                     AND EXISTS (SELECT FROM contract_rate WHERE supplier = ${supplier} AND active))
                 ORDER BY b.number, section.id)) AS neighbours,
               (SELECT md5(string_agg(concat(id, status, outstanding, reserved, service_id), '' ORDER BY id))
                FROM dispute_balance WHERE supplier = ${supplier} AND batch_id <> ${id}) AS disputes,
               to_json(ARRAY(
                 SELECT ARRAY[identifier, reason || name] FROM service_exclusion JOIN app_user u ON u.id = user_id
                 WHERE batch_id = ${id} ORDER BY identifier)) AS marks`,
  );

  return { seen, now: { ...outside, key: keyOf(frame, lastMonth), edits: editsOf(frame, marks) } };
}

/** Last month's postings say which services are expected, and so bear on the whole batch. */
const keyOf = (
  { type, sets, currency, exchangeRate, taxName, taxRates }: Frame,
  lastMonth: number,
) =>
  contentId([
    PROGRAM_BUILD,
    [type.defaultService, type.checks, currency, exchangeRate, taxName, taxRates, lastMonth],
    sets.filter(({ kind, imported }) => kind !== 'keyed' && imported).map(({ id }) => id),
    [
      sets.some(({ lineCount }) => lineCount > 0),
      sets.some(({ includesTax }) => includesTax),
      linesIncludeTax(sets),
    ],
  ]);

function editsOf(
  { sets, changes, withholdings }: Frame,
  exclusions: [string, string][],
): Basis['edits'] {
  const edits: (readonly [string, unknown])[] = [
    ...exclusions,
    ...sets.flatMap(({ id, keyedLines }) =>
      (keyedLines ?? []).map((line) => [spellingOf(line), id] as const),
    ),
    ...changes.flatMap((line) =>
      [line, { ...line, ...line.corrected }].map((each) => [spellingOf(each), line] as const),
    ),
    ...withholdings.map(({ service, id, rate }) => [service, [id, rate]] as const),
  ];

  return [...groupBy(edits, ([spelled]) => spelled)].map(([spelled, own]) => [
    spelled,
    contentId(own),
  ]);
}

export async function storeBasis(tx: Transaction, batch: BatchRow, basis: Basis): Promise<void> {
  await query(
    tx,
    sql`INSERT INTO pricing_basis (batch_id, seen) VALUES (${batch.id}, ${JSON.stringify(basis)})
        ON CONFLICT (batch_id) DO UPDATE SET seen = excluded.seen`,
  );
}

/** The spellings whose edits were made, changed or undone between two moments. */
export function editedBetween(seen: Basis, now: Basis): string[] {
  const [before, after] = [new Map(seen.edits), new Map(now.edits)];
  return [...new Set([...before.keys(), ...after.keys()])].filter(
    (spelled) => before.get(spelled) !== after.get(spelled),
  );
}

/** A condition on the row `section`: whether another batch has since changed what it read. Null if none has changed at all. */
export function outdatedBetween(
  { supplier, period }: BatchRow,
  seen: Basis,
  now: Basis,
): Sql | null {
  const [before, after] = [
    new Set(seen.neighbours.map(neighbourKey)),
    new Set(now.neighbours.map(neighbourKey)),
  ];
  const gone = [...before].filter((key) => !after.has(key));
  const come = now.neighbours.filter((each) => !before.has(neighbourKey(each)));

  const conditions = [
    now.posting !== seen.posting && postedSince(seen.posting, supplier, period),
    gone.length > 0 && hasRead(gone),
    come.length > 0 &&
      hasService(sql`
        SELECT service_id FROM charge JOIN jsonb_to_recordset(${json(come)}) AS come (batch uuid, section int)
          ON batch_id = batch AND charge.section = come.section`),
    now.disputes !== seen.disputes &&
      sql`${hasRead([READ.credits])} OR ${hasService(sql`SELECT service_id FROM dispute WHERE supplier = ${supplier}`)}`,
  ].filter((condition) => condition !== false);

  return conditions.length > 0 ? conditions.reduce((any, next) => sql`${any} OR ${next}`) : null;
}

/** A posting holds its services' terms, fills pools, may teach aliases, and may exclude what a credit is for. */
function postedSince(posting: number, supplier: string | null, period: string): Sql {
  const batches = sql`ARRAY(SELECT id FROM batch WHERE posting > ${posting})`;
  const services = sql`SELECT service_id FROM charge WHERE batch_id = ANY(${batches})`;

  return sql`${hasService(services)} OR ${hasRead(sql`
    SELECT ${READ.pool('')} || pool FROM ledger_entry
    WHERE usage_period = ${period} AND ${IN_CUSTOMERS_POOL} AND batch_id = ANY(${batches})
    UNION SELECT ${stemKey(sql`alias`)} FROM service_alias WHERE service_id IN (${services})
    UNION SELECT ${READ.credits} FROM batch
          WHERE posting > ${posting} AND supplier = ${supplier} AND (totals ->> 'unrecovered')::numeric <> 0`)}`;
}

/** The keys of the neighbours' sections that charge for any of some services. */
export async function readsOfNeighbours(
  db: Database,
  { neighbours }: Basis,
  services: string[],
): Promise<string[]> {
  if (neighbours.length === 0) return [];

  const ids = [...new Set(neighbours.map(({ batch }) => batch))];
  const rows = await query<Basis['neighbours'][number]>(
    db,
    sql`SELECT DISTINCT b.id AS batch, c.section FROM ${chargesOf(services, sql`b.id = ANY(${ids})`)}`,
  );
  return rows.map(neighbourKey);
}
