import type { BatchLink } from '@preprocessor/contracts';
import { query, sql, type BatchRow, type Database } from '@preprocessor/database';
import { invoiceKeyOf } from '../keying/key-invoice';
import type { Check } from './check';

/** The live batch that had this supplier's invoice number first, or has posted it. */
export async function findEarlierUse(db: Database, batch: BatchRow, number: string) {
  const key = invoiceKeyOf(number);
  const since = key === batch.invoiceKey ? batch.invoiceKeyedAt : null;

  const [other] = await query<BatchLink>(
    db,
    sql`SELECT id, number FROM batch
        WHERE supplier = ${batch.supplier} AND invoice_key = ${key} AND live AND id <> ${batch.id}
          AND (status = 'finalised'
               OR (invoice_keyed_at, number) < (coalesce(${since}::timestamptz, 'infinity'), ${batch.number}))
        ORDER BY invoice_keyed_at, number LIMIT 1`,
  );
  return other ?? null;
}

export const duplicateInvoice: Check = async ({ db, batch }) => {
  const otherBatch = batch.invoice && (await findEarlierUse(db, batch, batch.invoice.number));
  if (!batch.invoice || !otherBatch) return [];

  return [
    {
      severity: 'error',
      code: 'duplicate-invoice',
      key: otherBatch.id,
      message: `This supplier's invoice ${batch.invoice.number} is already in batch ${otherBatch.number}.`,
      field: 'invoice.number',
      otherBatch,
      amount: batch.totals.cost,
      overridable: true,
    },
  ];
};
