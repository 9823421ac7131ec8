import { type BatchDetail, pageOf, serviceSchema } from '@preprocessor/contracts';
import Big from 'big.js';
import type { Staff } from './set-up';
import { msFor, timed } from './timing';
import { identifierOf } from './usage-file';

/** What a keyer does to an open batch that has one unknown service. */
export async function edit(staff: Staff, imported: BatchDetail) {
  const { keyer } = staff;
  const { id, period } = imported;
  const path = `/batches/${id}`;

  const mendMs = await msFor(() =>
    keyer.call('POST', `${path}/unknown-services`, {
      action: 'create',
      revision: imported.revision,
      serviceType: 'MOBILE',
      activeFrom: `${period}-01`,
      allocations: [{ from: period, customer: 'C0', percent: '100' }],
    }),
  );
  const editServiceMs = await splitService(staff, period);

  const { revision, totals } = await keyer.batch('GET', path);
  const tax = Big(totals.cost).div(10).toFixed(2);
  const total = Big(totals.cost).plus(tax).toFixed(2);
  const invoice = { number: `INV-${period}`, date: `${period}-28`, total, tax };
  const [batch, keyTotalMs] = await timed(() => keyer.batch('PATCH', path, { revision, invoice }));

  return { batch, times: { mendMs, editServiceMs, keyTotalMs } };
}

/** Changes who pays from this month, which moves the batch's shares and leaves its revenue. */
async function splitService({ admin }: Staff, period: string): Promise<number> {
  const identifier = identifierOf(Number(period.replace('-', '')) % 100);
  const { items } = pageOf(serviceSchema).parse(
    await admin.call('GET', `/services?q=${identifier}`),
  );
  const service = items.find((found) => found.identifier === identifier);
  if (!service) throw new Error(`There is no service ${identifier}.`);

  const allocations = [
    ...service.allocations.map(({ from, customer, percent }) => ({ from, customer, percent })),
    { from: period, customer: 'C1', percent: '60' },
    { from: period, customer: 'C2', percent: '40' },
  ];
  return msFor(() =>
    admin.call('PATCH', `/services/${service.id}`, { revision: service.revision, allocations }),
  );
}
