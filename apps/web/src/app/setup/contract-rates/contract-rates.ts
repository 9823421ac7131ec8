import { periodName } from '@preprocessor/pricing';
import { Handshake } from 'lucide';
import { formatAmount, isNil } from '../../shared/display/figures';
import type { KindAt } from '../setup-kind';

const OVERPAID = { label: 'Already overpaid', path: '/setup/overpaid' };

export const contractRates: KindAt<'contract-rates'> = {
  path: 'contract-rates',
  title: 'Contract rates',
  noun: 'contract rate',
  about: 'What suppliers agreed to charge. Each batch is checked against it.',
  icon: Handshake,
  page: async () => (await import('./contract-rate-page')).ContractRatePage,
  keyOf: ({ id }) => id,
  labelOf: ({ serviceIdentifier, serviceTypeName, chargeType }) =>
    `${serviceIdentifier ?? serviceTypeName ?? ''}, ${chargeType}`,
  labelHeading: 'Charges',

  sheet: [
    'Each row needs a service or a service type, and a monthly price or a rate plan.',
    'The supplier, the charge type and the first month can be columns, or one for the whole file.',
    'A row changes the rate that has the same charges and first month.',
  ],
  tools: [
    { ...OVERPAID, query: {} },
    { label: 'Propose from a month', path: '/setup/propose-rates', query: {}, roles: ['admin'] },
  ],
  filters: [
    { name: 'supplier', kind: 'suppliers', label: 'Supplier' },
    { name: 'serviceType', kind: 'service-types', label: 'Service type' },
  ],
  columns: [
    { heading: 'Supplier', text: ({ supplierName }) => supplierName },
    {
      heading: 'Months',
      text: ({ from }) => `From ${periodName(from)}`,
      sub: ({ to }) => to && `to ${periodName(to)}`,
    },
    {
      heading: 'Agreed',
      number: true,
      text: ({ monthly, ratePlanName }) =>
        monthly === null ? ratePlanName : `${formatAmount(monthly)} a month`,
      sub: ({ tolerance }) => (isNil(tolerance) ? null : `Tolerance ${formatAmount(tolerance)}`),
    },
  ],
  related: ({ id }) => [{ ...OVERPAID, query: { contractRate: id } }],
};
