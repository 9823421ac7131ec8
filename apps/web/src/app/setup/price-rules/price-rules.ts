import { Route } from 'lucide';
import type { KindAt } from '../setup-kind';

export const priceRules: KindAt<'price-rules'> = {
  path: 'price-rules',
  title: 'Price rules',
  noun: 'price rule',
  about:
    'Which rate plan prices which charges. The most specific rule wins. With no rule, cost is passed through.',
  icon: Route,
  page: async () => (await import('./price-rule-page')).PriceRulePage,
  keyOf: ({ id }) => id,
  labelOf: ({ serviceIdentifier, serviceTypeName, customerName, chargeType }) => {
    const whose = customerName ? ` for ${customerName}` : '';
    return `${serviceIdentifier ?? serviceTypeName ?? ''}${whose}, ${chargeType ?? 'any charge type'}`;
  },
  labelHeading: 'Charges',
  columns: [
    {
      heading: 'Applies to',
      text: ({ service, customer }) =>
        service ? 'One service' : customer ? 'One customer' : 'A service type',
    },
    { heading: 'Rate plan', text: ({ ratePlanName }) => ratePlanName },
  ],
  related: ({ ratePlan }) => [
    { label: 'Its rate plan', path: `/setup/rate-plans/${ratePlan}`, query: {} },
  ],
};
