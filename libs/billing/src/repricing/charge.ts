import type { ChargeKind, TaxCode, Working } from '@preprocessor/contracts';

/** One customer's part of a charge. Finalising makes each into a ledger entry. */
export interface Share {
  /** Its place in the allocation. */
  position: number;
  customer: string;
  costCentre: string | null;
  percent: string;
  serviceType: string;
  taxCode: TaxCode;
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

/** Where a charge's lines are: whole sums as `[set, sum]`, and changed lines as `[set, ordinal]`. */
export interface Sources {
  sums: [number, number][];
  lines: [number, number][];
}

export interface PricedCharge {
  id: string;
  kind: ChargeKind;
  service: string;
  serviceId: string | null;
  chargeType: string;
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
  sources: Sources;
  working: Working[];
  shares: Share[];
}
