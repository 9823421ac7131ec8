import { groupBy, money, sum } from '@preprocessor/pricing';
import { listed } from '../phrases';
import type { Check, PricedFacts } from './check';

export const inactiveCustomer: Check<PricedFacts> = ({ charges, customers }) => {
  const billed = charges.flatMap(({ service, shares }) =>
    shares
      .filter(({ customer }) => customers.get(customer)?.active === false)
      .map((share) => ({ service, ...share })),
  );

  return [...groupBy(billed, ({ customer }) => customer)].map(([code, shares]) => ({
    severity: 'warning',
    code: 'inactive-customer',
    key: code,
    message: `${customers.get(code)?.name ?? code} is deactivated, and is charged for ${listed([...new Set(shares.map(({ service }) => service))])}.`,
    amount: money(sum(shares.map(({ revenue }) => revenue))),
  }));
};
