import { randomUUID } from 'node:crypto';
import type { Service, ServiceInput } from '@preprocessor/contracts';
import { analyseAfter, json, query, sql, type Transaction } from '@preprocessor/database';
import type { Draft } from '../records/setup-kind';

/** The same few statements, whether for one service or twenty thousand. */
export async function writeServices(
  tx: Transaction,
  drafts: Draft<ServiceInput, Service>[],
): Promise<string[]> {
  const rows = drafts.map(({ input, current }) => ({ ...input, id: current?.id ?? randomUUID() }));
  const ids = rows.map(({ id }) => id);

  const aliases = rows.flatMap(({ id, supplier, aliases: own }) =>
    own.map((alias) => ({ id, supplier, alias })),
  );
  const allocations = rows.flatMap(({ id, allocations: own }) =>
    own.map((share, position) => ({ id, position, ...share })),
  );

  await query(
    tx,
    sql`INSERT INTO service (id, identifier, name, service_type, supplier, active_from, active_to)
        SELECT * FROM jsonb_to_recordset(${json(rows)}) AS given (
          id uuid, identifier text, name text, "serviceType" text, supplier text,
          "activeFrom" date, "activeTo" date)
        ON CONFLICT (id) DO UPDATE
        SET (identifier, name, service_type, supplier, active_from, active_to, revision) =
            (excluded.identifier, excluded.name, excluded.service_type, excluded.supplier,
             excluded.active_from, excluded.active_to, service.revision + 1)`,
  );

  await query(tx, sql`DELETE FROM service_alias WHERE service_id = ANY(${ids})`);
  await query(
    tx,
    sql`INSERT INTO service_alias (service_id, supplier, alias)
        SELECT * FROM jsonb_to_recordset(${json(aliases)}) AS given (id uuid, supplier text, alias text)`,
  );

  await query(tx, sql`DELETE FROM allocation WHERE service_id = ANY(${ids})`);
  await query(
    tx,
    sql`INSERT INTO allocation (service_id, position, from_period, from_day, until,
                                customer, cost_centre, percent)
        SELECT * FROM jsonb_to_recordset(${json(allocations)}) AS given (
          id uuid, position integer, "from" text, "fromDay" integer, until date,
          customer text, "costCentre" text, percent numeric)`,
  );

  await analyseAfter(tx, rows.length, 'service', 'allocation');
  return ids;
}
