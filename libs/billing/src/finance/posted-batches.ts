import type { TaxCode } from '@preprocessor/contracts';
import { BatchRow, Database, query, sql } from '@preprocessor/database';
import { postedName } from '../periods/posted-names';
import { type Document, reopeningsBefore } from './document';

export interface Posted extends Pick<
  BatchRow,
  'id' | 'number' | 'input' | 'period' | 'invoice' | 'totals' | 'payable' | 'taxRate'
> {
  name: string;
  party: Document['party'];
  paymentDays: number;
  reverses: Pick<BatchRow, 'id' | 'number' | 'invoice'> | null;
  /** Whether a bill with one of its invoice numbers was posted before it. */
  isNumberTaken: boolean;
  reopenings: number;
}

export interface Cost {
  batchId: string;
  serviceType: string;
  name: string;
  costCentre: string | null;
  taxCode: TaxCode;
  cost: string;
}

export const loadPosted = (db: Database, period: string) =>
  query<Posted>(
    db,
    sql`SELECT b.id, b.number, b.input, b.period, b.invoice, b.totals, b.payable, b.tax_rate AS "taxRate", t.name,
               CASE WHEN b.supplier IS NOT NULL
                    THEN json_build_object('code', b.supplier, 'name', ${postedName('supplier')}) END AS party,
               coalesce((SELECT payment_days FROM supplier WHERE code = b.supplier), 0) AS "paymentDays",
               (SELECT json_build_object('id', id, 'number', number, 'invoice', invoice)
                FROM batch WHERE id = b.reverses_id) AS reverses,
               EXISTS (SELECT FROM invoice_number own JOIN invoice_number same USING (key)
                       JOIN batch other ON other.id = same.batch_id
                       WHERE own.batch_id = b.id AND other.finalised_at < b.finalised_at
                         AND (other.supplier = b.supplier OR other.posted_period = b.posted_period)) AS "isNumberTaken",
               ${reopeningsBefore(period, sql`b.id`)} AS reopenings
        FROM batch b JOIN batch_type t ON t.code = b.batch_type
        WHERE b.posted_period = ${period} AND b.input <> 'accrual'
        ORDER BY b.posting NULLS FIRST, b.finalised_at`,
  );

export const loadCosts = (db: Database, period: string) =>
  query<Cost>(
    db,
    sql`SELECT totals.*, ${postedName('service_type')} AS name
        FROM (SELECT batch_id AS "batchId", service_type AS "serviceType", cost_centre AS "costCentre",
                     tax_code AS "taxCode", sum(cost) AS cost, max(id) AS last
              FROM ledger_entry WHERE period = ${period} GROUP BY 1, 2, 3, 4) AS totals
        JOIN ledger_entry e ON e.id = last
        ORDER BY name, "serviceType", "costCentre" NULLS FIRST, "taxCode"`,
  );
