import { plainText, type TaxCode } from '@preprocessor/contracts';
import { type BatchRow, type Database, type LineSetRow, query, sql } from '@preprocessor/database';
import { type Match, matcherOf } from './match-spelling';
import { loadNamesLike } from './service-names';

export interface KnownService {
  id: string;
  identifier: string;
  serviceType: string;
  taxCode: TaxCode;
  activeFrom: string;
  activeTo: string | null;
}

const COLUMNS = sql`
  s.id, s.identifier, s.service_type AS "serviceType", t.tax_code AS "taxCode",
  s.active_from AS "activeFrom", s.active_to AS "activeTo"`;

export async function findServicesById(
  db: Database,
  ids: string[],
): Promise<Map<string, KnownService>> {
  const rows = await query<KnownService>(
    db,
    sql`SELECT ${COLUMNS} FROM service s JOIN service_type t ON t.code = s.service_type
        WHERE s.id = ANY(${ids})`,
  );

  return new Map(rows.map((row) => [row.id, row]));
}

export interface FoundServices {
  /** By the spelling that a source used for each. */
  services: Map<string, KnownService>;
  /** What came of each spelling that is no service's exactly, and is like some. */
  inexact: Map<string, Match>;
}

/** The services that a batch's spellings mean. An exact match wins, and two loose ones give none. */
export async function findServices(
  db: Database,
  batch: BatchRow,
  sets: LineSetRow[],
  identifiers: string[],
): Promise<FoundServices> {
  if (identifiers.length === 0) return { services: new Map(), inexact: new Map() };

  const spellings = [...new Set(identifiers)];
  const services = await findExactly(db, batch, spellings);

  const others = spellings.filter((spelled) => !services.has(spelled));
  const inexact = await matchInexact(db, batch, sets, others);
  const ids = [...inexact.values()].flatMap((it) => (it.kind === 'one' ? it.service.id : []));
  if (ids.length === 0) return { services, inexact };

  const byId = await findServicesById(db, ids);
  for (const [spelled, match] of inexact) {
    const service = match.kind === 'one' && byId.get(match.service.id);
    if (service) services.set(spelled, service);
  }
  return { services, inexact };
}

export async function matchInexact(
  db: Database,
  batch: BatchRow,
  sets: LineSetRow[],
  spellings: string[],
): Promise<Map<string, Match>> {
  const among = sql`supplier IS NOT DISTINCT FROM ${batch.supplier} AND ${isOpenTo(batch)}`;
  const match = matcherOf(
    await loadNamesLike(db, spellings, among),
    sets.map(({ formatDefinition }) => formatDefinition),
  );

  const matches = spellings.map((spelled): [string, Match] => [spelled, match(spelled)]);
  return new Map(matches.filter(([, { kind }]) => kind !== 'none'));
}

/** A condition on a service's `id`. Posted lines can mean only one that their period charged for. */
const isOpenTo = ({ period, status }: BatchRow) =>
  status === 'finalised'
    ? sql`id IN (SELECT service_id FROM charge JOIN batch ON batch.id = batch_id
                 WHERE period = ${period} AND status = 'finalised')`
    : sql`TRUE`;

/**
 * The batch's supplier's services, by identifier or alias. Any that the batch type's stored charges
 * name come last, and so win, whoever supplies them.
 */
async function findExactly(db: Database, batch: BatchRow, spellings: string[]) {
  const { supplier, batchType } = batch;
  // Stored lines are never rewritten, and some hold invisible marks, which no service does.
  const marked = spellings.filter((spelled) => plainText(spelled) !== spelled);
  const wanted = spellings.concat(marked.map(plainText));

  const rows = await query<KnownService & { spelled: string }>(
    db,
    sql`WITH named AS (
          SELECT identifier AS spelled, id, 1 AS rank FROM service
          WHERE identifier = ANY(${wanted}) AND supplier IS NOT DISTINCT FROM ${supplier}
          UNION ALL
          SELECT alias, service_id, 1 FROM service_alias
          WHERE alias = ANY(${wanted}) AND supplier IS NOT DISTINCT FROM ${supplier}
          UNION ALL
          SELECT identifier, id, 2 FROM stored_charge JOIN service ON id = service_id
          WHERE batch_type = ${batchType} AND supplier IS DISTINCT FROM ${supplier}
            AND identifier = ANY(${wanted}))
        SELECT spelled, ${COLUMNS}
        FROM named JOIN service s USING (id) JOIN service_type t ON t.code = s.service_type
        WHERE ${isOpenTo(batch)} ORDER BY rank`,
  );
  const services = new Map<string, KnownService>(rows.map((row) => [row.spelled, row]));

  for (const spelled of marked) {
    const service = services.get(plainText(spelled));
    if (service) services.set(spelled, service);
  }
  return services;
}
