import { copyTestDatabase } from '@preprocessor/test-rig';
import { booksOf } from './support/books';
import { useOffice } from './support/office';
import { runSql } from './support/run-sql';
import { line, newVendor, perGigabyte } from './support/vendor';

const office = useOffice();
const books = booksOf(office);

let sound;

/**
 * Batch 1 is marked up and took two approvals, 2 is in a pool, 4 reverses 3, and 5 came late for
 * March. 6 re-bills the crane, and 7 is shared on two prices. All are exported, and March is closed.
 */
beforeAll(async () => {
  const vendor = await newVendor(office);
  await vendor.service('CRANE');
  await vendor.service('MODEM');
  await vendor.plan({ model: 'markup', percent: '10' });
  await office.admin.post('/rate-plans', {
    code: 'DATA',
    name: 'Data',
    versions: [{ from: vendor.month(1), ...perGigabyte('2') }],
  });
  await office.admin.post('/price-rules', {
    serviceType: vendor.code,
    chargeType: 'DATA',
    ratePlan: 'DATA',
  });

  const approvals = [{ role: 'reviewer' }, { role: 'supervisor', above: '500' }];
  const type = await vendor.manualType({ approvals });
  const key = (keyed: object, total: string, tax: string) =>
    vendor.key(type, 3, [keyed], vendor.invoice(total, tax));

  const large = await office.submit(await key(line('CRANE', '900.00'), '990.00', '90.00'));
  await office.approve(await office.approve(large), office.supervisor);

  const data = line('MODEM', '10.00', { chargeType: 'DATA', quantity: '8', unit: 'GB' });
  await office.finalise(await key(data, '11.00', '1.00'));
  await books.undo(await office.finalise(await key(line('CRANE', '50.00'), '55.00', '5.00')));
  await books.close(vendor.month(3));
  await office.finalise(await key(line('CRANE', '30.00'), '33.00', '3.00'));

  await vendor.changeService('CRANE', { allocations: vendor.shares({ METRO: '75', TRAMS: '25' }) });
  const rebill = {
    period: vendor.month(3),
    services: [vendor.idOf('CRANE')],
    reason: 'It is shared',
  };
  await office.approve(await office.supervisor.post('/rebills', rebill));
  await vendor.otherPlan({ model: 'markup', percent: '20' }, { customer: 'TRAMS' });
  await office.finalise(
    await vendor.key(type, 4, [line('CRANE', '100.00')], vendor.invoice('110.00', '10.00')),
  );
  await office.supervisor.post('/exports');

  await Promise.all([office.product.stopApi(), office.product.stopWorker()]);
  sound = await copyTestDatabase(office.product.databaseUrl);
});

afterAll(() => sound?.drop());

/** Verifies a copy of the ledger, damaged with Postgres's own guards turned off. */
async function verifyAfter(damage: string) {
  const copy = await copyTestDatabase(sound.url);
  try {
    await runSql(copy.url, `SET session_replication_role = replica; ${damage}`);
    return await books.verify(copy.url);
  } finally {
    await copy.drop();
  }
}

const batch = (number: number) => `(SELECT id FROM batch WHERE number = ${number})`;

const MARCH = '2001-03';
const SHORT_PAYABLE = `UPDATE batch SET payable = payable || '{"total": "989.99"}' WHERE number = 1`;

const DAMAGES: [what: string, damage: string, report: string][] = [
  [
    'a pool that is not at its price',
    `UPDATE ledger_entry SET usage = usage * 2 WHERE batch_id = ${batch(2)}`,
    'service MODEM has posted 16.00, and its usage is priced at 32.00.',
  ],
  [
    'entries that do not add up to what was approved',
    `UPDATE batch SET totals = totals || '{"revenue": "999.00"}' WHERE number = 1`,
    'Batch 1 was approved with revenue of 999.00, and its entries add up to 990.00.',
  ],
  [
    'an entry moved to another customer',
    `UPDATE ledger_entry SET customer = 'TRAMS' WHERE batch_id = ${batch(1)}`,
    'Batch 1: the entry for TRAMS (1) differs from what was approved.',
  ],
  [
    "an entry's GST",
    `UPDATE ledger_entry SET tax_rate = 15 WHERE batch_id = ${batch(1)}`,
    'Entry 1 has GST of 99.00 on revenue of 990.00.',
  ],
  [
    'a charge that is not the sum of its lines',
    `UPDATE charge SET cost = 10.01 WHERE batch_id = ${batch(2)}`,
    'Batch 2: MODEM DATA is 10.01 from 1 line, but it has 1 line, of 10.00.',
  ],
  [
    'a charge that does not follow its cost plan',
    `UPDATE charge SET revenue = 990.01 WHERE batch_id = ${batch(1)}`,
    'Batch 1: CRANE HIRE earns 990.01, and its plan gives 990.00.',
  ],
  [
    "a reversal whose entries are not its original's",
    `UPDATE ledger_entry SET usage_period = '2001-02' WHERE batch_id = ${batch(4)}`,
    'Batch 4 does not undo batch 3 exactly.',
  ],
  [
    "a reversal whose payable is not its original's",
    `UPDATE batch SET payable = payable || '{"total": "-54.00"}' WHERE number = 4`,
    'Batch 4 does not undo batch 3 exactly.',
  ],
  [
    'a payable that is not the invoice',
    SHORT_PAYABLE,
    'Batch 1: its payable is 989.99, where 990.00 is due.',
  ],
  [
    "a payable without the invoice's GST",
    `UPDATE batch SET payable = payable || '{"tax": "89.99"}' WHERE number = 1`,
    'Batch 1: the GST in its payable is 89.99, where 90.00 is due.',
  ],
  [
    'more than rounding in the rounding account',
    `UPDATE batch SET totals = totals || '{"rounding": "0.03", "unrecovered": "-0.03"}' WHERE number = 1`,
    'Batch 1 puts 0.03 in rounding.',
  ],
  [
    'a reversal posted before its original',
    `UPDATE batch SET posted_period = '2001-04' WHERE number = 3`,
    `Batch 4 is posted in ${MARCH}, before the batch that it reverses.`,
  ],
  [
    'an entry posted before its month',
    `UPDATE ledger_entry SET usage_period = '2001-05' WHERE batch_id = ${batch(5)}`,
    'Batch 5 is posted in 2001-04, and has entries for a later month.',
  ],
  [
    'a posting in a period that was closed',
    `UPDATE batch SET posted_period = '${MARCH}' WHERE number = 5`,
    `Batch 5 is posted in ${MARCH}, which was closed.`,
  ],
  [
    'a posting in a period that closed as unused',
    `UPDATE batch SET period = '2001-02', posted_period = '2001-02' WHERE number = 5`,
    'Batch 5 is posted in 2001-02, which counts as closed and unused.',
  ],
  [
    'a batch with no approval',
    `DELETE FROM approval WHERE batch_id = ${batch(2)}`,
    'Batch 2 has no approval.',
  ],
  [
    'a missing second approval',
    `DELETE FROM approval WHERE batch_id = ${batch(1)} AND step = 2`,
    'Batch 1 lacks the approval of a supervisor, at step 2.',
  ],
  [
    'an approval by an editor',
    `INSERT INTO batch_editor SELECT batch_id, user_id FROM approval WHERE batch_id = ${batch(2)}`,
    'Batch 2 was approved by one of its editors.',
  ],
  [
    'a replacement beside its original',
    `UPDATE batch SET replaces_id = ${batch(1)} WHERE number = 5`,
    'Batches 1 and 5 bill the same input.',
  ],
  [
    'a re-bill that changes a cost',
    `UPDATE ledger_entry SET cost = cost + 1 WHERE batch_id = ${batch(6)}`,
    'Batch 6 changes the cost of CRANE.',
  ],
  [
    'a re-bill that does not follow its plan',
    `UPDATE charge SET revenue = 0.01 WHERE batch_id = ${batch(6)}`,
    'Batch 6: CRANE HIRE earns 0.01, and its plan gives 0.00.',
  ],
  [
    "a share that is not on its customer's price",
    `UPDATE charge SET shares = replace(shares::text, '"30.00"', '"27.50"')::json WHERE batch_id = ${batch(7)}`,
    'CRANE HIRE earns 27.50 from TRAMS, whose plan gives about 30.00.',
  ],
  [
    "an export's totals",
    'UPDATE export SET revenue = revenue + 0.01',
    'Export 1 does not agree with the ledger.',
  ],
  [
    'where an export starts',
    'UPDATE export_part SET after_entry = -1',
    'where the one before it left off.',
  ],
];

describe('preprocessor verify', () => {
  it('passes the ledger as it was posted', async () => {
    expect(await verifyAfter('')).toMatchObject({ code: 0 });
  });

  it.each(DAMAGES)('reports %s', async (_, damage, report) => {
    expect(await verifyAfter(damage)).toEqual({ code: 1, output: expect.stringContaining(report) });
  });

  it('only notes such a fault in what an earlier release posted', async () => {
    const damage = `${SHORT_PAYABLE}; UPDATE batch SET posted_version = NULL WHERE number = 1`;

    expect(await verifyAfter(damage)).toEqual({
      code: 0,
      output: expect.stringMatching(/^note +Batch 1: its payable is 989\.99/m),
    });
  });
});

describe('Postgres', () => {
  it.each([
    ['payable', `payable = payable || '{"total": "991.00"}'`],
    ['totals', `totals = totals || '{"revenue": "991.00"}'`],
  ])("refuses a change to a finalised batch's %s", async (_, change) => {
    await expect(runSql(sound.url, `UPDATE batch SET ${change} WHERE number = 1`)).rejects.toThrow(
      'batch 1 is finalised and cannot change',
    );
  });
});
