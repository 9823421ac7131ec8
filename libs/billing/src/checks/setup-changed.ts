import { query, sql } from '@preprocessor/database';
import { groupBy } from '@preprocessor/pricing';
import { isInput } from '../periods/is-input';
import { listed } from '../phrases';
import type { Check, Facts } from './check';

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

function loadChanges({ db, batch, type }: Facts) {
  return query<Change>(
    db,
    sql`WITH last AS (
          SELECT max(finalised_at) AS at FROM batch
          WHERE batch_type = ${type.code} AND ${isInput()}
        ), news AS (
          SELECT e.id, subject_kind AS kind, subject_id, action, u.name AS by, e.at > last.at AS recent
          FROM last, audit_event e JOIN app_user u ON u.id = e.actor_id
          WHERE subject_kind = ANY(${KINDS})
            AND (e.at > last.at
                 OR NOT 'admin' = ANY(u.roles) AND (last.at IS NULL OR subject_kind = 'service'))
        ), charged AS (
          SELECT s.id, s.identifier, s.service_type, c.rate_plan
          FROM charge c JOIN service s ON s.id = c.service_id
          WHERE c.batch_id = ${batch.id} AND EXISTS (SELECT FROM news)
        ), used (kind, subject_id, label) AS (
          SELECT 'supplier', code, name FROM supplier WHERE code = ${batch.supplier}
          UNION ALL SELECT 'batch-type', code, name FROM batch_type WHERE code = ${type.code}
          UNION ALL SELECT 'format', code, name FROM format WHERE code = ${type.format}
          UNION ALL SELECT 'service', id::text, identifier FROM charged
          UNION ALL SELECT 'service-type', code, name FROM service_type
                    WHERE code IN (SELECT service_type FROM charged)
          UNION ALL SELECT 'rate-plan', code, name FROM rate_plan
                    WHERE code IN (SELECT rate_plan FROM charged)
          UNION ALL SELECT 'price-rule', id::text, 'to ' || name
                    FROM price_rule JOIN rate_plan ON code = rate_plan
                    WHERE service IN (SELECT id FROM charged)
                       OR service_type IN (SELECT service_type FROM charged))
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
