import { OPTIONAL_CHECKS, type OptionalCheck } from '@preprocessor/contracts';
import type { PricedCharge } from '../repricing/charge';
import { belowCost } from './below-cost';
import type { Check, Facts, Finding, PricedFacts } from './check';
import { controlTotal } from './control-total';
import { datesOutsidePeriod } from './dates-outside-period';
import { duplicateFile } from './duplicate-file';
import { duplicateInvoice } from './duplicate-invoice';
import { excludedServices } from './excluded-services';
import { inactiveService } from './inactive-service';
import { invoiceDates } from './invoice-dates';
import { keyedFields } from './keyed-fields';
import { noUsage } from './no-usage';
import { reading } from './reading';
import { replacement } from './replacement';
import { serviceMissing } from './service-missing';
import { loadServiceMonths } from './service-months';
import { setupChanged } from './setup-changed';
import { severalInvoices } from './several-invoices';
import { supplierGst } from './supplier-gst';
import { swing } from './swing';
import { unknownService } from './unknown-service';

/** These always run, and run again at the moment of posting. */
const REQUIRED: Check[] = [
  reading,
  keyedFields,
  controlTotal,
  duplicateFile,
  duplicateInvoice,
  severalInvoices,
  replacement,
  unknownService,
  inactiveService,
  excludedServices,
];

const OPTIONAL: Record<OptionalCheck, Check<PricedFacts>> = {
  'supplier-gst': supplierGst,
  'dates-outside-period': datesOutsidePeriod,
  'service-missing': serviceMissing,
  'no-usage': noUsage,
  swing,
  'below-cost': belowCost,
  'invoice-dates': invoiceDates,
  'setup-changed': setupChanged,
};

export const runRequiredChecks = (facts: Facts): Promise<Finding[]> => run(REQUIRED, facts);

export async function runOptionalChecks(facts: Facts, charges: PricedCharge[]): Promise<Finding[]> {
  if (facts.groups.length === 0 || facts.exchangeRate === null) return [];

  const wanted = OPTIONAL_CHECKS.filter((name) => !facts.type.checks.off.includes(name));
  const checks = wanted.map((name) => OPTIONAL[name]);
  const serviceMonths = await loadServiceMonths(facts.db, facts.batch);

  return run(checks, { ...facts, charges, serviceMonths });
}

async function run<Known>(checks: Check<Known>[], facts: Known): Promise<Finding[]> {
  const findings: Finding[][] = [];
  for (const check of checks) findings.push(await check(facts));
  return findings.flat();
}
