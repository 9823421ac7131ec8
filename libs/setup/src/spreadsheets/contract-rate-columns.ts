import type { ContractRate } from '@preprocessor/contracts';
import type { Column } from '@preprocessor/formats';
import type { LayoutField } from './layout';
import { ENDS, NAMES_A_SERVICE, STARTS } from './service-columns';
import { SUPPLIER_FIELD } from './supplier-field';

export const CONTRACT_RATE_COLUMNS: (Column<ContractRate> &
  LayoutField & { field: keyof ContractRate })[] = [
  {
    ...SUPPLIER_FIELD,
    value: (rate) => rate.supplier,
  },
  {
    heading: 'Service type',
    field: 'serviceType',
    takes: 'service-types',
    called: ['type', 'category', 'kind', 'product'],
    value: (rate) => rate.serviceType,
  },
  {
    heading: 'Service',
    field: 'service',
    called: NAMES_A_SERVICE.called,
    looksLike: NAMES_A_SERVICE.looksLike,
    value: (rate) => rate.serviceIdentifier,
  },
  {
    heading: 'Charge type',
    field: 'chargeType',
    required: true,
    isKey: true,
    takes: 'text',
    called: ['charge', 'charge code', 'usage type', 'item'],
    value: (rate) => rate.chargeType,
  },
  {
    heading: 'From',
    field: 'from',
    required: true,
    isKey: true,
    takes: 'date',
    called: ['first month', 'contract start', ...STARTS],
    value: (rate) => rate.from,
  },
  {
    heading: 'To',
    field: 'to',
    called: ['last month', 'contract end', ...ENDS, 'until', 'expires', 'expiry', 'expiry date'],
    value: (rate) => rate.to,
  },
  {
    heading: 'Monthly price',
    field: 'monthly',
    figure: true,
    called: `monthly, monthly rate, monthly fee, monthly charge, per month, mrc, agreed price,
      agreed rate, contract price, contract rate, price, rate, amount, fee, rent, rental,
      cost`.split(/,\s+/),
    value: (rate) => rate.monthly,
  },
  {
    heading: 'Rate plan',
    field: 'ratePlan',
    called: ['usage plan'],
    value: (rate) => rate.ratePlan,
  },
  { heading: 'Tolerance', field: 'tolerance', figure: true, value: (rate) => rate.tolerance },
  { heading: 'Active', field: 'active', value: (rate) => (rate.active ? 'Yes' : 'No') },
];
