import { BatchRow, type Transaction } from '@preprocessor/database';
import { priceAccrual } from '../accruals/price-accrual';
import type { Figures } from '../charges/price-input';
import { priceReversal } from '../charges/price-reversal';
import { checkWorkedOut } from '../checks/run-checks';
import { priceDispute } from '../disputes/price-dispute';
import { priceRebill } from '../rebills/price-rebill';
import { readsOfCharges } from '../sections/reads';
import { dropSections } from '../sections/section-table';
import { SectionWriter } from './section-writer';

/** A reversal, a re-bill, a dispute or an accrual has no lines of its own, and is priced whole. */
export async function priceWorkedOut(writer: SectionWriter): Promise<void> {
  const {
    tx,
    frame: { batch },
  } = writer;

  if (batch.reversesId) {
    await dropSections(tx, batch);
    for await (const figures of priceReversal(tx, batch.reversesId))
      await writer.write({ figures, reads: [readsOfCharges(figures.charges)] });
    return;
  }

  // An accrual may keep the charges that it has, so they go only once it is priced.
  const figures = await figuresOf(tx, batch);
  await dropSections(tx, batch);
  await writer.write({ figures, findings: await checkWorkedOut(tx, figures.charges) });
}

async function figuresOf(tx: Transaction, batch: BatchRow): Promise<Figures> {
  if (batch.input === 'dispute') return priceDispute(tx, batch);
  if (!batch.rebill) return priceAccrual(tx, batch);

  const { terms, ...figures } = await priceRebill(tx, batch.period, batch.rebill.services);
  batch.rebill = { ...batch.rebill, terms };
  return figures;
}
