import { batchTypes } from './batch-types/batch-types';
import { contractRates } from './contract-rates/contract-rates';
import { exportLayouts } from './export-layouts/export-layouts';
import { formats } from './formats/formats';
import { customers, suppliers } from './parties/parties';
import { priceRules } from './price-rules/price-rules';
import { ratePlans } from './rate-plans/rate-plans';
import { serviceTypes } from './service-types/service-types';
import { services } from './services/services';
import type { SetupKind } from './setup-kind';
import { users } from './users/users';

/** Each has a tab, a list and a page for one record. */
export const SETUP_KINDS: SetupKind[] = [
  suppliers,
  customers,
  serviceTypes,
  services,
  ratePlans,
  priceRules,
  contractRates,
  formats,
  batchTypes,
  exportLayouts,
  users,
];
