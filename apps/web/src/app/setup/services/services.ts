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
    'The columns are Identifier, Service type, Supplier and Active from, and if you like Name, Active to, Aliases, Allocation from, From day, Until, Customer, Cost centre and Percent.',
    'Name service types, suppliers and customers by their codes. Leave Supplier empty for our own services.',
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
  related: ({ id }) => [addLink('price-rules', 'Add a price rule', { service: id })],
};
