import type {
  Dispute,
  DisputeDetail,
  DisputeQuery,
  Page,
  Settlement,
} from '@preprocessor/contracts';
import { Database, inSnapshot, query, sql, Sql, when } from '@preprocessor/database';
import { personOf } from '../audit/history';
import { CHARGE_NAME } from '../charges/withheld';
import { paged } from '../paging';
import { found } from '../refusal';
import { linkTo } from './batch-list';
/** The disputes of which a condition on the row `d`, of `dispute_balance`, holds, ready to be paged. */
const disputesWhere = (condition: Sql) => sql`
  SELECT d.number AS "sortKey", d.id, d.number, d.status, d.supplier, supplier.name AS "supplierName",
         ${linkTo(sql`d.batch_id`)} AS batch, ${linkTo(sql`d.opened_by`)} AS "openedBy",
         coalesce(bill.invoice ->> 'number', (
           SELECT min(stated_invoice ->> 'number') FROM line_set WHERE batch_id = bill.id AND NOT removed)) AS "invoiceNumber",
         (SELECT c.id FROM charge c
          WHERE c.batch_id = bill.id AND c.charge_type = d.charge_type AND kind IN ('charge', 'withheld')
            AND coalesce(c.for_period, bill.period) = d.for_period
            AND (c.service_id = d.service_id OR d.service_id IS NULL AND c.service_id IS NULL AND c.service = d.service)
          LIMIT 1) AS charge,
         ${CHARGE_NAME(sql`d`)}, d.line, d.amount, credited, charged, written_off AS "writtenOff", outstanding,
         d.reason, to_json(raised_at) AS "raisedAt", ${personOf(sql`d.user_id`)} AS "raisedBy"
  FROM dispute_balance d JOIN batch bill ON bill.id = d.batch_id JOIN supplier ON supplier.code = d.supplier
  WHERE ${condition}`;

const MOST_LISTED = 5000;

export const loadDisputes = async (db: Database, condition: Sql): Promise<Dispute[]> =>
  (await paged<Dispute>(db, { limit: MOST_LISTED }, disputesWhere(condition))).items;

export const findDisputes = (db: Database, ids: string[]): Promise<Dispute[]> =>
  loadDisputes(db, sql`d.id = ANY(${ids})`);

export function listDisputes(db: Database, filter: DisputeQuery): Promise<Page<Dispute>> {
  const { status, supplier, serviceId } = filter;

  return paged(
    db,
    filter,
    disputesWhere(sql`${status ? sql`d.status = ${status}` : sql`d.status <> 'void'`}
      AND ${when(supplier, sql`d.supplier = ${supplier}`)} AND ${when(serviceId, sql`d.service_id = ${serviceId}`)}`),
  );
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
