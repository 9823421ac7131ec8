import { type BatchRow, type Database, query, sql } from '@preprocessor/database';
import { loadLineSets } from '../lines/line-sets';
import { findServices, matchInexact } from './find-services';
import { stemsOf } from './service-names';

/**
 * Each `service` in a batch's files that is neither set up nor excluded, in order. A set operation is
 * quick even with no statistics, and there are none for sums that have just been written.
 */
export async function unknownServicesIn(db: Database, batch: BatchRow): Promise<string[]> {
  const { id, supplier } = batch;
  const rows = await query<{ service: string }>(
    db,
    sql`SELECT service FROM line_sum
        WHERE service IS NOT NULL
          AND set_id = ANY(ARRAY(SELECT id FROM line_set
                                 WHERE batch_id = ${id} AND kind = 'file' AND NOT removed))
        EXCEPT SELECT identifier FROM service WHERE supplier IS NOT DISTINCT FROM ${supplier}
        EXCEPT SELECT alias FROM service_alias WHERE supplier IS NOT DISTINCT FROM ${supplier}
        EXCEPT SELECT identifier FROM service_exclusion WHERE batch_id = ${id}
        ORDER BY 1`,
  );
  const spellings = rows.map(({ service }) => service);
  const matched = await matchInexact(db, batch, await loadLineSets(db, id), spellings);

  return spellings.filter((spelled) => !matched.has(spelled));
}

/** These identifiers, and the other ways in which a batch's lines spell the services that have them. */
export async function withOtherSpellings(
  db: Database,
  batch: BatchRow,
  identifiers: string[],
): Promise<string[]> {
  const sets = await loadLineSets(db, batch.id);
  const alike = await query<{ service: string }>(
    db,
    sql`SELECT DISTINCT service FROM line_sum
        WHERE set_id = ANY(${sets.map(({ id }) => id)})
          AND identifier_stem(service) IN (${stemsOf(identifiers)})`,
  );
  const { services } = await findServices(
    db,
    batch,
    sets,
    alike.map(({ service }) => service),
  );

  const all = new Set(identifiers);
  const others = [...services].filter(([, { identifier }]) => all.has(identifier));
  return [...new Set([...identifiers, ...others.map(([spelled]) => spelled)])];
}
