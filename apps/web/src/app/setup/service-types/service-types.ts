import type { ServiceType, TaxCode } from '@preprocessor/contracts';
import { Shapes } from 'lucide';
import { addLink, byCode, CODE_COLUMN, servicesLink, type SetupKind } from '../setup-kind';

export const TAX_LABELS: Record<TaxCode, string> = { GST: 'GST applies', FREE: 'GST-free' };

export const serviceTypes: SetupKind<ServiceType> = {
  ...byCode,
  path: 'service-types',
  title: 'Service types',
  noun: 'service type',
  about: 'The kinds of service, each with its tax code and its accounts.',
  icon: Shapes,
  page: async () => (await import('./service-type-page')).ServiceTypePage,
  keyersAdd: true,
  columns: [
    CODE_COLUMN,
    { heading: 'Tax code', text: ({ taxCode }) => TAX_LABELS[taxCode] },
    { heading: 'Cost account', text: ({ costAccount }) => costAccount },
    { heading: 'Revenue account', text: ({ revenueAccount }) => revenueAccount },
  ],
  related: ({ code }) => [
    servicesLink('serviceType', code),
    addLink('price-rules', 'Add a price rule', { serviceType: code }),
  ],
};
