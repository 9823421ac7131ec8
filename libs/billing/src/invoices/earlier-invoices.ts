import type { EarlierInvoice } from '@preprocessor/contracts';
import { type BatchRow, type Database, query, sql, when } from '@preprocessor/database';

const MOST = 100;

/** The supplier's submitted manual invoices: this batch type's first, and the newest first. */
export const loadEarlierInvoices = (db: Database, batch: BatchRow, service?: string) =>
  query<EarlierInvoice>(
    db,
    sql`SELECT b.id AS batch, b.number, t.name AS "batchTypeName", b.period, b.invoice,
               s.includes_tax AS "linesIncludeTax", s.keyed_lines AS lines
        FROM batch b
        JOIN batch_type t ON t.code = b.batch_type
        JOIN line_set s ON s.batch_id = b.id AND s.kind = 'keyed' AND NOT s.removed
        WHERE b.supplier IS NOT DISTINCT FROM ${batch.supplier}
          AND b.input IN ('single-manual', 'multi-manual')
          AND b.live AND b.status <> 'keying' AND b.invoice IS NOT NULL
          AND (b.period, b.number) < (${batch.period}, ${batch.number})
          AND ${when(
            service,
            sql`EXISTS (SELECT FROM line_sum
                        WHERE set_id = s.id AND coalesce(service, t.default_service) = ${service})`,
          )}
        ORDER BY b.batch_type = ${batch.batchType} DESC, b.period DESC, b.number DESC
        LIMIT ${MOST}`,
  );
