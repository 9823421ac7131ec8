import type { NemFormat, TariffDay } from '@preprocessor/contracts';
import { addDays, daysFromTo, firstDay, lastDay } from '@preprocessor/pricing';
import { runMonth } from '../run-month';
import { allocated, csvOf, monthly, pick, type Story } from '../story';

const METER = '6007654321';
const WEEKDAYS: TariffDay[] = ['mon', 'tue', 'wed', 'thu', 'fri'];
const PEAK_HOURS = { days: WEEKDAYS, from: '16:00', to: '20:00' };

const TARIFF: NemFormat = {
  kind: 'nem',
  timeZone: 'Australia/Melbourne',
  timeOfUse: [
    { chargeType: 'PEAK', ...PEAK_HOURS },
    { chargeType: 'SHOULDER', days: WEEKDAYS, from: '07:00', to: '22:00' },
    { chargeType: 'OFF-PEAK' },
  ],
  demand: [{ chargeType: 'DEMAND', ...PEAK_HOURS, perDay: true }],
  supplyChargeType: 'SUPPLY',
  exportChargeType: 'FEED-IN',
};

const PRICES: [chargeType: string, name: string, unit: string, unitPrice: string][] = [
  ['PEAK', 'Power, peak', 'kWh', '0.42'],
  ['SHOULDER', 'Power, shoulder', 'kWh', '0.27'],
  ['OFF-PEAK', 'Power, off peak', 'kWh', '0.19'],
  ['DEMAND', 'Power, demand', 'kW-day', '0.15'],
  ['SUPPLY', 'Power, daily supply', 'day', '1.15'],
  ['FEED-IN', 'Power, solar feed-in', 'kWh', '-0.05'],
];

/** The least and most Wh in a half hour of a workshop that has solar panels. */
function loadAt(suffix: string, hour: number): [least: number, most: number] {
  const isSunny = hour >= 10 && hour < 14;
  if (suffix === 'B1') return isSunny ? [200, 1500] : [0, 0];
  if (isSunny) return [0, 300];
  return hour >= 6 && hour < 19 ? [1500, 4800] : [300, 700];
}

const compact = (date: string) => date.replaceAll('-', '');

/** Another `version` gives other readings for the same days. */
function meterFile(dates: string[], madeOn: string, version = ''): string {
  const made = `${compact(madeOn)}0400`;
  const readingsOf = (suffix: string, date: string) =>
    Array.from({ length: 48 }, (_, at) =>
      pick(`${suffix}${date}${at}${version}`, ...loadAt(suffix, at / 2)),
    );

  const records = ['E1', 'B1'].flatMap((suffix) => [
    ['200', METER, 'E1B1', suffix, suffix, '', 'M1', 'Wh', '30', ''],
    ...dates.map((date) => [
      '300',
      compact(date),
      ...readingsOf(suffix, date),
      'A',
      '',
      '',
      `${made}00`,
      '',
    ]),
  ]);
  return csvOf([['100', 'NEM12', made, 'METERCO', 'IRONBARK'], ...records, ['900']]);
}

/** Two days come again once the month is posted, and only their difference is billed. */
const revisedReadings: Story = {
  batchType: 'TENANT-POWER-REVISED',
  leftWith: 'ledger',

  async setUp({ staff: { admin } }) {
    await admin.add('/batch-types', {
      code: this.batchType,
      name: 'Revised meter readings',
      input: 'semi-manual',
      format: 'TENANT-METERS',
    });
  },

  deliveryFor(period) {
    const dates = [`${period}-11`, `${period}-12`];
    const content = meterFile(dates, addDays(lastDay(period), 2), 'revised');

    return { file: { name: `nem12-${period}-revised.csv`, content } };
  },
};

/** A tenant's electricity, on-charged from the interval data of our own meter. */
export const tenantPower: Story = {
  batchType: 'TENANT-POWER',
  leftWith: 'ledger',

  async setUp({ staff: { admin }, since }) {
    const serviceType = 'TENANT-POWER';

    await admin.add('/service-types', {
      code: serviceType,
      name: 'Tenant’s power',
      taxCode: 'GST',
      revenueAccount: '4220',
    });
    for (const [chargeType, name, unit, unitPrice] of PRICES) {
      const code = `POWER-${chargeType}`;
      const bands = [{ upTo: null, unitPrice }];

      await admin.add('/rate-plans', {
        code,
        name,
        versions: [{ from: since, model: 'graduated', unit, bands }],
      });
      await admin.add('/price-rules', { serviceType, chargeType, ratePlan: code });
    }
    await admin.add('/services', {
      identifier: METER,
      name: 'Workshop tenancy meter',
      serviceType,
      ...allocated(since, { TRAMS: '100' }),
    });
    await admin.add('/formats', {
      code: 'TENANT-METERS',
      name: 'Meter data by time of use',
      definition: TARIFF,
    });
    await admin.add('/batch-types', {
      code: this.batchType,
      name: 'Tenants’ power',
      input: 'automatic-file',
      format: 'TENANT-METERS',
      ...monthly(since, 3),
      source: {
        kind: 'folder',
        folder: 'meters',
        pattern: 'nem12-{YYYY}-{MM}.csv',
        settleSeconds: 0,
      },
      schedule: { day: 1, time: '06:30' },
    });
  },

  deliveryFor(period) {
    const [first, last] = [firstDay(period), lastDay(period)];
    const dates = Array.from({ length: daysFromTo(first, last) }, (_, at) => addDays(first, at));
    const content = meterFile(dates, addDays(last, 1));

    return { dropped: { name: `meters/nem12-${period}.csv`, content } };
  },

  async afterLastMonth(setting) {
    await revisedReadings.setUp(setting);
    await runMonth(revisedReadings, setting.month, setting);
  },
};
