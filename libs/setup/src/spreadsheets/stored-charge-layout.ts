import type { StoredCharge, StoredChargeInput, StoredChargeQuery } from '@preprocessor/contracts';
import { parseAmount, parseDate } from '@preprocessor/formats/values';
import { groupBy } from '@preprocessor/pricing';
import { findRecords } from '../records/read-records';
import { describeStoredCharge, storedCharges } from '../stored-charges/stored-charges';
import type { Layout } from './layout';
import { requireAgreement } from './sheet-rows';

/** A charge has one row for each of its prices. */
type Row = StoredCharge & StoredCharge['prices'][number];

export const storedChargeLayout: Layout<StoredChargeInput, StoredCharge, StoredChargeQuery, Row> = {
  kind: storedCharges,
  describe: describeStoredCharge,
  rowsOf: (charge) => charge.prices.map((price) => ({ ...charge, ...price })),

  columns: [
    { heading: 'Code', field: 'code', required: true, value: (row) => row.code },
    { heading: 'Description', field: 'name', required: true, value: (row) => row.name },
    { heading: 'Batch type', field: 'batchType', required: true, value: (row) => row.batchType },
    { heading: 'Service', field: 'service', required: true, value: (row) => row.service },
    { heading: 'Charge type', field: 'chargeType', value: (row) => row.chargeType },
    { heading: 'Recurring', field: 'recurring', value: (row) => (row.recurring ? 'Yes' : 'No') },
    { heading: 'From', field: 'from', required: true, value: (row) => row.from },
    { heading: 'Price', field: 'amount', required: true, figure: true, value: (row) => row.amount },
    { heading: 'Ends', field: 'ends', value: (row) => row.ends },
    { heading: 'Service supplier', field: 'serviceSupplier', value: (row) => row.serviceSupplier },
  ],

  async recordsIn(db, sheetRows) {
    const byCode = groupBy(sheetRows, (row) => row.text('Code') ?? '');
    const existing = await findRecords(db, storedCharges, [...byCode.keys()]);

    return [...byCode].map(([code, rows]) => {
      const [row] = rows;
      requireAgreement(rows, [
        'Description',
        'Batch type',
        'Service',
        'Charge type',
        'Recurring',
        'Ends',
        'Service supplier',
      ]);

      const fields = {
        code,
        name: row.text('Description'),
        batchType: row.text('Batch type'),
        service: row.text('Service'),
        serviceSupplier: row.text('Service supplier') ?? undefined,
        chargeType: row.text('Charge type') ?? undefined,
        recurring: row.flag('Recurring'),
        prices: rows.map((each) => ({
          from: each.parsed('From', parseDate),
          amount: each.parsed('Price', parseAmount),
        })),
        ends: row.parsed('Ends', parseDate),
      };
      return { rows, label: code, fields, current: existing.get(code) };
    });
  },
};
