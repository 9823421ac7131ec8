import { reviewSchema } from '@preprocessor/contracts';
import { invoiceOf, newCarrier } from './support/carrier';
import { useOffice } from './support/office';

const office = useOffice();
const rental = (service, amount) => `${service},,RENTAL,1,month,${amount}`;
const services = { A: { METRO: '100' }, B: { METRO: '100' }, C: { METRO: '100' } };
const reviewOf = async ({ id }) =>
  reviewSchema.parse(await office.reviewer.get(`/batches/${id}/review`));

describe('a review', () => {
  it('sets the batch beside earlier months, with the biggest movers first', async () => {
    const carrier = await newCarrier(office, { services });
    await office.finalise(
      await carrier.upload([rental('A', '10'), rental('B', '30'), rental('C', '5')], '2026-10'),
    );

    expect(
      await reviewOf(await carrier.upload([rental('A', '25'), rental('C', '5')])),
    ).toMatchObject({
      earlierMonths: [{ period: '2026-10', cost: '45.00', revenue: '45.00' }],
      alreadyPosted: null,
      movers: [
        { service: 'B', change: '-30.00' },
        { service: 'A', before: '10.00', after: '25.00' },
      ],
    });
  });

  it('has movers that follow an edit, a posting and a new name', async () => {
    const carrier = await newCarrier(office, { services });
    await office.finalise(await carrier.upload([rental('A', '10')], '2026-10'));
    const batch = await carrier.upload([rental('A', '25')]);
    const moverOf = async () => (await reviewOf(batch)).movers[0];
    expect(await moverOf()).toMatchObject({ before: '10.00', after: '25.00' });

    await office.key(batch, { adjustments: [{ service: 'A', description: 'Fee', amount: '5' }] });
    expect(await moverOf()).toMatchObject({ before: '10.00', after: '30.00' });

    await office.finalise(await carrier.upload([rental('A', '2')], '2026-10'));
    const { serviceId, change } = await moverOf();
    expect(change).toBe('18.00');

    await office.admin.change(`/services/${serviceId}`, { name: 'Front desk' });
    expect(await moverOf()).toMatchObject({ serviceName: 'Front desk', change: '18.00' });
  });

  it('shows what changed since a return', async () => {
    const batch = await (await newCarrier(office)).upload([rental('A', '100')]);
    await office.submit(await office.key(batch, invoiceOf('110.00', '10.00')));
    await office.decide(office.reviewer, 'return', batch, { comment: 'A credit is missing' });

    await office.key(batch, {
      adjustments: [{ service: 'A', description: 'Credit', amount: '-10' }],
      ...invoiceOf('99.00', '9.00'),
    });
    const { lastReturn, edits } = await reviewOf(await office.submit(batch));

    expect(edits.map(({ action }) => action)).toEqual(['uploaded', 'keyed', 'keyed']);
    expect(lastReturn).toMatchObject({
      comment: 'A credit is missing',
      totals: { cost: '100.00' },
    });
    expect(lastReturn.since).toMatchObject([
      {
        changes: [
          { field: 'Invoice total', before: '110.00', after: '99.00' },
          { field: 'Invoice GST' },
          { field: 'Adjustment 1' },
        ],
      },
    ]);
  });

  it('takes comments, which bar nobody from approving', async () => {
    const batch = await office.submit(await (await newCarrier(office)).upload([rental('A', '1')]));
    await office.reviewer.post(`/batches/${batch.id}/comments`, { comment: 'Checked by phone' });

    expect((await office.history(batch)).at(-1)).toMatchObject({
      action: 'commented',
      comment: 'Checked by phone',
    });
    expect((await office.attempt(office.reviewer, 'approve', batch)).status).toBe(200);
  });

  it('in bulk checks each batch, and gives a result for each', async () => {
    const both = await office.hire('both', ['keyer', 'reviewer']);
    const carrier = await newCarrier(office);
    const sound = await office.submit(await carrier.upload([rental('A', '1')]));
    const stale = await office.submit(await carrier.upload([rental('A', '2')]));
    const own = await office.decide(both, 'submit', await carrier.upload([rental('A', '3')]));

    const tasks = [{ ...stale, revision: 1 }, own, sound].map(({ task, revision }) => ({
      id: task.id,
      revision,
    }));
    const { items } = await both.post('/tasks/approve', { tasks, acknowledgeWarnings: true });

    expect(items.map(({ refusal }) => refusal?.code)).toEqual([
      'stale-revision',
      'own-batch',
      undefined,
    ]);
    expect([(await office.settled(sound)).status, (await office.read(own)).status]).toEqual([
      'finalised',
      'review',
    ]);
  });
});

describe('a replacement', () => {
  it('of a keyed invoice starts filled in, and cannot post until the reversal has', async () => {
    const { code } = await newCarrier(office, { services, batchType: { input: 'multi-manual' } });
    const lines = ['A', 'B'].map((service) => ({ service, chargeType: 'FEE', amount: '50.00' }));
    const wrong = await office.finalise(
      await office.key(await office.start(code, '2026-11'), {
        lines,
        ...invoiceOf('110.00', '10.00'),
      }),
    );
    const replace = () => office.supervisor.post(`/batches/${wrong.id}/replace`);
    await expect(replace()).rejects.toThrow('Only a batch that is reversed');

    const reversal = await office.reverse(wrong);
    const fresh = await replace();
    expect(fresh).toMatchObject({
      status: 'keying',
      errors: 2,
      keyedLines: lines,
      invoice: wrong.invoice,
      replaces: { id: wrong.id },
    });
    await expect(replace()).rejects.toThrow('already-replaced');

    await office.key(fresh, invoiceOf('110.00', '10.00', 'RENUMBERED'));
    expect(
      (await office.attempt(office.keyer, 'submit', await office.read(fresh))).body.detail,
    ).toContain('which still stands');

    await office.approve(reversal);
    expect((await office.finalise(fresh)).totals.cost).toBe('100.00');
  });

  it("of a file keeps the keyer's corrections", async () => {
    const old = await (await newCarrier(office)).upload([rental('A', '10'), rental('A', '999')]);
    const [, line] = await office.keyer.list(`/batches/${old.id}/lines`);
    await office.edit(old, `lines/${line.id}/correct`, {
      reason: 'Misprint',
      corrected: { amount: '9' },
    });
    await office.decide(office.reviewer, 'reject', await office.submit(old), {
      comment: 'Not yet',
    });

    expect(
      await office.settled(await office.keyer.post(`/batches/${old.id}/replace`)),
    ).toMatchObject({ errors: 0, totals: { cost: '19.00' } });
  });
});
