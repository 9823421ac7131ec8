import { MOBILE_DATA, newCarrier } from './support/carrier';
import { useOffice } from './support/office';

const office = useOffice();

let files = 0;
/** Each has a cost of its own, so that no two files are duplicates. */
const data = (service, gigabytes) => `${service},05/11/2026,DATA,${gigabytes},GB,0.${++files}1`;

const flat = (unitPrice, more = {}) => ({
  model: 'volume',
  unit: 'GB',
  bands: [{ upTo: null, unitPrice }],
  ...more,
});
const replan = ({ code }, ...versions) =>
  office.admin.change(`/rate-plans/${code}`, {
    versions: versions.map((version) => ({ from: '2020-01', ...version })),
  });
const TWO = { A: { METRO: '100' }, B: { METRO: '100' } };

describe('a change to set-up', () => {
  it('reprices an open batch, and voids the approval given on its old figures', async () => {
    const approvals = [{ role: 'reviewer' }, { role: 'supervisor' }];
    const carrier = await newCarrier(office, { plan: flat('2'), batchType: { approvals } });
    const approved = await office.approve(
      await office.submit(await carrier.upload([data('A', 10)])),
    );

    await replan(carrier, flat('3'));
    const repriced = await office.read(approved);

    expect(repriced).toMatchObject({
      revision: approved.revision + 1,
      totals: { revenue: '30.00' },
      task: { step: 1 },
    });
    expect(repriced.approvals.map(({ approvedBy }) => approvedBy)).toEqual([null, null]);
    expect(repriced.task.reason).toBe(
      `Admin changed the rate plan ${carrier.code}, which moved the revenue from 20.00 to 30.00.`,
    );
    expect((await office.attempt(office.supervisor, 'approve', approved)).status).toBe(409);
  });

  it('that moves only who pays still raises the revision', async () => {
    const carrier = await newCarrier(office);
    const batch = await office.submit(await carrier.upload([data('A', 1)]));

    await office.admin.change(`/services/${carrier.ids.A}`, {
      allocations: [{ from: '2020-01', customer: 'TRAMS', percent: '100' }],
    });

    expect((await office.attempt(office.reviewer, 'approve', batch)).body.code).toBe(
      'stale-revision',
    );
    expect(await office.posted(await office.approve(batch))).toEqual(['A DATA TRAMS 10.00 1.00']);
  });

  it('that moves nothing leaves the revision alone, and one that breaks the batch returns it', async () => {
    const carrier = await newCarrier(office);
    const batch = await office.submit(await carrier.upload([data('A', 1)]));

    await office.admin.change(`/services/${carrier.ids.A}`, { name: 'Renamed' });
    expect(await office.read(batch)).toMatchObject({ status: 'review', revision: batch.revision });

    await office.admin.change(`/services/${carrier.ids.A}`, { activeTo: '2026-01-31' });
    expect(await office.read(batch)).toMatchObject({ status: 'keying', errors: 1 });
  });
});

describe('posted revenue', () => {
  it("fixes a service's plan and allocation for the month, until it is reversed", async () => {
    const carrier = await newCarrier(office, { plan: flat('2'), services: TWO });
    const first = await office.finalise(await carrier.upload([data('A', 10)]));

    await replan(carrier, flat('3'));
    await office.admin.change(`/services/${carrier.ids.A}`, {
      allocations: [{ from: '2020-01', customer: 'TRAMS', percent: '100' }],
    });
    expect(await office.admin.get(`/rate-plans/${carrier.code}/fixed-periods`)).toEqual({
      periods: ['2026-11'],
    });

    const second = await office.finalise(await carrier.upload([data('A', 1), data('B', 1)]));
    expect(await office.posted(second)).toEqual([
      'A DATA METRO 2.00 0.20',
      'B DATA METRO 3.00 0.30',
    ]);

    for (const batch of [first, second]) await office.approve(await office.reverse(batch));
    expect(
      await office.posted(await office.finalise(await carrier.upload([data('A', 1)]))),
    ).toEqual(['A DATA TRAMS 3.00 0.30']);
  });

  it("keeps a customer's pool on its plan when another service joins", async () => {
    const carrier = await newCarrier(office, {
      plan: flat('2', { pool: 'customer' }),
      services: TWO,
    });
    await office.finalise(await carrier.upload([data('A', 10)]));
    await replan(carrier, flat('3', { pool: 'customer' }));

    expect(
      await office.posted(await office.finalise(await carrier.upload([data('B', 1)]))),
    ).toEqual(['B DATA METRO 2.00 0.20']);
  });

  it('cannot be reversed if that would leave usage below zero', async () => {
    const carrier = await newCarrier(office, { plan: flat('2') });
    const usage = await office.finalise(await carrier.upload([data('A', 10)]));
    const credit = await office.finalise(await carrier.upload([data('A', -4)]));

    const reversal = await office.reverse(usage);
    expect((await office.attempt(office.reviewer, 'approve', reversal)).body.detail).toContain(
      'would come to -4 GB',
    );

    await office.approve(await office.reverse(credit));
    expect(await office.approve(reversal)).toMatchObject({
      status: 'finalised',
      totals: { revenue: '-20.00' },
    });
  });
});

describe('a plan', () => {
  it("takes its version from the batch's period, never from a line's date", async () => {
    const carrier = await newCarrier(office);
    await replan(carrier, { ...flat('2'), from: '2026-11' }, { ...flat('5'), from: '2026-12' });

    expect((await carrier.upload([data('A', 1)], '2026-12')).totals.revenue).toBe('5.00');
    expect(
      await office.messages(await carrier.upload([data('A', 1)], '2026-10'), 'unpriceable'),
    ).toEqual([
      `A DATA cannot be priced: the plan ${carrier.code} has no version for October 2026.`,
    ]);
  });

  it("can be tried on a month's posted usage, per customer", async () => {
    const carrier = await newCarrier(office, {
      services: { A: { METRO: '100' }, B: { METRO: '50', TRAMS: '50' } },
    });
    await office.finalise(await carrier.upload([data('A', 4), data('B', 8)]));
    await office.finalise(await carrier.upload([data('A', 4)]));

    const tried = (plan) =>
      office.admin.post(`/rate-plans/${carrier.code}/impact`, { period: '2026-11', plan });
    expect(await tried({ ...MOBILE_DATA, included: '2' })).toMatchObject({
      difference: '-10.00',
      customers: [
        { customer: 'METRO', posted: '26.25', proposed: '18.75' },
        { customer: 'TRAMS', posted: '8.75', proposed: '6.25' },
      ],
    });
    expect((await tried(flat('1', { unit: 'min' }))).unpriceable).toHaveLength(3);
  });

  it('prices the quantity of our own service, which has no cost', async () => {
    const carrier = await newCarrier(office, {
      plan: flat('2'),
      markup: '8',
      services: {},
      batchType: { supplier: null },
    });
    await carrier.addService('OURS', { METRO: '100' }, { supplier: null });

    const { totals } = await carrier.upload([data('OURS', 3), 'OURS,01/11/2026,RENTAL,,,50.00']);
    expect(totals).toMatchObject({ cost: '0.00', rounding: '0.00', revenue: '56.00' });
  });
});
