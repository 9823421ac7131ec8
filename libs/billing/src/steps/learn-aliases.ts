import { identifierSchema, MOST_ALIASES } from '@preprocessor/contracts';
import { type BatchRow, json, query, sql, type Transaction } from '@preprocessor/database';
import { groupBy } from '@preprocessor/pricing';
import { changesBetween } from '../audit/changes-between';
import { recordEvents } from '../audit/record-event';
import type { BatchInput } from '../charges/batch-input';
import { loadFrame } from '../charges/frame';
import { doubtfulSpellings } from '../checks/loose-match';
import { listed } from '../phrases';
import { HAS_INEXACT_SPELLING } from '../sections/reads';
import { inputsOf } from '../sections/section-table';

/**
 * Keeps as aliases the spellings that a finalised batch was warned of, and says whether there were
 * any. Needs `lockLedger`, which keeps out every other writer of aliases.
 */
export async function learnAliases(tx: Transaction, batch: BatchRow): Promise<boolean> {
  const warned = await query(
    tx,
    sql`SELECT FROM problem WHERE batch_id = ${batch.id} AND code = 'loose-match' LIMIT 1`,
  );
  if (warned.length === 0) return false;

  for await (const input of inputsOf(tx, await loadFrame(tx, batch), HAS_INEXACT_SPELLING))
    await learnFrom(tx, input);
  return true;
}

async function learnFrom(tx: Transaction, input: BatchInput): Promise<void> {
  const { batch } = input;
  const spellings = groupBy(doubtfulSpellings(input), ({ service }) => service.id);
  const services = await query<{ id: string; revision: number; aliases: string[] }>(
    tx,
    sql`SELECT id, revision, ARRAY(SELECT alias FROM service_alias WHERE service_id = id) AS aliases
        FROM service WHERE id = ANY(${[...spellings.keys()]})`,
  );

  const taught = services.flatMap((service) => {
    const names = (spellings.get(service.id) ?? []).flatMap(
      ({ spelled }) => identifierSchema.safeParse(spelled).data ?? [],
    );
    const added = [...new Set(names)].slice(0, Math.max(0, MOST_ALIASES - service.aliases.length));
    return added.length > 0 ? { ...service, added } : [];
  });

  await query(
    tx,
    sql`WITH revised AS (
          UPDATE service SET revision = revision + 1
          FROM jsonb_to_recordset(${json(taught)}) AS taught (id uuid, added text[])
          WHERE service.id = taught.id RETURNING service.id, supplier, added)
        INSERT INTO service_alias (service_id, supplier, alias)
        SELECT id, supplier, unnest(added) FROM revised`,
  );
  await recordEvents(
    tx,
    null,
    taught.map(({ id, revision, aliases, added }) => ({
      subjectKind: 'service',
      subjectId: id,
      revision: revision + 1,
      action: 'changed',
      summary: `Learnt the spelling ${listed(added)} from batch ${batch.number}`,
      changes: changesBetween(describeAliases(aliases), describeAliases([...aliases, ...added])),
    })),
  );
}

export const describeAliases = (aliases: string[]) => ({
  'Also known as': aliases.toSorted().join(', ') || null,
});
