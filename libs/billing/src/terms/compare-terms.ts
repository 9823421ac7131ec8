import { type FieldChange, isUsagePlan, type Plan } from '@preprocessor/contracts';
import { CustomerRow, Database, entitiesOf, read, sql } from '@preprocessor/database';
import { dateName, decimal, describePlan, groupBy } from '@preprocessor/pricing';
import { changesBetween, type Described } from '../audit/changes-between';
import { listed } from '../phrases';
import { remembering } from '../remembering';
import type { Terms } from './held-terms';
import { ruleFor } from './tariffs';
import { isSameHolder, type Payers, type Portion } from './tenures';

/** The last two are compared only where both sides have them. */
export type ComparedTerms = Payers &
  Pick<Terms, 'tariff' | 'taxCode'> &
  Partial<Pick<Terms, 'taxRate' | 'serviceType'>>;

export const PAYER = 'Payer';

interface Wording {
  /** Whether the charges are our own, which no cost plan prices. */
  own: boolean;
  customers: Map<string, CustomerRow>;
  taxName: string;
}

/** Gives what differs between two sets of terms for a charge type, as a person would read it. */
export function termsComparer({ own, customers, taxName }: Wording) {
  const nameOf = (customer: string) => customers.get(customer)?.name ?? customer;

  const describeRule = remembering((plan: Plan | null | undefined) => {
    if (plan === null) return 'A plan with no version for the month';
    if (own && !(plan && isUsagePlan(plan))) return 'Its own amount';
    return describePlan(plan ?? { model: 'pass-through' });
  });

  function describePrice({ tariff, allocation }: ComparedTerms, chargeType: string) {
    const payers = allocation.length > 0 ? allocation.map(({ customer }) => customer) : [''];
    const prices = [
      ...groupBy(new Set(payers.sort()), (customer) =>
        describeRule(ruleFor(tariff, chargeType, customer)?.plan),
      ),
    ];

    return prices
      .map(([words, codes]) =>
        prices.length > 1 ? `${listed(codes.map(nameOf))}: ${words}` : words,
      )
      .join('. ');
  }

  const describePortions = (portions: Portion[]) =>
    portions
      .map(
        ({ customer, costCentre, percent }) =>
          `${nameOf(customer)} (${customer}${costCentre ? `, ${costCentre}` : ''}) ${decimal(percent).toFixed()}%`,
      )
      .sort()
      .join(', ') || 'Nobody';

  const describePayers = ({ allocation, tenures }: ComparedTerms) =>
    tenures
      ?.map(
        ({ first, last, portions }) =>
          `${describePortions(portions)} from ${dateName(first)} to ${dateName(last)}`,
      )
      .join(', then ') ?? describePortions(allocation);

  const describe = (terms: ComparedTerms, other: ComparedTerms, chargeType: string): Described => ({
    [`The price of ${chargeType}`]: describePrice(terms, chargeType),
    [PAYER]: describePayers(terms),
    Tax: terms.taxCode === 'FREE' ? `${taxName}-free` : taxName,
    'The tax rate': other.taxRate && terms.taxRate && `${decimal(terms.taxRate).toFixed()}%`,
    'The service type': other.serviceType && terms.serviceType,
  });

  /** A quick answer for the usual case, which spares describing every charge of a large batch. */
  const areSame = (one: ComparedTerms, other: ComparedTerms, chargeType: string) =>
    !one.tenures &&
    !other.tenures &&
    one.taxCode === other.taxCode &&
    (['taxRate', 'serviceType'] as const).every(
      (key) => !one[key] || !other[key] || one[key] === other[key],
    ) &&
    one.allocation.length === other.allocation.length &&
    one.allocation.every((portion, at) => {
      const twin = other.allocation[at];
      const priceIn = ({ tariff }: ComparedTerms) =>
        describeRule(ruleFor(tariff, chargeType, portion.customer)?.plan);
      return (
        twin?.percent === portion.percent &&
        isSameHolder(twin, portion) &&
        priceIn(one) === priceIn(other)
      );
    });

  return (chargeType: string, before: ComparedTerms, after: ComparedTerms): FieldChange[] =>
    areSame(before, after, chargeType)
      ? []
      : changesBetween(describe(before, after, chargeType), describe(after, before, chargeType));
}

export const loadCustomers = async (db: Database): Promise<Map<string, CustomerRow>> =>
  new Map((await read(db, entitiesOf(db, CustomerRow, sql``))).map((row) => [row.code, row]));
