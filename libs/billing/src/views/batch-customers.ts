import type { CustomerTotals, Page, PageQuery } from '@preprocessor/contracts';
import { type BatchRow, type Database, sql } from '@preprocessor/database';
import { paged } from '../paging';

/** From the charges' shares, which an open batch has too, and which become its ledger entries. */
export const totalByCustomer = (
  db: Database,
  batch: BatchRow,
  page: PageQuery,
): Promise<Page<CustomerTotals>> =>
  paged(
    db,
    page,
    sql`SELECT name || ' ' || code AS "sortKey", name AS "customerName", totals.*, revenue - cost AS margin
        FROM (SELECT share.customer, count(DISTINCT c.id)::int AS charges, sum(share.cost) AS cost,
                     sum(share.revenue) AS revenue, sum(share.tax) AS tax
              FROM charge c,
                   json_to_recordset(c.shares) AS share (customer text, cost numeric, revenue numeric, tax numeric)
              WHERE c.batch_id = ${batch.id} GROUP BY 1) AS totals
        JOIN customer ON code = totals.customer`,
    { by: 'text' },
  );
