import { type BatchRow, type Database, query, sql } from '@preprocessor/database';
import { groupBy } from '@preprocessor/pricing';
import { findServices } from '../terms/find-services';
import type { MeterSet } from './meter-sets';

/** Meters whose data is in several sets. Sources may spell one in several ways. */
export interface SharedMeters {
  sets: MeterSet[];
  /** Each spelling, with the one that stands for its meter. */
  spellings: Map<string, string>;
}

/** Goes by the sums, so a batch whose meters are its alone reads no line and no file. */
export async function findSharedMeters(
  db: Database,
  batch: BatchRow,
  sets: MeterSet[],
): Promise<SharedMeters> {
  const byId = new Map(sets.map((set) => [set.id, set]));
  const ids = [...byId.keys()];
  const named = await query<{ setId: number; service: string }>(
    db,
    sql`SELECT set_id AS "setId", service FROM line_sum WHERE set_id = ANY(${ids})
        UNION SELECT set_id, corrected ->> 'service' FROM line_change
              WHERE set_id = ANY(${ids}) AND corrected ->> 'service' IS NOT NULL
        ORDER BY 1, 2`,
  );
  const { services } = await findServices(
    db,
    batch,
    [],
    named.map(({ service }) => service),
  );

  const meters = [
    ...groupBy(named, ({ service }) => services.get(service)?.id ?? service).values(),
  ].filter((uses) => {
    const within = uses.flatMap(({ setId }) => byId.get(setId) ?? []);
    const matters = batch.status === 'finalised' || within.some((set) => set.batch.id === batch.id);
    return matters && (new Set(within).size > 1 || within.some((set) => set.isUnrevised));
  });
  const used = new Set(meters.flat().map(({ setId }) => setId));

  return {
    sets: sets.filter(({ id }) => used.has(id)),
    spellings: new Map(
      meters.flatMap((uses) => uses.map(({ service }) => [service, uses[0].service] as const)),
    ),
  };
}
