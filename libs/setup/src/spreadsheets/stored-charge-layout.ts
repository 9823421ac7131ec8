import type { StoredCharge, StoredChargeInput, StoredChargeQuery } from '@preprocessor/contracts';
import { parseAmount, parseDate } from '@preprocessor/formats/values';
import { decimal, groupBy } from '@preprocessor/pricing';
import { findRecords } from '../records/read-records';
import { describeStoredCharge, storedCharges } from '../stored-charges/stored-charges';
import type { Layout } from './layout';
import { ENDS, NAMES_A_SERVICE, STARTS } from './service-columns';
import { requireAgreement, type SheetRow } from './sheet-row';
import { loadCodeFinder, resolveServices } from './stored-charge-codes';

/** A charge has one row for each of its prices. */
type Row = StoredCharge & StoredCharge['prices'][number];

export const storedChargeLayout: Layout<StoredChargeInput, StoredCharge, StoredChargeQuery, Row> = {
  kind: storedCharges,
  describe: describeStoredCharge,
  rowsOf: (charge) => charge.prices.map((price) => ({ ...charge, ...price })),

  columns: [
    {
      heading: 'Code',
      field: 'code',
      required: true,
      isMadeUp: true,
      called: ['charge code', 'ref', 'reference'],
      value: (row) => row.code,
    },
    {
      heading: 'Description',
      field: 'name',
      required: true,
      takes: 'text',
      called: ['item', 'charge', 'charge name', 'details', 'product', 'name'],
      value: (row) => row.name,
    },
    {
      heading: 'Batch type',
      field: 'batchType',
      required: true,
      isKey: true,
      takes: 'batch-types',
      value: (row) => row.batchType,
    },
    { heading: 'Service', field: 'service', ...NAMES_A_SERVICE, value: (row) => row.service },
    {
      heading: 'Charge type',
      field: 'chargeType',
      takes: 'text',
      called: ['type', 'category'],
      value: (row) => row.chargeType,
    },
    {
      heading: 'Recurring',
      field: 'recurring',
      called: ['frequency', 'billed'],
      value: (row) => (row.recurring ? 'Yes' : 'No'),
    },
    {
      heading: 'From',
      field: 'from',
      required: true,
      takes: 'date',
      called: STARTS,
      value: (row) => row.from,
    },
    {
      heading: 'Price',
      field: 'amount',
      required: true,
      called: ['amount', 'monthly', 'per month', 'fee', 'rent', 'rental', 'rate', 'cost'],
      figure: true,
      value: (row) => row.amount,
    },
    { heading: 'Ends', field: 'ends', called: [...ENDS, 'until'], value: (row) => row.ends },
    {
      heading: 'Service supplier',
      field: 'serviceSupplier',
      takes: 'suppliers',
      called: ['supplier', 'carrier'],
      value: (row) => row.serviceSupplier,
    },
  ],

  async recordsIn(db, sheetRows, matching) {
    await resolveServices(db, sheetRows, matching);

    const codeOf = matching.isLoose
      ? await loadCodeFinder(db, sheetRows)
      : (row: SheetRow) => row.text('Code') ?? '';
    const byCode = groupBy(sheetRows, codeOf);
    const existing = await findRecords(db, storedCharges, [...byCode.keys()]);

    return [...byCode].map(([code, rows]) => {
      const [row] = rows;
      const current = existing.get(code);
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
        prices: pricesOf(rows, matching.isLoose ? current : undefined),
        ends: row.parsed('Ends', parseDate),
      };
      return { rows, label: code, fields, current };
    });
  },
};

/** A date for the whole file starts any new price, and leaves a charge's earlier ones as they are. */
function pricesOf(rows: [SheetRow, ...SheetRow[]], current: StoredCharge | undefined) {
  const prices = rows.map((row) => ({
    from: row.parsed('From', parseDate),
    amount: row.parsed('Price', parseAmount),
  }));
  const [price, another] = prices;
  if (!current || !price?.amount || another || rows[0].cell('From')) return prices;

  const latest = current.prices.at(-1);
  if (latest && decimal(latest.amount).eq(price.amount)) return current.prices;

  const earlier = current.prices.filter(
    ({ from }) => current.recurring && from < (price.from ?? ''),
  );
  return [...earlier, price];
}
