import { BatchRow, Database, query, queryOne, sql } from '@preprocessor/database';
import { compareText, groupBy } from '@preprocessor/pricing';
import type { Frame } from '../charges/frame';
import { IN_CUSTOMERS_POOL, poolKeys } from '../charges/pools';
import { spellingOf } from '../lines/line-groups';
import { findServices } from '../terms/find-services';
import type { Terms } from '../terms/held-terms';
import { loadTerms } from '../terms/terms';
import { READ } from './reads';

/** Services are matched this many at a time, so that only their names are held. */
const AT_ONCE = 5000;

/** For a spelling that must be priced with others, the keys that it shares with them. */
export type Ties = Map<string, string[]>;

/** Every way in which a batch's lines name a service. */
export async function loadSpellings(db: Database, { sets, changes }: Frame): Promise<string[]> {
  const summed = sets.filter(({ kind }) => kind !== 'keyed').map(({ id }) => id);
  const { spellings } =
    summed.length === 0
      ? { spellings: [] }
      : await queryOne<{ spellings: string[] }>(
          db,
          sql`SELECT to_json(ARRAY(SELECT coalesce(service, '') FROM line_sum WHERE set_id = ANY(${summed}))) AS spellings`,
        );
  const keyed = [
    ...sets.flatMap(({ keyedLines }) => keyedLines ?? []),
    ...changes.map((line) => ({ ...line, ...line.corrected })),
  ];

  return [...new Set(spellings.concat(keyed.map(spellingOf)))];
}

/** Spellings are tied by meaning one service, by a customer's pool, or by a dispute that either could bear. */
export async function findTies(db: Database, frame: Frame, spellings: string[]): Promise<Ties> {
  const { batch, type, sets, withholdings } = frame;
  const pooled = await loadPooledPlans(db, batch.period);
  const disputed = groupBy(
    withholdings.flatMap(({ id, service, serviceId }) =>
      [service, serviceId ?? []].flat().map((name) => ({ name, key: READ.withholding(id) })),
    ),
    ({ name }) => name,
  );
  const suspects =
    pooled.size > 0 || disputed.size > 0
      ? spellings
      : await otherThanIdentifiers(db, batch, spellings);
  const ties: Ties = new Map();

  for (let at = 0; at < suspects.length; at += AT_ONCE) {
    const some = suspects.slice(at, at + AT_ONCE);
    const meant = (spelled: string) => spelled || (type.defaultService ?? '');
    const { services } = await findServices(db, batch, sets, some.map(meant));
    const terms = pooled.size > 0 && (await loadTerms(db, [batch.period], [...services.values()]));

    for (const spelled of some) {
      const service = services.get(meant(spelled));
      const names = [meant(spelled), service?.identifier ?? [], service?.id ?? []].flat();
      const keys = [
        service?.identifier ?? meant(spelled),
        ...(service && terms ? customerPoolsOf(terms.of(service, batch.period), pooled) : []),
        ...names.flatMap((name) => disputed.get(name) ?? []).map(({ key }) => key),
      ].filter((key) => key !== spelled);
      if (keys.length > 0) ties.set(spelled, keys);
    }
  }
  return ties;
}

const customerPoolsOf = ({ tariff, allocation }: Terms, pooled: Set<string>) =>
  tariff
    .filter(({ ratePlan }) => pooled.has(ratePlan))
    .flatMap(({ ratePlan }) =>
      allocation.map(({ customer }) => READ.pool(poolKeys(ratePlan, '', customer).customer)),
    );

/** Plans that may pool by customer in a month: in set-up, in its ledger, or in any terms that are held. */
async function loadPooledPlans(db: Database, period: string): Promise<Set<string>> {
  const rows = await query<{ code: string }>(
    db,
    sql`SELECT code FROM rate_plan WHERE versions @> '[{"pool": "customer"}]'
        UNION SELECT split_part(pool, ' ', 1) FROM ledger_entry
              WHERE usage_period = ${period} AND ${IN_CUSTOMERS_POOL}
        UNION SELECT jsonb_path_query(content, '$[*] ? (@.plan.pool == "customer").ratePlan') #>> '{}'
              FROM snapshot`,
  );
  return new Set(rows.map(({ code }) => code));
}

async function otherThanIdentifiers(db: Database, { supplier }: BatchRow, spellings: string[]) {
  const rows = await query<{ spelled: string }>(
    db,
    sql`SELECT spelled FROM json_array_elements_text(${JSON.stringify(spellings)}) AS spelled
        WHERE NOT EXISTS (SELECT FROM service
                          WHERE identifier = spelled AND supplier IS NOT DISTINCT FROM ${supplier})`,
  );
  return rows.map(({ spelled }) => spelled);
}

/** Cuts spellings into lists of about one size, and never parts two that are tied. */
export function cutSections(spellings: string[], ties: Ties, size: number): string[][] {
  const rootOf = rootsOf(ties);
  const even = Math.ceil(spellings.length / Math.ceil(spellings.length / size));
  const sorted = spellings
    .map((spelled) => ({ spelled, root: rootOf(spelled) }))
    .sort((a, b) => compareText(a.root, b.root));
  const sections: string[][] = [];

  for (const [at, { spelled, root }] of sorted.entries()) {
    const last = sections.at(-1);
    if (last && (last.length < even || root === sorted[at - 1]?.root)) last.push(spelled);
    else sections.push([spelled]);
  }
  return sections;
}

/** Union-find: gives one key for all that are tied, directly or through others. */
function rootsOf(ties: Ties): (key: string) => string {
  const parents = new Map<string, string>();

  function rootOf(key: string): string {
    let root = key;
    for (let up = parents.get(root); up !== undefined; up = parents.get(root)) root = up;
    if (root !== key) parents.set(key, root);
    return root;
  }

  for (const [spelled, keys] of ties) {
    for (const key of keys) {
      const [own, other] = [rootOf(spelled), rootOf(key)];
      if (own !== other) parents.set(own, other);
    }
  }
  return rootOf;
}
