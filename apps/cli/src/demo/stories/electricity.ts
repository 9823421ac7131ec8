import { daysFromTo, decimal, firstDay, lastDay, money } from '@preprocessor/pricing';
import { scanOf } from '../scan';
import { allocated, invoiceFor, monthly, pick, type Story } from '../story';

const METER = '6001234567';
const SUPPLIER = { code: 'SOUTHERLY', name: 'Southerly Buster Energy' };

export const electricity: Story = {
  batchType: 'SOUTHERLY-POWER',
  leftWith: 'keyer',

  async setUp({ staff: { admin }, since }) {
    const supplier = SUPPLIER.code;

    await admin.add('/suppliers', SUPPLIER);
    await admin.add('/service-types', {
      code: 'ELECTRICITY',
      name: 'Electricity',
      taxCode: 'GST',
      costAccount: '5210',
      revenueAccount: '4210',
    });
    await admin.add('/services', {
      identifier: METER,
      name: 'Ridge radio site meter',
      supplier,
      serviceType: 'ELECTRICITY',
      ...allocated(since, { METRO: '33.34', REGIONAL: '33.33', TRAMS: '33.33' }),
    });
    await admin.add('/batch-types', {
      code: this.batchType,
      name: 'Radio site electricity',
      input: 'single-manual',
      supplier,
      ...monthly(since),
      defaultService: METER,
    });
  },

  deliveryFor(period) {
    const [date, dateTo] = [firstDay(period), lastDay(period)];
    const lines = [
      {
        chargeType: 'USAGE',
        description: 'Electricity used',
        quantity: pick(period, 1250, 1500),
        unit: 'kWh',
        rate: '0.275',
      },
      {
        chargeType: 'SUPPLY',
        description: 'Daily supply',
        quantity: String(daysFromTo(date, dateTo)),
        unit: 'day',
        rate: '1.15',
      },
    ].map((line) => ({
      ...line,
      service: METER,
      date,
      dateTo,
      amount: money(decimal(line.quantity).times(line.rate)),
    }));

    const invoice = invoiceFor(
      `SB-${period}`,
      period,
      lines.map(({ amount }) => amount),
    );
    return { scan: scanOf(SUPPLIER.name, invoice, lines), keyed: { invoice, lines } };
  },
};
