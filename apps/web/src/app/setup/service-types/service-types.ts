import { Shapes } from 'lucide';
import { withTaxName } from '../../shared/display/tax-name';
import { addLink, byCode, CODE_COLUMN, type KindAt, servicesLink } from '../setup-kind';
import { TAX_LABELS } from './tax-labels';

export const serviceTypes: KindAt<'service-types'> = {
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
    {
      heading: 'Tax code',
      text: ({ taxCode }, _, taxName) => withTaxName(TAX_LABELS[taxCode], taxName),
    },
    { heading: 'Cost account', text: ({ costAccount }) => costAccount },
    { heading: 'Revenue account', text: ({ revenueAccount }) => revenueAccount },
  ],
  related: ({ code }) => [
    servicesLink('serviceType', code),
    addLink('price-rules', 'Add a price rule', { serviceType: code }),
  ],
};
