import { query, sql, Sql } from '@preprocessor/database';
import { groupBy } from '@preprocessor/pricing';
import { isInput } from '../periods/is-input';
import { listed } from '../phrases';
import type { BatchFacts, Check } from './check';

const KINDS = [
  'supplier',
  'batch-type',
  'format',
  'service',
  'service-type',
  'rate-plan',
  'price-rule',
];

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
export const setupChanged: Check = async (facts) => {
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

function loadChanges({ db, batch, type, tally }: BatchFacts) {
  const isCharged = (id: Sql) => sql`
    EXISTS (SELECT FROM charge WHERE service_id = ${id} AND batch_id = ${batch.id} OFFSET 0)`;

  return query<Change>(
    db,
    sql`WITH last AS (
          SELECT max(finalised_at) AS at FROM batch
          WHERE batch_type = ${type.code} AND ${isInput()}
        ), events AS (
          SELECT id, subject_kind, subject_id, action, actor_id, at FROM audit_event
          WHERE at > (SELECT at FROM last) AND subject_kind = ANY(${KINDS})
          UNION
          SELECT e.* FROM app_user u, LATERAL (
            SELECT id, subject_kind, subject_id, action, actor_id, at FROM audit_event
            WHERE actor_id = u.id AND subject_kind = ANY(${KINDS}) OFFSET 0) AS e
          WHERE NOT 'admin' = ANY(u.roles) AND ((SELECT at FROM last) IS NULL OR subject_kind = 'service')
        ), news AS (
          SELECT e.id, subject_kind AS kind, subject_id, action, u.name AS by, e.at > last.at AS recent
          FROM last, events e JOIN app_user u ON u.id = e.actor_id
        ), used (kind, subject_id, label) AS (
          SELECT 'supplier', code, name FROM supplier WHERE code = ${batch.supplier}
          UNION ALL SELECT 'batch-type', code, name FROM batch_type WHERE code = ${type.code}
          UNION ALL SELECT 'format', code, name FROM format WHERE code = ${type.format}
          UNION ALL SELECT 'service', id::text, identifier FROM service
                    WHERE id = ANY(ARRAY(SELECT subject_id::uuid FROM news WHERE kind = 'service'))
                      AND ${isCharged(sql`service.id`)}
          UNION ALL SELECT 'service-type', code, name FROM service_type WHERE code = ANY(${tally.serviceTypes})
          UNION ALL SELECT 'rate-plan', code, name FROM rate_plan WHERE code = ANY(${tally.ratePlans})
          UNION ALL SELECT 'price-rule', id::text, 'to ' || name FROM price_rule JOIN rate_plan ON code = rate_plan
                    WHERE id = ANY(ARRAY(SELECT subject_id::uuid FROM news WHERE kind = 'price-rule'))
                      AND (service_type = ANY(${tally.serviceTypes}) OR ${isCharged(sql`price_rule.service`)}))
        SELECT DISTINCT ON (kind, label, subject_id)
               replace(kind, '-', ' ') AS noun, label, action = 'added' AS added, by
        FROM news JOIN used USING (kind, subject_id)
        -- A keyer's service is news until it is first billed, however long ago it was added.
        WHERE recent IS NOT FALSE OR NOT EXISTS (
          SELECT FROM charge JOIN batch ON batch.id = batch_id
          WHERE service_id = CASE WHEN news.kind = 'service' THEN subject_id::uuid END
            AND status = 'finalised' AND input <> 'accrual')
        ORDER BY kind, label, subject_id, news.id`,
  );
}
