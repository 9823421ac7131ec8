import { OPTIONAL_CHECKS, type OptionalCheck } from '@preprocessor/contracts';
import type { Finding } from '../batch/finding';
import type { PricedCharge } from '../charges/charge';
import { loadCustomers } from '../terms/compare-terms';
import { aboveContract } from './above-contract';
import { belowCost } from './below-cost';
import type { Check, Facts, PricedFacts } from './check';
import { controlTotal } from './control-total';
import { datesOutsidePeriod } from './dates-outside-period';
import { differingTerms } from './differing-terms';
import { disputedCharges, disputeFaults, looksLikeCreditNote, unmatchedCredits } from './disputes';
import { duplicateFile } from './duplicate-file';
import { duplicateInvoice } from './duplicate-invoice';
import { excludedLines, keptLines } from './excluded-lines';
import { excludedServices } from './excluded-services';
import { inTheFuture } from './in-the-future';
import { inactiveCustomer } from './inactive-customer';
import { inactiveService } from './inactive-service';
import { inputUndone } from './input-undone';
import { invoiceDates } from './invoice-dates';
import { invoiceDifference, invoiceMismatch } from './invoice-oddities';
import { keyedFields } from './keyed-fields';
import { looseMatch } from './loose-match';
import { meterRevisions } from './meter-revisions';
import { noUsage } from './no-usage';
import { outsideActiveDays } from './outside-active-days';
import { reading } from './reading';
import { replacement } from './replacement';
import { serviceMissing } from './service-missing';
import { loadServiceMonths } from './service-months';
import { setupChanged } from './setup-changed';
import { severalInvoices } from './several-invoices';
import { supplierGst } from './supplier-gst';
import { swing } from './swing';
import { unknownService } from './unknown-service';
import { unpricedUsage } from './unpriced-usage';

/** These always run, and run again at the moment of posting. */
const REQUIRED: Check[] = [
  reading,
  ({ stoppage }) => (stoppage ? [stoppage] : []),
  keyedFields,
  controlTotal,
  duplicateFile,
  duplicateInvoice,
  severalInvoices,
  replacement,
  unknownService,
  inactiveService,
  disputeFaults,
];

/** Warnings that a batch type cannot turn off. */
const ON_INPUT: Check[] = [
  excludedServices,
  excludedLines,
  keptLines,
  disputedCharges,
  unmatchedCredits,
  looksLikeCreditNote,
  looseMatch,
  invoiceMismatch,
  inTheFuture,
  inputUndone,
  meterRevisions,
];

/** The same, once there are figures. */
const ON_FIGURES: Check<PricedFacts>[] = [
  invoiceDifference,
  differingTerms,
  unpricedUsage,
  inactiveCustomer,
  outsideActiveDays,
  aboveContract,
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

export async function runWarningChecks(facts: Facts, charges: PricedCharge[]): Promise<Finding[]> {
  if (facts.stoppage) return [];

  const onInput = await run(ON_INPUT, facts);
  if (facts.groups.length === 0 || facts.exchangeRate === null) return onInput;

  const wanted = OPTIONAL_CHECKS.filter((name) => !facts.type.checks.off.includes(name));
  const checks = [...ON_FIGURES, ...wanted.map((name) => OPTIONAL[name])];
  const serviceMonths = await loadServiceMonths(facts.db, facts.batch);

  const customers = await loadCustomers(facts.db);

  return [...onInput, ...(await run(checks, { ...facts, charges, serviceMonths, customers }))];
}

/** A re-bill or a dispute has no input to check. Giving money back to a deactivated customer is no news. */
export async function runRebillChecks(facts: Facts, charges: PricedCharge[]): Promise<Finding[]> {
  const debits = charges.map((charge) => ({
    ...charge,
    shares: charge.shares.filter(({ revenue }) => !revenue.startsWith('-')),
  }));

  return inactiveCustomer({
    ...facts,
    charges: debits,
    serviceMonths: [],
    customers: await loadCustomers(facts.db),
  });
}

async function run<Known>(checks: Check<Known>[], facts: Known): Promise<Finding[]> {
  const findings: Finding[][] = [];
  for (const check of checks) findings.push(await check(facts));
  return findings.flat();
}
