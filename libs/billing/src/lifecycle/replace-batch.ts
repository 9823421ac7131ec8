import { isAutomatic, isManual, isOpen, type Person } from '@preprocessor/contracts';
import {
  type BatchRow,
  type Database,
  LineSetRow,
  lock,
  query,
  sql,
  type Transaction,
} from '@preprocessor/database';
import { recordOnBatch } from '../audit/record-event';
import { batchTypeOf } from '../batch/batch-type-of';
import { noteEditor } from '../batch/editors';
import { hasInput } from '../batch/has-input';
import { loadLiveChain } from '../batch/replacement-chain';
import { moveTo } from '../batch/statuses';
import { actOnBatch, changeBatch } from '../batch/with-batch';
import { copyDisputes } from '../disputes/add-disputes';
import { keyInvoice } from '../keying/key-invoice';
import { keyLines } from '../keying/key-lines';
import { loadLineSets } from '../lines/line-sets';
import { conflict } from '../refusal';
import { priceAndCheck } from '../repricing/price-and-check';
import { openBatch, openCreditNote, requireNoLiveBatch } from './start-batch';

/** Opens a batch filled in from one that is undone, so that only what was wrong is keyed again. */
export function replaceBatch(db: Database, actor: Person, id: string): Promise<string> {
  return actOnBatch(db, id, async (tx, old) => {
    // Two people may be replacing different batches of one chain.
    await lock(tx, `replace ${old.batchType} ${old.period}`);
    await requireReplaceable(tx, old);

    const type = await batchTypeOf(tx, old);
    if (isAutomatic(type.input)) await requireNoLiveBatch(tx, type, old.period);
    const open = old.creditNote ? openCreditNote : openBatch;
    const freshId = await open(tx, actor, type, { period: old.period, replacesId: id });

    await changeBatch(tx, freshId, async (_, fresh) => {
      await fillIn(tx, fresh, old);
      await noteEditor(tx, freshId, actor);

      const action = 'replaced';
      await recordOnBatch(tx, old, actor, {
        action,
        summary: `Opened batch ${fresh.number} to replace it`,
      });
      await recordOnBatch(tx, fresh, actor, {
        action,
        summary: `Filled in from batch ${old.number}`,
      });
    });
    return freshId;
  });
}

async function requireReplaceable(tx: Transaction, old: BatchRow) {
  if (old.rebill)
    throw conflict('is-rebill', 'A re-bill has no input to replace. Ask for another.');

  if (!old.reversesId && !hasInput(old))
    throw conflict('no-input', 'This batch has no input to replace. Ask for another like it.');

  const replacement = (await loadLiveChain(tx, old)).find(({ isEarlier }) => !isEarlier);
  if (replacement)
    throw conflict('already-replaced', `Batch ${replacement.number} already replaces this one.`);

  const reversals = await query(tx, sql`SELECT FROM batch WHERE live AND reverses_id = ${old.id}`);

  if (isAutomatic(old.input) && old.reversedById === null && reversals.length > 0) {
    throw conflict(
      'wrong-status',
      'An automatic batch can be replaced once its reversal is finalised.',
    );
  }
  if (
    old.reversesId ||
    isOpen(old.status) ||
    (old.status === 'finalised' && reversals.length === 0)
  ) {
    throw conflict(
      'wrong-status',
      'Only a batch that is reversed, rejected or cancelled can be replaced.',
    );
  }
}

async function fillIn(tx: Transaction, fresh: BatchRow, old: BatchRow) {
  const sets = await loadLineSets(tx, old.id);
  const keyed = sets.find(({ kind }) => kind === 'keyed');
  const lines = keyed?.keyedLines ?? [];

  if (old.invoiceKeyed) await keyInvoice(tx, fresh, old.invoice);
  fresh.fields = old.fields;
  await keyLines(
    tx,
    fresh,
    isManual(fresh.input) ? { lines, linesIncludeTax: keyed?.includesTax } : { adjustments: lines },
  );
  await copyKeyersWork(tx, old.id, fresh.id);
  await copyDisputes(tx, old.id, fresh.id);

  // A database is pulled afresh. Files are read with the same format, so that each correction meets its line.
  for (const set of fresh.input === 'automatic-database' ? [] : sets) {
    if (set.kind !== 'file') continue;

    await copyFile(tx, set, fresh.id);
    moveTo(fresh, 'importing');
  }
  if (fresh.status === 'keying') await priceAndCheck(tx, fresh);
}

async function copyFile(tx: Transaction, set: LineSetRow, batchId: string) {
  const { kind, name, sha256, format, formatVersion, formatDefinition } = set;
  const copy = await tx.save(LineSetRow, {
    batchId,
    kind,
    name,
    sha256,
    format,
    formatVersion,
    formatDefinition,
  });

  await query(
    tx,
    sql`INSERT INTO line_change (set_id, ordinal, action, corrected, reason, user_id)
        SELECT ${copy.id}, ordinal, action, corrected, reason, user_id
        FROM line_change WHERE set_id = ${set.id}`,
  );
}

/** Those whose work is carried over may not approve the new batch either. */
const copyKeyersWork = (tx: Transaction, from: string, to: string) =>
  query(
    tx,
    sql`WITH scans AS (
          INSERT INTO attachment (batch_id, sha256, name, media_type)
          SELECT ${to}::uuid, sha256, name, media_type FROM attachment WHERE batch_id = ${from} AND NOT removed
        ), exclusions AS (
          INSERT INTO service_exclusion (batch_id, identifier, reason, user_id)
          SELECT ${to}::uuid, identifier, reason, user_id FROM service_exclusion WHERE batch_id = ${from})
        INSERT INTO batch_editor (batch_id, user_id)
        SELECT ${to}::uuid, user_id FROM batch_editor WHERE batch_id = ${from} ON CONFLICT DO NOTHING`,
  );
