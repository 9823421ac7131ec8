import { plainText, type TaxCode } from '@preprocessor/contracts';
import { type BatchRow, type Database, query, sql } from '@preprocessor/database';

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

/**
 * The batch's supplier's services, by the identifier or alias that a source used for each. Any that
 * the batch type's stored charges name come last, and so win, whoever supplies them.
 */
export async function findServices(
  db: Database,
  { supplier, batchType }: BatchRow,
  identifiers: string[],
): Promise<Map<string, KnownService>> {
  const spellings = [...new Set(identifiers)];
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
        ORDER BY rank`,
  );
  const services = new Map<string, KnownService>(rows.map((row) => [row.spelled, row]));

  for (const spelled of marked) {
    const service = services.get(plainText(spelled));
    if (service) services.set(spelled, service);
  }
  return services;
}
