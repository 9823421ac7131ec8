import type { Person, Waiver } from '@preprocessor/contracts';
import {
  BatchTypeRow,
  type Database,
  inTransaction,
  json,
  query,
  sql,
  type Transaction,
} from '@preprocessor/database';
import { periodName, periodOf } from '@preprocessor/pricing';
import { type Happening, recordEvents } from '../audit/record-event';
import { lockLedger } from '../batch/locks';
import { dateIn, loadOrganisation } from '../organisation';
import { accountsFor } from '../periods/accounts';
import { findObstacles } from '../periods/obstacles';
import { loadPeriods, loadUsedPeriodsBefore } from '../periods/periods';
import { listed } from '../phrases';
import { conflict, found, invalidField, Refusal } from '../refusal';
import { repriceOpenBatches } from '../repricing/reprice-open-batches';

/** Under the ledger's lock, so a batch that is posting either is in before a close or posts after it. */
function changePeriod(
  db: Database,
  actor: Person,
  period: string,
  from: 'open' | 'closed' | 'never-closed',
  change: (tx: Transaction) => Promise<Happening>,
) {
  return inTransaction(db, async (tx) => {
    await lockLedger(tx);

    const isClosed =
      from === 'never-closed'
        ? (await query(tx, sql`SELECT FROM closed_period WHERE period = ${period}`)).length > 0
        : (await loadPeriods(tx)).isClosed(period);
    const status = isClosed ? 'closed' : 'open';
    if (isClosed !== (from === 'closed'))
      throw conflict(`period-${status}`, `${periodName(period)} is ${status}.`);

    const happening = await change(tx);
    await recordEvents(tx, actor, [
      { subjectKind: 'period', subjectId: period, revision: null, ...happening },
    ]);

    // Which months are caught up depends on which are closed or waived.
    await repriceOpenBatches(
      tx,
      sql`input = 'automatic-stored'`,
      happening.summary.replace(/\..*/, ''),
    );
  });
}

/** A period that counts as closed because a later one is may still be closed in its own right. */
export const closePeriod = (db: Database, actor: Person, period: string) =>
  changePeriod(db, actor, period, 'never-closed', async (tx) => {
    const obstacles = (await loadPeriods(tx)).isClosed(period)
      ? []
      : await findObstacles(tx, period);
    const errors = obstacles.map(({ kind, message }) => ({
      field: kind,
      message,
    }));
    if (errors.length > 0) {
      const causes = errors
        .slice(0, 10)
        .map(({ message }) => message)
        .join(' ');
      throw new Refusal(
        'conflict',
        'obstacles',
        `${periodName(period)} cannot be closed yet. ${causes}`,
        errors,
      );
    }

    const used = await loadUsedPeriodsBefore(tx, period);
    await query(
      tx,
      sql`DELETE FROM open_period WHERE period <= ${period} AND period <> ALL(${used})`,
    );
    await query(
      tx,
      sql`INSERT INTO open_period (period) SELECT unnest(${used}::text[]) ON CONFLICT DO NOTHING`,
    );
    await query(
      tx,
      sql`INSERT INTO closed_period (period, closed_by, accounts)
          VALUES (${period}, ${actor.id}, ${json(await accountsFor(tx, period))})`,
    );
    const left = used.length > 0 ? `. Still open before it: ${listed(used.map(periodName))}` : '';
    return { action: 'closed', summary: `Closed ${periodName(period)}${left}` };
  });

export const reopenPeriod = (db: Database, actor: Person, period: string, reason: string) =>
  changePeriod(db, actor, period, 'closed', async (tx) => {
    await query(tx, sql`DELETE FROM closed_period WHERE period = ${period}`);

    // With no mark left, the periods that were closed only by a mistyped year open again too.
    const today = dateIn((await loadOrganisation(tx)).timeZone);
    if (period <= periodOf(today) || (await loadPeriods(tx)).isClosed(period)) {
      await query(tx, sql`INSERT INTO open_period (period, reopened) VALUES (${period}, true)`);
    }

    return { action: 'reopened', summary: `Reopened ${periodName(period)}`, comment: reason };
  });

export const waiveInput = (
  db: Database,
  actor: Person,
  period: string,
  { batchType, reason }: Waiver,
) =>
  changePeriod(db, actor, period, 'open', async (tx) => {
    const obstacles = await findObstacles(tx, period);
    if (!obstacles.some((it) => it.kind === 'missing-input' && it.batchType === batchType)) {
      throw invalidField('batchType', `${batchType} is not missing from ${periodName(period)}.`);
    }

    await query(
      tx,
      sql`INSERT INTO waiver (period, batch_type, reason, user_id)
          VALUES (${period}, ${batchType}, ${reason}, ${actor.id})`,
    );
    const { name } = await tx.findOneByOrFail(BatchTypeRow, { code: batchType });
    return {
      action: 'waived',
      summary: `Waived ${name} for ${periodName(period)}`,
      comment: reason,
    };
  });

export const withdrawWaiver = (db: Database, actor: Person, period: string, batchType: string) =>
  changePeriod(db, actor, period, 'open', async (tx) => {
    const [waived] = await query<{ name: string }>(
      tx,
      sql`DELETE FROM waiver USING batch_type t
          WHERE t.code = batch_type AND period = ${period} AND batch_type = ${batchType} RETURNING t.name`,
    );
    return {
      action: 'waiver-withdrawn',
      summary: `Withdrew the waiver of ${found(waived, 'waiver').name} for ${periodName(period)}`,
    };
  });
