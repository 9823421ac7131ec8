import {
  type Dispute,
  DISPUTE_AGES,
  type DisputeDetail,
  type DisputeQuery,
  type HistoryEvent,
  type Page,
  type PageQuery,
  type Settlement,
} from '@preprocessor/contracts';
import { Database, inSnapshot, query, sql, Sql, when } from '@preprocessor/database';
import { historyOf, personOf } from '../audit/history';
import { CHARGE_NAME } from '../charges/withheld';
import { dateIn, loadOrganisation } from '../organisation';
import { paged } from '../paging';
import { found } from '../refusal';
import { linkTo } from './batch-list';

const AGE_DAYS = sql`extract(day FROM now() - d.raised_at)::int`;

/** The place in `DISPUTE_AGES` of the row `d`. */
export const AGE_BAND = sql`width_bucket(${AGE_DAYS}, ARRAY[31, 61, 91])`;

/** A condition on the rows `d` and `follow_up`. */
async function followUpDue(db: Database): Promise<Sql> {
  const today = dateIn((await loadOrganisation(db)).timeZone);
  return sql`coalesce(follow_up.due_on <= ${today} AND d.status IN ('pending', 'open'), false)`;
}

/** The disputes of which a condition on the row `d`, of `dispute_balance`, holds, ready to be paged. */
const disputesWhere = (condition: Sql, sortKey: Sql, isDue: Sql) => sql`
  SELECT ${sortKey} AS "sortKey", d.id, d.number, d.status, d.supplier, supplier.name AS "supplierName",
         ${linkTo(sql`d.batch_id`)} AS batch, ${linkTo(sql`d.opened_by`)} AS "openedBy",
         coalesce(bill.invoice ->> 'number', (
           SELECT min(stated_invoice ->> 'number') FROM line_set WHERE batch_id = bill.id AND NOT removed)) AS "invoiceNumber",
         (SELECT c.id FROM charge c
          WHERE c.batch_id = bill.id AND c.charge_type = d.charge_type AND kind IN ('charge', 'withheld')
            AND coalesce(c.for_period, bill.period) = d.for_period
            AND (c.service_id = d.service_id OR d.service_id IS NULL AND c.service_id IS NULL AND c.service = d.service)
          LIMIT 1) AS charge,
         ${CHARGE_NAME(sql`d`)}, d.line, d.amount, credited, charged, written_off AS "writtenOff", outstanding,
         d.reason, to_json(raised_at) AS "raisedAt", ${personOf(sql`d.user_id`)} AS "raisedBy",
         ${AGE_DAYS} AS "ageDays", follow_up.reference, follow_up.due_on AS "followUpOn", ${isDue} AS "followUpDue"
  FROM dispute_balance d JOIN batch bill ON bill.id = d.batch_id JOIN supplier ON supplier.code = d.supplier
  LEFT JOIN dispute_follow_up follow_up ON follow_up.dispute_id = d.id
  WHERE ${condition}`;

const MOST_LISTED = 5000;

export async function loadDisputes(db: Database, condition: Sql): Promise<Dispute[]> {
  const listed = disputesWhere(condition, sql`d.number`, await followUpDue(db));
  return (await paged<Dispute>(db, { limit: MOST_LISTED }, listed)).items;
}

export const findDisputes = (db: Database, ids: string[]): Promise<Dispute[]> =>
  loadDisputes(db, sql`d.id = ANY(${ids})`);

/** Each is text of a fixed width, which the dispute's number makes unique. */
const SORT_KEYS = {
  age: sql`to_char(raised_at AT TIME ZONE 'UTC', 'YYYYMMDDHH24MISSUS')`,
  amount: sql`lpad(round(outstanding, 2)::text, 30, '0') || lpad(round(d.amount, 2)::text, 30, '0')`,
};

export async function listDisputes(db: Database, filter: DisputeQuery): Promise<Page<Dispute>> {
  const { status, supplier, serviceId, age, order = 'age' } = filter;
  const isDue = await followUpDue(db);

  const wanted = sql`${status ? sql`d.status = ${status}` : sql`d.status <> 'void'`}
    AND ${when(supplier, sql`d.supplier = ${supplier}`)}
    AND ${when(serviceId, sql`d.service_id = ${serviceId}`)}
    AND ${when(age, sql`${AGE_BAND} = ${age && DISPUTE_AGES.indexOf(age)}`)}
    AND ${when(filter.followUpDue, sql`${isDue} = ${filter.followUpDue}`)}`;
  const sortKey = sql`(${SORT_KEYS[order]} || lpad(d.number::text, 10, '0')) COLLATE "C"`;

  return paged(db, filter, disputesWhere(wanted, sortKey, isDue), {
    by: 'text',
    descending: order === 'amount',
  });
}

export async function disputeHistory(
  db: Database,
  id: string,
  page: PageQuery,
): Promise<Page<HistoryEvent>> {
  found((await findDisputes(db, [id]))[0], 'dispute');
  return historyOf(db, { kind: 'dispute', id }, page);
}

/** `condition` is on the row `s`. */
export const loadSettlements = (db: Database, condition: Sql): Promise<Settlement[]> =>
  query(
    db,
    sql`SELECT s.id, json_build_object('id', d.id, 'number', d.number) AS dispute, outcome, s.amount,
               CASE WHEN NOT b.live THEN 'void' WHEN b.open THEN 'pending' ELSE 'posted' END AS status,
               ${linkTo(sql`b.id`)} AS batch, s.service, s.charge_type AS "chargeType", s.reason,
               ${personOf(sql`s.user_id`)} AS by
        FROM dispute_settlement s JOIN dispute d ON d.id = s.dispute_id JOIN batch b ON b.id = s.batch_id
        WHERE ${condition} ORDER BY s.created_at`,
  );

export function findDispute(db: Database, id: string): Promise<DisputeDetail> {
  return inSnapshot(db, async (tx) => ({
    ...found((await findDisputes(tx, [id]))[0], 'dispute'),
    settlements: await loadSettlements(tx, sql`s.dispute_id = ${id}`),
  }));
}
