import type { NewRebill, Person } from '@preprocessor/contracts';
import { Database, inTransaction, query, sql, type Transaction } from '@preprocessor/database';
import { periodName } from '@preprocessor/pricing';
import { recordOnBatch } from '../audit/record-event';
import { batchTypeOf } from '../batch/batch-type-of';
import { noteEditor } from '../batch/editors';
import { lockLedger } from '../batch/locks';
import { changeBatch } from '../batch/with-batch';
import { listed } from '../phrases';
import { loadOriginals, standingCharges } from '../rebills/originals';
import { priceRebill } from '../rebills/price-rebill';
import { conflict, found, invalidField } from '../refusal';
import { priceAndCheck } from '../repricing/price-and-check';
import { sendToReview } from '../tasks/hand-over';
import { findServicesById } from '../terms/find-services';
import { openBatch } from './start-batch';

/** Opens the batch that corrects some services' posted month, straight into review, and gives its id. */
export function startRebill(
  db: Database,
  actor: Person,
  { period, services, reason }: NewRebill,
): Promise<string> {
  return inTransaction(db, async (tx) => {
    await lockLedger(tx);

    const names = await requirePosted(tx, period, services);
    const rebill = { services: [...new Set(services)], reason, batchTypes: [], terms: [] };

    // A refusal comes before the batch does, so that it uses up no number.
    const { findings } = await priceRebill(tx, period, rebill.services);
    const error = findings.find(({ severity }) => severity === 'error');
    // A warning may be the reason that there is no difference.
    const warning = findings.find(({ severity }) => severity === 'warning');
    if (error) throw conflict(error.code, [error.message, warning?.message ?? []].flat().join(' '));

    const originals = await loadOriginals(tx, period, rebill.services);
    const type = await batchTypeOf(tx, found(originals[0], 'posted batch'));
    const id = await openBatch(tx, actor, type, {
      period,
      input: 'rebill',
      status: 'pricing',
      rebill,
    });
    await noteEditor(tx, id, actor);

    await changeBatch(tx, id, async (_, batch) => {
      const asked = { action: 'rebill-requested', comment: reason };

      await recordOnBatch(tx, batch, actor, {
        ...asked,
        summary: `Asked to re-bill ${listed(names)} for ${periodName(period)}`,
      });
      for (const original of originals) {
        await recordOnBatch(tx, original, actor, {
          ...asked,
          summary: `Asked to re-bill some of it, as batch ${batch.number}`,
        });
      }

      await priceAndCheck(tx, batch);
      await sendToReview(tx, batch, reason);
    });

    return id;
  });
}

/** Gives the services' identifiers. */
async function requirePosted(tx: Transaction, period: string, ids: string[]): Promise<string[]> {
  const services = await findServicesById(tx, ids);
  const rows = await query<{ id: string }>(
    tx,
    sql`SELECT DISTINCT c.service_id AS id FROM ${standingCharges(period)} AND c.service_id = ANY(${ids})`,
  );
  const posted = new Set(rows.map(({ id }) => id));

  for (const [at, id] of ids.entries()) {
    const service = services.get(id);
    if (!service) throw invalidField(`services.${at}`, `There is no service ${id}.`);
    if (!posted.has(id))
      throw invalidField(
        `services.${at}`,
        `Nothing stands posted for ${service.identifier} in ${periodName(period)}.`,
      );
  }

  return [...services.values()].map(({ identifier }) => identifier).sort();
}
