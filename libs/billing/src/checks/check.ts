import type { CustomerRow, Database } from '@preprocessor/database';
import type { Finding } from '../batch/finding';
import type { BatchInput } from '../charges/batch-input';
import type { PricedCharge } from '../charges/charge';
import type { ServiceMonths } from './service-months';

export interface Facts extends BatchInput {
  db: Database;
}

export interface PricedFacts extends Facts {
  charges: PricedCharge[];
  serviceMonths: ServiceMonths[];
  customers: Map<string, CustomerRow>;
}

export type Check<Known = Facts> = (facts: Known) => Finding[] | Promise<Finding[]>;
