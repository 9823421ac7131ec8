import { randomUUID } from 'node:crypto';
import type { DeliveredExport, Page, PageQuery, Person } from '@preprocessor/contracts';
import {
  type Database,
  inTransaction,
  lock,
  query,
  queryOne,
  sql,
  type Transaction,
} from '@preprocessor/database';
import { type Happening, recordEvents } from '../audit/record-event';
import { notifyOfExport } from '../batch/notices';
import { paged } from '../paging';
import { conflict, found } from '../refusal';
import { loadDestination } from './destination';
import { type Attempt, DISPATCH_FIELDS, endUnsent, noteSent, queueDispatches } from './dispatches';

/** Each row `export` with its deliveries. */
const EXPORTS = sql`
  SELECT number AS "sortKey", number,
         (SELECT coalesce(json_agg(delivery ORDER BY sequence DESC), '[]')
          FROM export_delivery d JOIN dispatch USING (id),
               LATERAL (SELECT ${DISPATCH_FIELDS}, place) AS delivery
          WHERE d.number = export.number) AS deliveries
  FROM export`;

export const listDeliveries = (db: Database, page: PageQuery): Promise<Page<DeliveredExport>> =>
  paged(db, page, EXPORTS, { descending: true });

/** False if there is no destination, and so nothing to do. */
export async function queueDelivery(
  tx: Transaction,
  number: number,
  actor: Person | null = null,
): Promise<boolean> {
  if ((await loadDestination(tx)).destination === null) return false;

  const id = randomUUID();
  await queueDispatches(tx, 'delivery', actor, [id]);
  await query(
    tx,
    sql`INSERT INTO export_delivery (id, number, sequence)
        SELECT ${id}, ${number}::int, count(*) + 1 FROM export_delivery WHERE number = ${number}`,
  );
  return true;
}

export const requestDelivery = (
  db: Database,
  actor: Person,
  number: number,
  deliveriesSeen: number,
) =>
  inTransaction(db, async (tx) => {
    await lock(tx, `deliveries ${number}`);

    const [made] = await query<DeliveredExport>(tx, sql`${EXPORTS} WHERE number = ${number}`);
    const { deliveries } = found(made, 'export');
    if (deliveries[0]?.status === 'sending')
      throw conflict('being-delivered', `Export ${number} is already being delivered.`);
    if (deliveries.length !== deliveriesSeen)
      throw conflict(
        'stale-deliveries',
        `The deliveries of export ${number} have changed. Look at them again first.`,
      );

    if (!(await queueDelivery(tx, number, actor)))
      throw conflict('no-destination', 'Exports have no destination. An admin sets one up.');

    const summary = `Asked to deliver export ${number}${deliveriesSeen > 0 ? ' again' : ''}`;
    await record(tx, actor, number, { action: 'delivery-requested', summary });
  });

/** Notes where an attempt is taking the file. */
export async function noteDeliveryPlace(db: Database, id: string, place: string): Promise<void> {
  await query(db, sql`UPDATE export_delivery SET place = ${place} WHERE id = ${id}`);
}

export const findDelivery = (
  db: Database,
  id: string,
): Promise<{ number: number; place: string | null }> =>
  queryOne(db, sql`SELECT number, place FROM export_delivery WHERE id = ${id}`);

export const noteDelivered = (db: Database, attempt: Attempt) =>
  inTransaction(db, async (tx) => {
    if (!(await noteSent(tx, attempt))) return;

    const { number, place } = await findDelivery(tx, attempt.id);
    await record(tx, null, number, {
      action: 'delivered',
      summary: `Delivered export ${number}`,
      comment: place,
    });
  });

export const giveUpDelivery = (db: Database, id: string, failure: string) =>
  inTransaction(db, async (tx) => {
    const status = await endUnsent(tx, id, failure);
    if (!status) return;

    const { number } = await findDelivery(tx, id);
    const summary = `Export ${number} ${status === 'failed' ? 'could not be' : 'may or may not have been'} delivered`;
    await record(tx, null, number, { action: 'not-delivered', summary, comment: failure });
    await notifyOfExport(tx, number, `${summary}. ${failure}`);
  });

const record = (tx: Transaction, actor: Person | null, number: number, happening: Happening) =>
  recordEvents(tx, actor, [
    { subjectKind: 'export', subjectId: String(number), revision: null, ...happening },
  ]);
