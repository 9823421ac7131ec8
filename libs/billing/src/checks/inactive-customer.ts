import { groupBy, money, sum } from '@preprocessor/pricing';
import type { Check, SectionFacts } from './check';

export const inactiveCustomer: Check<Pick<SectionFacts, 'charges' | 'customers'>> = ({
  charges,
  customers,
}) => {
  const billed = charges.flatMap(({ service, shares }) =>
    shares
      .filter(({ customer }) => customers.get(customer)?.active === false)
      .map((share) => ({ service, ...share })),
  );

  return [...groupBy(billed, ({ customer }) => customer)].map(([code, shares]) => ({
    severity: 'warning',
    code: 'inactive-customer',
    key: code,
    message: `${customers.get(code)?.name ?? code} is deactivated, and is charged for `,
    shared: { services: [...new Set(shares.map(({ service }) => service))], rest: '.' },
    amount: money(sum(shares.map(({ revenue }) => revenue))),
  }));
};
