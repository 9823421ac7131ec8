import type { Person, Waiver } from '@preprocessor/contracts';
import {
  BatchTypeRow,
  inTransaction,
  json,
  query,
  sql,
  type Database,
} from '@preprocessor/database';
import { periodName } from '@preprocessor/pricing';
import { recordEvents, type Happening } from '../audit/record-event';
import { lockLedger } from '../lifecycle/locks';
import { conflict, found, invalidField, Refusal } from '../refusal';
import { accountsFor } from './accounts';
import { findObstacles } from './obstacles';

/** Under the ledger's lock, so a batch that is posting either is in before a close or posts after it. */
function changePeriod(
  db: Database,
  actor: Person,
  period: string,
  from: 'open' | 'closed',
  change: (tx: Database) => Promise<Happening>,
) {
  return inTransaction(db, async (tx) => {
    await lockLedger(tx);

    const closed = await query(tx, sql`SELECT FROM closed_period WHERE period = ${period}`);
    const status = closed.length > 0 ? 'closed' : 'open';
    if (status !== from) throw conflict(`period-${status}`, `${periodName(period)} is ${status}.`);

    await recordEvents(tx, actor, [
      { subjectKind: 'period', subjectId: period, revision: null, ...(await change(tx)) },
    ]);
  });
}

export const closePeriod = (db: Database, actor: Person, period: string) =>
  changePeriod(db, actor, period, 'open', async (tx) => {
    const errors = (await findObstacles(tx, period)).map(({ kind, message }) => ({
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

    await query(
      tx,
      sql`INSERT INTO closed_period (period, closed_by, accounts)
          VALUES (${period}, ${actor.id}, ${json(await accountsFor(tx, period))})`,
    );
    return { action: 'closed', summary: `Closed ${periodName(period)}` };
  });

export const reopenPeriod = (db: Database, actor: Person, period: string, reason: string) =>
  changePeriod(db, actor, period, 'closed', async (tx) => {
    await query(tx, sql`DELETE FROM closed_period WHERE period = ${period}`);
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
