import { isDeepStrictEqual } from 'node:util';
import { BatchRow, Database, sql, type Transaction } from '@preprocessor/database';
import { taxRateIn } from '@preprocessor/pricing';
import type { Finding } from '../batch/finding';
import { hasInput } from '../batch/has-input';
import { followReversals } from '../batch/replacement-chain';
import { requireBatch } from '../batch/require-batch';
import { includedTaxOf } from '../charges/batch-input';
import { digestOf, loadCharges } from '../charges/charge-table';
import { type Frame, loadFrame } from '../charges/frame';
import { payableOf } from '../charges/payable';
import type { BatchFacts } from '../checks/check';
import { addProblems, countsOf, problemsFrom, removeProblems } from '../checks/problem-table';
import { runRequiredChecks, runWarningChecks } from '../checks/run-checks';
import { findOversettled, followDisputes } from '../disputes/follow-disputes';
import { allObstaclesToReversal } from '../disputes/obstacles';
import { billsOf, controlOf } from '../invoices/bills';
import { storeInvoiceNumbers } from '../invoices/invoice-numbers';
import { wholeStatedInvoiceOf } from '../invoices/stated-invoices';
import { followMeterData } from '../meters/follow-meter-data';
import { followOriginals } from '../rebills/follow-originals';
import { checksRepricing } from '../sections/section-size';
import { hasSections } from '../sections/section-table';
import { addTallies, type BatchTally } from '../sections/tally';
import { followRegister } from '../stored/follow-register';
import { PROGRAM_VERSION } from '../version';
import { compareWithWhole } from './compare-with-whole';
import { priceSections } from './price-sections';

/**
 * Brings a locked batch's figures and problems up to date, and says whether its figures moved.
 *
 * `keepWarnings` leaves the problems alone while nothing has moved and nothing is wrong, so that a
 * finalised batch shows the warnings that its approver acknowledged.
 */
export async function priceAndCheck(
  tx: Transaction,
  batch: BatchRow,
  { keepWarnings = false } = {},
): Promise<boolean> {
  const { totals } = batch;
  const digest = await digestBefore(tx, batch);
  const followed = await followInputs(tx, batch);

  const frame = await loadFrame(tx, batch);
  if (!batch.invoiceKeyed) batch.invoice = wholeStatedInvoiceOf(frame.sets);
  await storeInvoiceNumbers(tx, batch, frame.sets);

  const hasMoved = () =>
    followed || batch.figuresHash !== digest || !isDeepStrictEqual(batch.totals, totals);
  const isChecked = await refresh(tx, frame, () => keepWarnings && !hasMoved());
  if (checksRepricing() && isChecked)
    await compareWithWhole(tx, frame, (whole) => refresh(tx, whole, () => false, Infinity));

  return hasMoved();
}

/** Release 0.1.0 hashed its figures another way, and kept no record of their basis. */
async function digestBefore(tx: Transaction, batch: BatchRow): Promise<string | null> {
  const isEarlier =
    batch.figuresHash !== null &&
    batch.pricedVersion !== PROGRAM_VERSION &&
    !(await hasSections(tx, batch));
  return isEarlier ? digestOf(await loadCharges(tx, batch)) : batch.figuresHash;
}

/** Brings its lines and its period into line with other records. Says whether the register moved it. */
async function followInputs(tx: Transaction, batch: BatchRow): Promise<boolean> {
  const { reversesId } = batch;
  const followed =
    batch.input === 'automatic-stored' && !reversesId && (await followRegister(tx, batch));

  if (batch.replacesId) await followReversals(tx, batch);
  if (batch.rebill && !reversesId) await followOriginals(tx, batch, batch.rebill);
  if (hasInput(batch)) await followMeterData(tx, batch);
  await followDisputes(tx, batch);

  return followed;
}

/** Says whether it stored the problems. */
async function refresh(
  tx: Transaction,
  frame: Frame,
  keepsWarnings: () => boolean,
  size?: number,
): Promise<boolean> {
  const { batch } = frame;
  const { tallies, stoppage, earlier, isRepriced } = await priceSections(tx, frame, size);
  const facts = await addUpBatch(tx, frame, addTallies(tallies), stoppage);
  const { tally } = facts;
  const required = await problemsFrom(tx, batch, await findErrors(facts));

  if (keepsWarnings() && tally.errors + countsOf(required).errors === 0) {
    if (!isRepriced) return false;

    await removeProblems(tx, batch, sql`section <> ALL(${[0, ...earlier]})`);
    // The problems that stay belong to sections that have gone.
    batch.basis = null;
    return false;
  }

  const warnings = hasInput(batch) ? await runWarningChecks(facts) : [];
  const problems = [
    ...required,
    ...(await problemsFrom(tx, batch, [...tally.shared, ...warnings])),
  ];
  const gone = sql`section NOT IN (SELECT id FROM section s WHERE s.batch_id = ${batch.id})`;
  await removeProblems(tx, batch, isRepriced ? gone : sql`section = 0`);
  await addProblems(tx, batch, 0, problems);

  const own = countsOf(problems);
  batch.errors = tally.errors + own.errors;
  batch.warnings = tally.warnings + own.warnings;
  return true;
}

/** Sets the batch's own figures from its sections' tallies. */
async function addUpBatch(
  db: Database,
  frame: Frame,
  tally: BatchTally,
  stoppage: Finding | null,
): Promise<BatchFacts> {
  const { batch, sets, currency, taxRates } = frame;
  const { lumps, chargeCount } = tally;

  // With no charges made, the cost that they lack is no rounding.
  batch.totals = stoppage ? { ...tally.totals, rounding: '0.00' } : tally.totals;
  batch.turnover = tally.turnover;
  batch.figuresHash = tally.digest;
  batch.control = controlOf(currency, sets, lumps);
  batch.taxRate = taxRateIn(taxRates, batch.period);
  batch.includedTax = includedTaxOf(frame, tally.taxFree);

  const bills = billsOf({ batch, sets, lumps, control: batch.control });
  const facts = { ...frame, db, tally, stoppage, lumps, chargeCount, bills };
  batch.payable = await payableOf(db, facts);
  return facts;
}

async function findErrors(facts: BatchFacts): Promise<Finding[]> {
  const { db, batch } = facts;

  if (batch.reversesId) return allObstaclesToReversal(db, await requireBatch(db, batch.reversesId));
  return hasInput(batch) ? runRequiredChecks(facts) : findOversettled(db, batch);
}
