import type { BatchRow, Database } from '@preprocessor/database';
import type { Finding } from '../checks/check';
import { runRequiredChecks, runWarningChecks } from '../checks/run-checks';
import { problemsFrom, storeProblems } from '../checks/stored-problems';
import { storeInvoiceNumbers } from '../invoices/invoice-numbers';
import { payableOf } from '../invoices/payable';
import { wholeStatedInvoiceOf } from '../invoices/stated-invoices';
import { followReversals } from '../lifecycle/replacement-chain';
import { loadLineSets } from '../lines/line-sets';
import { followRegister } from '../stored/follow-register';
import { PROGRAM_VERSION } from '../version';
import { basisOf } from './basis';
import { type BatchInput, loadBatchInput } from './batch-input';
import { type Figures, priceInput } from './price-input';
import { priceReversal } from './price-reversal';
import { hashFigures, loadCharges, storeCharges } from './stored-charges';
import { turnoverOf } from './totals';

/**
 * Prices and checks a locked batch afresh, stores the result, and says whether its figures moved.
 *
 * `keepWarnings` leaves the problems alone while nothing has moved and nothing is wrong, so that a
 * finalised batch shows the warnings that its approver acknowledged.
 */
export async function refreshBatch(
  tx: Database,
  batch: BatchRow,
  { keepWarnings = false } = {},
): Promise<boolean> {
  const { reversesId, figuresHash: before } = batch;
  const followed =
    batch.input === 'automatic-stored' && !reversesId && (await followRegister(tx, batch));

  if (batch.replacesId) await followReversals(tx, batch);

  const sets = await loadLineSets(tx, batch.id);
  if (!batch.invoiceKeyed) batch.invoice = wholeStatedInvoiceOf(sets);
  await storeInvoiceNumbers(tx, batch, sets);

  const basis = await basisOf(tx, batch);
  const input = await loadBatchInput(tx, batch, sets);
  const figures = basis === batch.basis ? null : await reprice(tx, input, basis);
  const moved = followed || batch.figuresHash !== before;

  batch.control = input.control;
  batch.includedTax = input.includedTax;
  batch.payable = await payableOf(tx, input);

  // A reversal has no input of its own to check.
  const facts = { ...input, db: tx };
  const required = [
    ...(figures?.findings ?? []),
    ...(reversesId ? [] : await runRequiredChecks(facts)),
  ];
  if (keepWarnings && !moved && !(await hasError(tx, batch, required))) return false;

  const charges = figures?.charges ?? (await loadCharges(tx, batch));
  const warnings = reversesId ? [] : await runWarningChecks(facts, charges);

  await storeProblems(tx, batch, await problemsFrom(tx, batch, [...required, ...warnings]));
  return moved;
}

async function reprice(tx: Database, input: BatchInput, basis: string): Promise<Figures> {
  const { batch } = input;
  const figures = await (batch.reversesId
    ? priceReversal(tx, batch.reversesId)
    : priceInput(tx, input));

  batch.pricedVersion = PROGRAM_VERSION;
  batch.totals = figures.totals;
  batch.turnover = turnoverOf(figures);
  batch.figuresHash = await hashFigures(figures);
  // What could not be priced is found only by pricing, so such a batch is priced every time.
  batch.basis = figures.findings.length === 0 ? basis : null;

  await storeCharges(tx, batch, figures);
  return figures;
}

async function hasError(tx: Database, batch: BatchRow, findings: Finding[]) {
  return (await problemsFrom(tx, batch, findings)).some(({ severity }) => severity === 'error');
}
