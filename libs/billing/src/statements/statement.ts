import {
  CustomerRow,
  type Database,
  inSnapshot,
  queryOne,
  sql,
  type Sql,
} from '@preprocessor/database';
import { dateIn } from '../organisation';
import { accountsFor } from '../periods/accounts';
import { loadPeriods } from '../periods/periods';
import { found } from '../refusal';

/** Whose statement it is, and which postings it covers. */
export interface Statement {
  /** For its files. */
  name: string;
  period: string;
  customer: { code: string; name: string; abn: string | null };
  organisation: string;
  currency: string;
  taxName: string;
  isDraft: boolean;
  /** The day that the period closed, or for a draft today. */
  date: string;
  /** Later postings are left out, so that its parts agree however long it takes to read. */
  lastPosting: number;
}

interface Letterhead extends Pick<Statement, 'organisation' | 'currency' | 'lastPosting'> {
  timeZone: string;
  customer: Omit<Statement['customer'], 'code'> | null;
}

/** A closed period's statement is as things stood at the close, whatever happens later. */
export const openStatement = (db: Database, period: string, code: string): Promise<Statement> =>
  inSnapshot(db, async (tx) => {
    const { name, abn } = found(await tx.findOneBy(CustomerRow, { code }), 'customer');
    const isDraft = !(await loadPeriods(tx)).isClosed(period);

    // A period with no close of its own was closed by the next.
    const { letterhead, closedAt } = await queryOne<{
      letterhead: Letterhead;
      closedAt: Date | null;
    }>(
      tx,
      sql`WITH closing AS (
            SELECT * FROM closed_period WHERE period >= ${period} AND NOT ${isDraft}
            ORDER BY period LIMIT 1)
          SELECT (stated - 'customers')
                   || jsonb_build_object('customer', stated -> 'customers' -> ${code}::text) AS letterhead,
                 (SELECT closed_at FROM closing) AS "closedAt"
          FROM coalesce((SELECT letterhead FROM closing), current_letterhead()) AS stated`,
    );
    const { timeZone, customer, ...stated } = letterhead;

    return {
      ...stated,
      name: `statement-${code}-${period}`,
      period,
      customer: { code, ...(customer ?? { name, abn }) },
      taxName: (await accountsFor(tx, period)).taxName,
      isDraft,
      date: dateIn(timeZone, closedAt ?? new Date()),
    };
  });

/**
 * The statement's ledger entries, each with its charge's kind, terms and sources. One is `undone` if it is of
 * a batch that was both posted and reversed in the period, or is the reversal of one.
 */
export const entriesOn = ({ period, customer, lastPosting }: Statement): Sql => sql`(
  WITH posted AS (
    SELECT id, reverses_id FROM batch WHERE posted_period = ${period} AND posting <= ${lastPosting})
  SELECT e.*, c.kind, c.terms, c.sources, c.rate_plan_name,
         coalesce(e.corrects_id, b.reverses_id, e.batch_id) AS billed_by,
         e.batch_id IN (SELECT reverses_id FROM posted WHERE reverses_id IS NOT NULL)
           OR coalesce(b.reverses_id IN (SELECT id FROM posted), false) AS undone
  FROM ledger_entry e
  JOIN posted b ON b.id = e.batch_id
  JOIN charge c ON c.batch_id = e.batch_id AND c.id = e.charge_id
  WHERE e.period = ${period} AND e.customer = ${customer.code})`;
