import type { BatchRow, Database } from '@preprocessor/database';
import { runRequiredChecks, runOptionalChecks } from '../checks/run-checks';
import { problemsFrom, storeProblems } from '../checks/stored-problems';
import { followRegister } from '../stored/follow-register';
import { loadBatchInput } from './batch-input';
import { priceInput } from './price-input';
import { priceReversal } from './price-reversal';
import { hashFigures, storeCharges } from './stored-charges';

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
  const { reversesId } = batch;
  const followed =
    batch.input === 'automatic-stored' && !reversesId && (await followRegister(tx, batch));
  const input = await loadBatchInput(tx, batch);
  const figures = await (reversesId ? priceReversal(tx, reversesId) : priceInput(tx, input));

  const hash = hashFigures(figures);
  const moved = followed || hash !== batch.figuresHash;
  batch.figuresHash = hash;
  batch.totals = figures.totals;
  batch.payable = figures.payable;
  batch.control = input.control;
  await storeCharges(tx, batch, figures);

  // A reversal has no input of its own to check.
  const facts = { ...input, db: tx, charges: figures.charges };
  const required = [...figures.findings, ...(reversesId ? [] : await runRequiredChecks(facts))];
  const blocked = async () =>
    (await problemsFrom(tx, batch, required)).some(({ severity }) => severity === 'error');
  if (keepWarnings && !moved && !(await blocked())) return false;

  const optional = reversesId ? [] : await runOptionalChecks(facts);
  await storeProblems(tx, batch, await problemsFrom(tx, batch, [...required, ...optional]));
  return moved;
}
