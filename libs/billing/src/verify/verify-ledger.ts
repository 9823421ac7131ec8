import { inSnapshot, query, type Database } from '@preprocessor/database';
import { SQL_INVARIANTS } from './invariants';
import { findPoolFaults } from './pool-faults';

export interface Verdict {
  invariant: string;
  faults: string[];
}

/** Checks the whole ledger as it stands at one moment, so it is safe while batches are posting. */
export function verifyLedger(db: Database): Promise<Verdict[]> {
  return inSnapshot(db, async (tx) => {
    const verdicts: Verdict[] = [
      {
        invariant: 'Posted revenue equals the price of posted usage in every pool',
        faults: await findPoolFaults(tx),
      },
    ];

    for (const [invariant, statement] of Object.entries(SQL_INVARIANTS)) {
      const rows = await query<{ fault: string }>(tx, statement);
      verdicts.push({ invariant, faults: rows.map(({ fault }) => fault) });
    }
    return verdicts;
  });
}
