import type { ChargeKind, TaxCode, Working } from '@preprocessor/contracts';
import type { PoolExtras } from '@preprocessor/pricing';
import type { StoredTerms } from '../terms/held-terms';

/** One customer's part of a charge. Finalising makes each into a ledger entry. */
export interface Share extends PoolExtras {
  /** Its place in the allocation. */
  position: number;
  customer: string;
  costCentre: string | null;
  percent: string;
  serviceType: string;
  taxCode: TaxCode;
  /** Set where it is not the charge's, as when a re-bill takes back tax at the old rate. */
  taxRate?: string;
  /** When the service was theirs, in a month in which it moved. */
  days?: { first: string; last: string };
  quantity: string | null;
  cost: string;
  revenue: string;
  tax: string;
  lines: number;
  /** These three are set on a usage plan. Usage is in base units. */
  pool: string | null;
  planId: string | null;
  usage: string | null;
}

/** Where a charge's lines are: whole sums as `[set, sum]`, and single lines as `[set, ordinal]`. */
export interface Sources {
  sums: [number, number][];
  lines: [number, number][];
}

/** An amount that is kept out of a charge's cost: disputed or, if negative, settling a dispute. */
export interface Withholding {
  amount: string;
  /** The day that it is for, where one line is disputed. */
  date: string | null;
  /** Tells a matched credit from a dispute that is charged after all, which is negative too. */
  isCredit?: boolean;
}

export interface PricedCharge {
  id: string;
  kind: ChargeKind;
  service: string;
  serviceId: string | null;
  chargeType: string;
  /** The month that it is for, whose terms it is priced on. */
  forPeriod: string;
  description: string | null;
  dateFrom: string | null;
  dateTo: string | null;
  lines: number;
  quantity: string | null;
  unit: string | null;
  priced: boolean;
  ratePlan: string | null;
  ratePlanName: string | null;
  /** The snapshot of the service's price rules, which a posted charge fixes for its month. */
  tariffId: string | null;
  cost: string;
  revenue: string;
  tax: string;
  /** The month's rate in percent, which applies unless the tax code is FREE. */
  taxRate: string;
  /** What already stood for a stored charge's month, which was priced together with this. */
  postedBefore: { cost: string; revenue: string } | null;
  /** Set where the shares do not give them: the service moved, or this is a re-bill. */
  terms: StoredTerms | null;
  /** The batch whose charge this re-bills or disputes. */
  correctsId: string | null;
  /** On a `dispute`, only what it changes. */
  withheld: Withholding[] | null;

  sources: Sources;
  working: Working[];
  shares: Share[];
}
