import { Client } from 'pg';

import { booksOf } from './support/books';
import { eventually } from './support/eventually';
import { useOffice } from './support/office';
import { line, newVendor, perGigabyte } from './support/vendor';

const office = useOffice();
const books = booksOf(office);

const SERVICES = 2000;
const nameOf = (at: number) => `S${String(at).padStart(4, '0')}`;

/** Each of its services used 2 GB, which cost 1.00. */
async function largeBatch(plan = perGigabyte('3')) {
  const vendor = await newVendor(office);
  await vendor.plan(plan, { chargeType: 'DATA' });

  const columns = { service: 'Service', chargeType: 'Type', quantity: 'GB', amount: 'Amount' };
  const rows = Array.from(
    { length: SERVICES },
    (_, at) => `${nameOf((at * 7) % SERVICES)},DATA,2,1.00`,
  );
  const flooded = await vendor.upload(await vendor.fileType({ columns, unit: 'GB' }), 4, [
    'Service,Type,GB,Amount',
    ...rows,
  ]);
  const batch = await office.edit(flooded, 'unknown-services', {
    action: 'create',
    serviceType: vendor.code,
    activeFrom: vendor.day(1),
    allocations: vendor.shares({ METRO: '100' }),
  });

  const change = async (identifier: string, changes: object) => {
    const [{ id }] = await office.admin.list(
      `/services?supplier=${vendor.code}&search=${identifier}`,
    );
    return office.admin.change(`/services/${id}`, changes);
  };
  return { vendor, batch, change };
}

/** How many of a batch's charges are written by some work. */
async function chargesWrittenBy({ id }, work: () => Promise<unknown>) {
  const versions = async () =>
    (
      await office.sql('SELECT xmin::text || id AS version FROM charge WHERE batch_id = $1', [id])
    ).map(({ version }) => version);
  const before = new Set(await versions());

  await work();
  return (await versions()).filter((version) => !before.has(version)).length;
}

describe('a large batch', () => {
  it('reprices one section for an edit to one service, and none to key, submit and post', async () => {
    const { vendor, batch, change } = await largeBatch();
    const toTrams = () => change('S0700', { allocations: vendor.shares({ TRAMS: '100' }) });
    const finish = async () =>
      office.finalise(await office.key(batch, { invoice: vendor.invoice('2200.00', '200.00') }));

    expect(await chargesWrittenBy(batch, toTrams)).toBe(500);
    expect(await chargesWrittenBy(batch, () => vendor.service('UNBILLED'))).toBe(0);
    expect(await chargesWrittenBy(batch, finish)).toBe(0);

    expect(
      await office.sql(
        'SELECT customer, sum(revenue) FROM ledger_entry WHERE batch_id = $1 GROUP BY 1 ORDER BY 1',
        [batch.id],
      ),
    ).toEqual([
      { customer: 'METRO', sum: '11994.00' },
      { customer: 'TRAMS', sum: '6.00' },
    ]);
  });

  it('lists its charges in order after an edit, and derives their workings', async () => {
    const { batch, change } = await largeBatch();
    await change('S0003', { identifier: 'Z', aliases: ['S0003'] });

    const charges = await office.keyer.list(`/batches/${batch.id}/charges?limit=4`);
    const { working } = await office.keyer.get(`/batches/${batch.id}/charges/${charges[0].id}`);

    expect(charges.map(({ service }) => service)).toEqual(['S0000', 'S0001', 'S0002', 'S0004']);
    expect(working[0].steps).toMatchObject([
      { kind: 'usage', quantity: '2' },
      { kind: 'band', unitPrice: '3', amount: '6' },
      { kind: 'revenue', amount: '6.00' },
    ]);
  });

  it("prices a customer's pool whole, and reverses it", async () => {
    const { vendor, batch, change } = await largeBatch(
      perGigabyte('3', { pool: 'customer', included: '1000' }),
    );
    expect(batch.totals.revenue).toBe('9000.00');

    await change('S1999', { allocations: vendor.shares({ TRAMS: '100' }) });
    const posted = await office.finalise(await office.read(batch));

    expect(posted.totals.revenue).toBe('8994.00');
    expect((await books.undo(posted)).totals).toMatchObject({
      cost: '-2000.00',
      revenue: '-8994.00',
    });
  });

  it('holds up no other batch while a change to its plan reprices it', async () => {
    const { vendor, batch } = await largeBatch();
    const other = await newVendor(office);
    await other.service('LINK');
    const type = await other.manualType();

    // With one of its charges locked, the repricing cannot end.
    const obstacle = new Client(office.product.databaseUrl);
    await obstacle.connect();
    await obstacle.query('BEGIN');
    await obstacle.query('SELECT FROM charge WHERE batch_id = $1 LIMIT 1 FOR UPDATE', [batch.id]);

    const replanning = vendor.replan(perGigabyte('4'));
    await eventually(
      () =>
        obstacle.query('SELECT FROM pg_locks WHERE pg_backend_pid() = ANY(pg_blocking_pids(pid))'),
      ({ rowCount }) => rowCount > 0,
    );
    const small = await other.key(type, 4, [line('LINK', '40')], other.invoice('44.00', '4.00'));

    expect((await office.finalise(small)).status).toBe('finalised');
    expect((await office.admin.get(`/rate-plans/${vendor.code}`)).revision).toBe(1);
    expect((await office.read(batch)).totals.revenue).toBe('12000.00');

    await obstacle.end();
    await replanning;
    expect((await office.read(batch)).totals.revenue).toBe('16000.00');
  });
});
