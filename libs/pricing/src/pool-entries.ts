import type { TaxCode } from '@preprocessor/contracts';
import { type Decimal, sum, ZERO } from './decimal';

/** What only some entries in a pool have. */
export interface PoolExtras {
  /** On a plan with a fee for each line: how many bear it. */
  usageLines?: string | null;
  /** The same two measures for customers of the service who are priced on other rules. */
  otherUsage?: string | null;
  otherUsageLines?: string | null;
  /** Set after a move or a re-bill, when percentages no longer say who used what. */
  byUsage?: boolean;
}

/** One customer's part of one charge in a pool, whether posted or about to be. */
export interface PoolEntry extends PoolExtras {
  serviceId: string;
  service: string;
  chargeType: string;
  customer: string;
  costCentre: string | null;
  /** Its place in the allocation, which settles ties. */
  position: number;
  percent: string;
  /** Set where those two may not be the allocation's: it is undone, undoes another, or is a true-up. */
  outdated?: boolean;
  /** In base units. */
  usage: string;
  /** Negative on a reversal, so that the sum counts live lines. */
  lines: number;
  revenue: string;
  tax: string;
  serviceType: string;
  taxCode: TaxCode;
  taxRate: string;
}

/**
 * The holder is the last entry given for a customer and cost centre. The tax is set where they have
 * no lines or no revenue left, and so get back exactly the GST that they were charged.
 */
export type Difference<Entry> = [holder: Entry, revenue: Decimal, tax?: Decimal];

type Measure = 'usage' | 'usageLines' | 'otherUsage' | 'otherUsageLines';

export const totalOf = (entries: readonly PoolEntry[], measure: Measure) =>
  sum(entries.map((entry) => entry[measure] ?? ZERO));

export const revenueIn = (entries: readonly PoolEntry[]) =>
  sum(entries.map(({ revenue }) => revenue));

export const isLive = (entries: readonly Pick<PoolEntry, 'lines'>[]): boolean =>
  entries.reduce((count, { lines }) => count + lines, 0) > 0;

/** Whether it has the usage of customers on other rules, even if that is none. */
export const speaksForOthers = ({ otherUsage }: PoolExtras): boolean => Boolean(otherUsage);

/** Usage below zero weighs nothing, so that no share is negative or larger than the price. */
export const asWeight = (usage: Decimal) => (usage.lt(ZERO) ? ZERO : usage);
