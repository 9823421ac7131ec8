import { counted, verifyLedger } from '@preprocessor/billing';
import { requireCurrentSchema, withDatabase } from '@preprocessor/database';

const FAULTS_SHOWN = 20;

export async function verify(databaseUrl: string): Promise<number> {
  const verdicts = await withDatabase(databaseUrl, async (db) => {
    await requireCurrentSchema(db);
    return verifyLedger(db);
  });

  for (const { invariant, faults } of verdicts) {
    console.log(`${faults.length === 0 ? 'ok    ' : 'BROKEN'} ${invariant}`);
    for (const fault of faults.slice(0, FAULTS_SHOWN)) console.log(`         ${fault}`);

    const more = faults.length - FAULTS_SHOWN;
    if (more > 0) console.log(`         and ${counted(more, 'more fault')}`);
  }

  return verdicts.some(({ faults }) => faults.length > 0) ? 1 : 0;
}
