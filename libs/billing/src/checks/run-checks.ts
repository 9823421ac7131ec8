import type { OptionalCheck } from '@preprocessor/contracts';
import { Database } from '@preprocessor/database';
import type { Finding } from '../batch/finding';
import type { PricedCharge } from '../charges/charge';
import type { Frame } from '../charges/frame';
import { loadCustomers } from '../terms/compare-terms';
import { aboveContract } from './above-contract';
import { belowCost } from './below-cost';
import type { BatchFacts, Check, SectionFacts } from './check';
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
import { setupChanged } from './setup-changed';
import { severalInvoices } from './several-invoices';
import { supplierGst } from './supplier-gst';
import { swing } from './swing';
import { unknownService } from './unknown-service';
import { unpricedUsage } from './unpriced-usage';

/** A warning that a batch type may turn off goes with its name. */
type Listed<Known> = Check<Known> | [OptionalCheck, Check<Known>];

interface Checks<Known> {
  /** These always run, and run again at the moment of posting. */
  required: Check<Known>[];
  onInput: Check<Known>[];
  /** These need lines, and an exchange rate to price them at. */
  onFigures: Listed<Known>[];
}

const OF_BATCH: Checks<BatchFacts> = {
  required: [
    reading,
    ({ stoppage }) => (stoppage ? [stoppage] : []),
    keyedFields,
    controlTotal,
    duplicateFile,
    duplicateInvoice,
    severalInvoices,
    replacement,
    disputeFaults,
  ],
  onInput: [looksLikeCreditNote, invoiceMismatch, inTheFuture, inputUndone, meterRevisions],
  onFigures: [
    invoiceDifference,
    ['supplier-gst', supplierGst],
    ['dates-outside-period', datesOutsidePeriod],
    ['invoice-dates', invoiceDates],
    ['setup-changed', setupChanged],
  ],
};

/** These run only when their section is priced, so all that they read must be in its `Reads` or the `Basis`. */
const OF_SECTION: Checks<SectionFacts> = {
  required: [unknownService, inactiveService],
  onInput: [
    excludedServices,
    excludedLines,
    keptLines,
    disputedCharges,
    unmatchedCredits,
    looseMatch,
  ],
  onFigures: [
    differingTerms,
    unpricedUsage,
    inactiveCustomer,
    outsideActiveDays,
    aboveContract,
    ['no-usage', noUsage],
    ['swing', swing],
    ['below-cost', belowCost],
  ],
};

export const hasFigures = ({ sets, exchangeRate }: Frame): boolean =>
  exchangeRate !== null && sets.some(({ lineCount }) => lineCount > 0);

const warningsAmong = <Known>(
  { onInput, onFigures }: Checks<Known>,
  frame: Frame,
): Check<Known>[] => [
  ...onInput,
  ...(hasFigures(frame) ? onFigures : []).flatMap((listed) =>
    Array.isArray(listed) ? (frame.type.checks.off.includes(listed[0]) ? [] : listed[1]) : listed,
  ),
];

export const runRequiredChecks = (facts: BatchFacts): Promise<Finding[]> =>
  run(OF_BATCH.required, facts);

export const runWarningChecks = (facts: BatchFacts): Promise<Finding[]> =>
  run(facts.stoppage ? [] : warningsAmong(OF_BATCH, facts), facts);

export const runSectionChecks = (facts: SectionFacts): Promise<Finding[]> =>
  run([...OF_SECTION.required, ...warningsAmong(OF_SECTION, facts)], facts);

/** A batch that is worked out has no input to check. Giving money back to a deactivated customer is no news. */
export async function checkWorkedOut(db: Database, charges: PricedCharge[]): Promise<Finding[]> {
  const debits = charges.map((charge) => ({
    ...charge,
    shares: charge.shares.filter(({ revenue }) => !revenue.startsWith('-')),
  }));

  return inactiveCustomer({ charges: debits, customers: await loadCustomers(db) });
}

async function run<Known>(checks: Check<Known>[], facts: Known): Promise<Finding[]> {
  const findings: Finding[][] = [];
  for (const check of checks) findings.push(await check(facts));

  return findings.flat();
}
