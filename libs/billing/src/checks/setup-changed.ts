import { query, sql } from '@preprocessor/database';
import { groupBy } from '@preprocessor/pricing';
import { listed } from '../phrases';
import type { Check, PricedFacts } from './check';

interface Change {
  noun: string;
  label: string;
  added: boolean;
  by: string;
}

/**
 * Set-up that this batch uses, added or changed since its batch type was last finalised. Before the
 * first time everything is new, so only what keyers added is named.
 */
export const setupChanged: Check<PricedFacts> = async (facts) => {
  const changes = groupBy(
    await loadChanges(facts),
    ({ noun, added }) => `${noun} ${String(added)}`,
  );

  return [...changes].map(([key, group]) => {
    const [{ noun, added }] = group;
    const records = `${noun}${group.length > 1 ? 's' : ''} ${listed(group.map(({ label }) => label))}`;
    const people = listed([...new Set(group.map(({ by }) => by))]);

    return {
      severity: 'warning',
      code: 'setup-changed',
      key,
      message: added
        ? `New set-up: ${people} added the ${records}.`
        : `Changed since the last batch: ${people} edited the ${records}.`,
    };
  });
};

function loadChanges({ db, batch, type, services, charges }: PricedFacts) {
  const serviceIds = [...services.values()].map(({ id }) => id);
  const serviceTypes = [...new Set([...services.values()].map(({ serviceType }) => serviceType))];
  const plans = [...new Set(charges.flatMap(({ ratePlan }) => ratePlan ?? []))];

  return query<Change>(
    db,
    sql`WITH used (kind, id, label) AS (
          SELECT 'supplier', code, name FROM supplier WHERE code = ${batch.supplier}
          UNION ALL SELECT 'batch-type', code, name FROM batch_type WHERE code = ${type.code}
          UNION ALL SELECT 'format', code, name FROM format WHERE code = ${type.format}
          UNION ALL SELECT 'service-type', code, name FROM service_type WHERE code = ANY(${serviceTypes})
          UNION ALL SELECT 'service', id::text, identifier FROM service WHERE id = ANY(${serviceIds})
          UNION ALL SELECT 'rate-plan', code, name FROM rate_plan WHERE code = ANY(${plans})
          UNION ALL SELECT 'price-rule', id::text, 'to ' || name
                    FROM price_rule JOIN rate_plan ON code = rate_plan
                    WHERE service = ANY(${serviceIds}) OR service_type = ANY(${serviceTypes})
        ), last AS (
          SELECT max(finalised_at) AS at FROM batch WHERE batch_type = ${type.code})
        SELECT DISTINCT ON (kind, label, used.id)
               replace(kind, '-', ' ') AS noun, label, e.action = 'added' AS added, u.name AS by
        FROM used
        JOIN audit_event e ON e.subject_kind = kind AND e.subject_id = used.id
        JOIN app_user u ON u.id = e.actor_id
        CROSS JOIN last
        WHERE e.at > last.at
           OR NOT 'admin' = ANY(u.roles) AND (last.at IS NULL OR kind = 'service' AND NOT EXISTS (
                SELECT FROM charge JOIN batch ON batch.id = batch_id
                WHERE service_id = CASE WHEN used.kind = 'service' THEN used.id::uuid END
                  AND status = 'finalised'))
        ORDER BY kind, label, used.id, e.id`,
  );
}
