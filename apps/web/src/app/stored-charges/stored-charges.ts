import type { StoredCharge } from '@preprocessor/contracts';
import { dateName } from '@preprocessor/pricing';
import { Repeat } from 'lucide';
import { formatAmount } from '../shared/display/figures';
import { byCode, type KindAt, type RelatedLink } from '../setup/setup-kind';
import { billFor } from './bill-for';

export const REGISTER = '/stored-charges';

function describeDates({ recurring, prices: [first], ends }: StoredCharge): string | null {
  if (!first) return null;
  if (!recurring) return `Once, on ${dateName(first.from)}`;

  return ends ? `${dateName(first.from)} to ${dateName(ends)}` : `From ${dateName(first.from)}`;
}

export const storedCharges: KindAt<'stored-charges'> = {
  ...byCode,
  path: 'stored-charges',
  ownPages: { list: REGISTER, add: `${REGISTER}/add/charge`, import: `${REGISTER}/import/sheet` },
  title: 'Stored charges',
  noun: 'stored charge',
  about: 'Recurring and one-off charges that are kept here. Each month’s batch is made from them.',
  icon: Repeat,
  page: async () => (await import('./stored-charge-page')).StoredChargePage,
  keyersAdd: true,
  keyersEdit: true,
  labelHeading: 'Description',

  sheet: [
    'Each row needs a service and a price. The batch type, the description and the first day can be columns, or one for the whole file. Where a row has no code, one is made up.',
    'A charge has one row for each of its prices, oldest first. Its rows replace all of its prices.',
  ],
  filters: [
    {
      name: 'batchType',
      kind: 'batch-types',
      label: 'Batch type',
      query: { input: 'automatic-stored' },
    },
  ],
  columns: [
    { heading: 'Service', text: ({ service }) => service, sub: ({ serviceName }) => serviceName },
    { heading: 'Billed', text: describeDates, sub: ({ batchTypeName }) => batchTypeName },
    {
      heading: 'Latest price',
      number: true,
      text: ({ prices }) => formatAmount(prices.at(-1)?.amount ?? ''),
      sub: ({ prices: [, ...changes] }) => {
        const latest = changes.at(-1);
        return latest ? `from ${dateName(latest.from)}` : null;
      },
    },
    {
      heading: 'This month',
      number: true,
      text: (charge, thisMonth) => {
        const { stretches, total } = billFor(charge, thisMonth);
        return stretches.length > 0 ? formatAmount(total) : '–';
      },
    },
  ],
  related: ({ serviceId, batchType }): RelatedLink[] => [
    { label: 'Its service', path: `/setup/services/${serviceId}`, query: {} },
    { label: 'Its batches', path: '/batches', query: { batchType } },
  ],
};
