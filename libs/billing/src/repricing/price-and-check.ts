import type { BatchRow, Transaction } from '@preprocessor/database';
import { priceAccrual } from '../accruals/price-accrual';
import type { Finding } from '../batch/finding';
import { hasInput } from '../batch/has-input';
import { followReversals } from '../batch/replacement-chain';
import { requireBatch } from '../batch/require-batch';
import { type BatchInput, loadBatchInput } from '../charges/batch-input';
import { cacheKeyOf } from '../charges/cache-key';
import { hashFigures, loadCharges, storeCharges } from '../charges/charge-table';
import { payableOf } from '../charges/payable';
import { type Figures, priceInput } from '../charges/price-input';
import { priceReversal } from '../charges/price-reversal';
import { turnoverOf } from '../charges/totals';
import type { Facts } from '../checks/check';
import { problemsFrom, storeProblems } from '../checks/problem-table';
import { runRebillChecks, runRequiredChecks, runWarningChecks } from '../checks/run-checks';
import { findOversettled, followDisputes, followServices } from '../disputes/follow-disputes';
import { allObstaclesToReversal } from '../disputes/obstacles';
import { priceDispute } from '../disputes/price-dispute';
import { storeInvoiceNumbers } from '../invoices/invoice-numbers';
import { wholeStatedInvoiceOf } from '../invoices/stated-invoices';
import { loadLineSets } from '../lines/line-sets';
import { followMeterData } from '../meters/follow-meter-data';
import { followOriginals } from '../rebills/follow-originals';
import { priceRebill } from '../rebills/price-rebill';
import { followRegister } from '../stored/follow-register';
import { PROGRAM_VERSION } from '../version';

/**
 * Prices and checks a locked batch afresh, stores the result, and says whether its figures moved.
 *
 * `keepWarnings` leaves the problems alone while nothing has moved and nothing is wrong, so that a
 * finalised batch shows the warnings that its approver acknowledged.
 */
export async function priceAndCheck(
  tx: Transaction,
  batch: BatchRow,
  { keepWarnings = false } = {},
): Promise<boolean> {
  const { reversesId, figuresHash: before } = batch;
  const followed =
    batch.input === 'automatic-stored' && !reversesId && (await followRegister(tx, batch));

  if (batch.replacesId) await followReversals(tx, batch);
  if (batch.rebill && !reversesId) await followOriginals(tx, batch, batch.rebill);
  if (hasInput(batch)) await followMeterData(tx, batch);
  await followDisputes(tx, batch);

  const sets = await loadLineSets(tx, batch.id);
  if (!batch.invoiceKeyed) batch.invoice = wholeStatedInvoiceOf(sets);
  await storeInvoiceNumbers(tx, batch, sets);

  const cacheKey = await cacheKeyOf(tx, batch);
  const input = await loadBatchInput(tx, batch, sets);
  await followServices(tx, input.withheld);
  const figures = cacheKey === batch.basis ? null : await priceAndStore(tx, input, cacheKey);
  const moved = followed || batch.figuresHash !== before;

  batch.control = input.control;
  batch.taxRate = input.terms.taxRateIn(batch.period);
  batch.includedTax = input.includedTax;
  batch.payable = await payableOf(tx, input);

  const facts = { ...input, db: tx };
  const required = [...(figures?.findings ?? []), ...(await findErrors(facts))];
  if (keepWarnings && !moved && !(await hasError(tx, batch, required))) return false;

  const charges = figures?.charges ?? (await loadCharges(tx, batch));
  const warnings = reversesId
    ? []
    : await (hasInput(batch) ? runWarningChecks : runRebillChecks)(facts, charges);

  await storeProblems(tx, batch, await problemsFrom(tx, batch, [...required, ...warnings]));
  return moved;
}

async function priceAndStore(
  tx: Transaction,
  input: BatchInput,
  cacheKey: string,
): Promise<Figures> {
  const { batch } = input;
  const figures = await figuresOf(tx, input);

  batch.pricedVersion = PROGRAM_VERSION;
  batch.totals = figures.totals;
  batch.turnover = turnoverOf(figures);
  batch.figuresHash = await hashFigures(figures);
  // What could not be priced is found only by pricing, so such a batch is priced every time.
  // So are a dispute and an accrual, which read other months than the key covers.
  const isCovered = batch.input !== 'dispute' && batch.input !== 'accrual';
  batch.basis = figures.findings.length === 0 && isCovered ? cacheKey : null;

  await storeCharges(tx, batch, figures);
  return figures;
}

async function figuresOf(tx: Transaction, input: BatchInput): Promise<Figures> {
  const { batch } = input;
  if (batch.reversesId) return priceReversal(tx, batch.reversesId);
  if (batch.input === 'dispute') return priceDispute(tx, batch);
  if (batch.input === 'accrual') return priceAccrual(tx, batch);
  if (!batch.rebill) return priceInput(tx, input);

  const { terms, ...figures } = await priceRebill(tx, batch.period, batch.rebill.services);
  batch.rebill = { ...batch.rebill, terms };

  return figures;
}

async function findErrors(facts: Facts): Promise<Finding[]> {
  const { db, batch } = facts;

  if (batch.reversesId) return allObstaclesToReversal(db, await requireBatch(db, batch.reversesId));
  return hasInput(batch) ? runRequiredChecks(facts) : findOversettled(db, batch);
}

async function hasError(tx: Transaction, batch: BatchRow, findings: Finding[]) {
  return (await problemsFrom(tx, batch, findings)).some(({ severity }) => severity === 'error');
}
