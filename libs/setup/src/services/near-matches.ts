import { namesLike } from '@preprocessor/billing';
import { looseIdentifier, type NearMatch } from '@preprocessor/contracts';
import { type BatchRow, containing, type Database, query, sql } from '@preprocessor/database';
import { keysNear, SHORTEST_NEAR_KEY } from './near-keys';

const MOST_SPELLINGS = 50;
const MOST_CANDIDATES = 5000;
const MOST_OFFERED = 5;

type Offered = NearMatch['services'][number];

interface Candidate {
  service: Offered;
  key: string;
  /** Those of the spellings that are one of its names, but for zeros or a country code. */
  alike: string[];
  isCharged: boolean;
}

/** Services to offer for one spelling, or else for each of the batch's first unknown services. */
export async function nearMatches(
  db: Database,
  batch: BatchRow,
  identifier: string | undefined,
): Promise<NearMatch[]> {
  const spellings = identifier === undefined ? await firstUnknown(db, batch) : [identifier];
  const sought = spellings.map((spelled) => {
    const key = looseIdentifier(spelled);
    return { spelled, key, near: keysNear(key) };
  });
  const candidates = await loadCandidates(db, batch, sought);

  return sought.flatMap(({ spelled, key, near }) => {
    const isNear = (candidate: Candidate) =>
      candidate.service.supplier === batch.supplier &&
      (near.has(candidate.key) ||
        (key.length >= SHORTEST_NEAR_KEY && candidate.key.includes(key)) ||
        candidate.service.name.toLowerCase() === spelled.toLowerCase());

    // Numbers come in runs, so a neighbour that has lines of its own is seldom what was meant.
    const likeliestFirst = new Set([
      ...candidates.filter(({ alike }) => alike.includes(spelled)),
      ...candidates.filter((each) => !each.isCharged && isNear(each)),
      ...candidates.filter((each) => identifier !== undefined && isNear(each)),
    ]);
    const services = [...likeliestFirst].slice(0, MOST_OFFERED).map(({ service }) => service);

    return services.length > 0 ? { identifier: spelled, services } : [];
  });
}

async function firstUnknown(db: Database, { id }: BatchRow): Promise<string[]> {
  const problems = await query<{ service: string | null }>(
    db,
    sql`SELECT content ->> 'service' AS service FROM problem
        WHERE batch_id = ${id} AND code = 'unknown-service' ORDER BY position LIMIT ${MOST_SPELLINGS}`,
  );
  return problems.flatMap(({ service }) => service ?? []);
}

/** One pass over the supplier's services for all the spellings. Others' are found only by their stem. */
function loadCandidates(
  db: Database,
  { id, supplier }: BatchRow,
  sought: { spelled: string; key: string; near: Set<string> }[],
) {
  const spellings = sought.map(({ spelled }) => spelled);
  const patterns = sought.flatMap(({ key }) =>
    key.length >= SHORTEST_NEAR_KEY ? containing(key) : [],
  );

  return query<Candidate>(
    db,
    sql`WITH alike AS (
          SELECT id, array_agg(spelled) AS alike
          FROM (${namesLike(spellings)}) AS named
          JOIN unnest(${spellings}::text[]) AS spelled
            ON identifier_stem(spelled) = identifier_stem(name)
          GROUP BY id)
        SELECT json_build_object(
                 'id', id, 'identifier', identifier, 'name', name, 'supplier', supplier,
                 'supplierName', (SELECT name FROM supplier WHERE code = s.supplier)) AS service,
               loose AS key, coalesce(alike, '{}') AS alike,
               id IN (SELECT service_id FROM charge
                      WHERE batch_id = ${id} AND service_id IS NOT NULL) AS "isCharged"
        FROM service s LEFT JOIN alike USING (id)
        WHERE alike IS NOT NULL OR supplier IS NOT DISTINCT FROM ${supplier} AND (
          loose = ANY(${sought.flatMap(({ near }) => [...near])})
          OR loose LIKE ANY(${patterns})
          OR lower(name) = ANY(${spellings.map((spelled) => spelled.toLowerCase())}))
        ORDER BY alike IS NULL, supplier IS DISTINCT FROM ${supplier}, identifier
        LIMIT ${MOST_CANDIDATES}`,
  );
}
