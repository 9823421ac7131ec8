import { BatchRow, type Database, inSnapshot, query } from '@preprocessor/database';
import { IsNull } from 'typeorm';
import { loadPostedBatch, type PostedBatch } from '../charges/posted-batch';
import { loadOrganisation } from '../organisation';
import { ACCRUAL_INVARIANTS } from './accrual-invariants';
import { BATCH_INVARIANTS } from './batch-invariants';
import { faultsInCharges } from './charge-faults';
import { faultsInCostPlans } from './cost-plan-faults';
import { DISPUTE_INVARIANTS } from './dispute-invariants';
import { LEDGER_INVARIANTS } from './invariants';
import { findMeterFaults } from './meter-faults';
import { faultsInPayable } from './payable-faults';
import { findPoolFaults } from './pool-faults';

export interface Verdict {
  invariant: string;
  faults: string[];
  /** Faults in what an earlier release posted, which stays as it is. */
  notes: string[];
}

interface Found {
  fault: string;
  earlier?: boolean;
}

const OF_EACH_BATCH: Record<
  string,
  (posted: PostedBatch, db: Database) => string[] | Promise<string[]>
> = {
  'Every charge is the sum of its lines': faultsInCharges,
  'Every charge on a cost plan earns what the plan gives': faultsInCostPlans,
  'Every payable is the total of its invoices': faultsInPayable,
};

/** Checks the whole ledger as it stands at one moment, so it is safe while batches are posting. */
export function verifyLedger(db: Database): Promise<Verdict[]> {
  return inSnapshot(db, async (tx) => {
    const pools = 'Posted revenue equals the price of posted usage in every pool';
    const verdicts: Verdict[] = [{ invariant: pools, faults: await findPoolFaults(tx), notes: [] }];

    for (const [invariant, statement] of Object.entries({
      ...LEDGER_INVARIANTS,
      ...BATCH_INVARIANTS,
      ...DISPUTE_INVARIANTS,
      ...ACCRUAL_INVARIANTS,
    })) {
      verdicts.push(verdictOn(invariant, await query<Found>(tx, statement)));
    }

    const meters = 'Only the latest meter data is billed, with one peak a month';
    return [
      ...verdicts,
      ...(await verifyEachBatch(tx)),
      verdictOn(meters, await findMeterFaults(tx)),
    ];
  });
}

const verdictOn = (invariant: string, found: Found[]): Verdict => ({
  invariant,
  faults: found.filter(({ earlier }) => !earlier).map(({ fault }) => fault),
  notes: found.filter(({ earlier }) => earlier).map(({ fault }) => fault),
});

/** One batch is in memory at a time. A reversal has no lines, and is checked against its original. */
async function verifyEachBatch(db: Database): Promise<Verdict[]> {
  const { currency } = await loadOrganisation(db);
  const batches = await db.find(BatchRow, {
    where: { status: 'finalised', reversesId: IsNull() },
    order: { number: 'ASC' },
  });
  const checks = Object.entries(OF_EACH_BATCH).map(([invariant, check]) => ({
    invariant,
    check,
    found: new Array<Found>(),
  }));

  for (const batch of batches) {
    const posted = await loadPostedBatch(db, batch, currency);
    const earlier = batch.postedVersion === null;

    for (const { check, found } of checks) {
      for (const fault of await check(posted, db))
        found.push({ fault: `Batch ${batch.number}: ${fault}`, earlier });
    }
  }
  return checks.map(({ invariant, found }) => verdictOn(invariant, found));
}
