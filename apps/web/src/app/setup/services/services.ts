import type { Service } from '@preprocessor/contracts';
import { dateName } from '@preprocessor/pricing';
import { Cable } from 'lucide';
import { addLink, type KindAt } from '../setup-kind';
import { latestShares } from './latest-shares';

/** The customers of the allocation that starts last. */
function customersOf({ allocations }: Service): string {
  const latest = latestShares(allocations);
  return [...new Set(latest.map(({ customerName }) => customerName))].join(', ') || 'Not allocated';
}

export const services: KindAt<'services'> = {
  path: 'services',
  title: 'Services',
  noun: 'service',
  about: 'Each billable thing, such as a phone number, a circuit or a meter, and who pays for it.',
  icon: Cable,
  page: async () => (await import('./service-page')).ServicePage,
  keyersAdd: true,
  keyOf: ({ id }) => id,
  labelOf: ({ identifier }) => identifier,
  labelHeading: 'Identifier',

  sheet: [
    'Each row needs an identifier. The supplier, the service type and the first day can be columns, or one for the whole file.',
    'Suppliers, service types and customers are known by name or code. Missing customers can be created.',
    'A shared service has one row for each share. Its rows replace all of its allocations.',
  ],
  filters: [
    { name: 'supplier', kind: 'suppliers', label: 'Supplier' },
    { name: 'serviceType', kind: 'service-types', label: 'Service type' },
    { name: 'customer', kind: 'customers', label: 'Customer' },
  ],
  columns: [
    { heading: 'Name', text: ({ name }) => name, sub: ({ serviceTypeName }) => serviceTypeName },
    { heading: 'Supplier', text: ({ supplierName }) => supplierName ?? 'Our own' },
    { heading: 'Latest allocation', text: customersOf },
    {
      heading: 'Active',
      text: ({ activeFrom }) => `From ${dateName(activeFrom)}`,
      sub: ({ activeTo }) => activeTo && `to ${dateName(activeTo)}`,
    },
  ],
  related: ({ id, supplier }) => [
    addLink('price-rules', 'Add a price rule', { service: id }),
    ...(supplier
      ? [addLink('contract-rates', 'Add a contract rate', { supplier, service: id })]
      : []),
  ],
};
