import { CustomerRow, Database } from '@preprocessor/database';
import type { Finding } from '../batch/finding';
import type { BatchInput } from '../charges/batch-input';
import type { PricedCharge } from '../charges/charge';
import type { Invoiced } from '../charges/payable';
import type { BatchTally } from '../sections/tally';
import type { Tariff } from '../terms/tariffs';
import type { ServiceMonths } from './service-months';

/** What a check of the batch as a whole knows. Nothing here is as long as its list of services. */
export interface BatchFacts extends Invoiced {
  db: Database;
  tally: BatchTally;
  /** Why nothing is priced, if that is so. */
  stoppage: Finding | null;
}

/** What a check of one section's services knows. */
export interface SectionFacts extends BatchInput {
  db: Database;
  charges: PricedCharge[];
  /** Those that priced the charges, by id. */
  tariffs: Map<string, Tariff>;
  serviceMonths: ServiceMonths[];
  customers: Map<string, CustomerRow>;
  /** Whether any service of a type has usage anywhere in the batch. */
  isMetered: (serviceType: string) => boolean;
}

export type Check<Known = BatchFacts> = (facts: Known) => Finding[] | Promise<Finding[]>;
