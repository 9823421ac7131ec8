import { json, sql, type Sql } from '@preprocessor/database';

const SAMPLE_ID = '00000000-0000-4000-8000-000000000000';

const ENTRIES = [
  ['NORTH', 'North Depot', '0491570156', 'RENTAL', '1', 'month', '40.00', '45.00', '4.50'],
  ['NORTH', 'North Depot', '0491570156', 'DATA', '7.5', 'GB', '12.40', '15.50', '1.55'],
  ['SOUTH', 'South Depot', '0491570157', 'RENTAL', '1', 'month', '40.00', '45.00', '4.50'],
  ['SOUTH', 'South Depot', '0491570157', 'CREDIT', null, null, '-10.00', '-10.00', '-1.00'],
];

const BATCH = { number: 1, supplier: 'CARRIER', supplier_name: 'Sample Carrier' };

/** A source for `layoutRows`, to design a layout on while the ledger is empty. */
export function sampleEntries(period: string): Sql {
  const entries = ENTRIES.map(
    ([customer, customerName, service, chargeType, quantity, unit, cost, revenue, tax], at) => ({
      ...{ id: at + 1, batch_id: SAMPLE_ID, charge_id: SAMPLE_ID, period, usage_period: period },
      ...{ customer, customer_name: customerName, cost_centre: 'OPS' },
      ...{
        service,
        service_name: 'Duty phone',
        service_type: 'MOBILE',
        service_type_name: 'Mobile',
      },
      ...{ description: 'A sample charge', date_from: `${period}-01`, date_to: `${period}-28` },
      ...{
        charge_type: chargeType,
        quantity,
        unit,
        cost,
        revenue,
        tax,
        tax_code: 'GST',
        tax_rate: 10,
      },
    }),
  );

  return sql`
    jsonb_populate_recordset(NULL::ledger_entry, ${json(entries)}) AS e,
    jsonb_populate_record(NULL::batch, ${json(BATCH)}) AS own,
    jsonb_populate_record(NULL::batch, ${json(BATCH)}) AS b`;
}
