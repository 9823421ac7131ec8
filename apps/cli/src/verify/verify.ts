import { counted, verifyLedger } from '@preprocessor/billing';
import { requireCurrentSchema, withDatabase } from '@preprocessor/database';

const FAULTS_SHOWN = 20;

export async function verify(databaseUrl: string): Promise<number> {
  const verdicts = await withDatabase(databaseUrl, async (db) => {
    await requireCurrentSchema(db);
    return verifyLedger(db);
  });

  for (const { invariant, faults, notes } of verdicts) {
    console.log(`${faults.length === 0 ? 'ok    ' : 'BROKEN'} ${invariant}`);
    list(faults, '        ', 'more fault');
    list(
      notes.map((note) => `${note} An earlier release posted it.`),
      'note    ',
      'more note',
    );
  }

  return verdicts.some(({ faults }) => faults.length > 0) ? 1 : 0;
}

function list(findings: string[], margin: string, noun: string) {
  for (const finding of findings.slice(0, FAULTS_SHOWN)) console.log(`${margin} ${finding}`);

  const more = findings.length - FAULTS_SHOWN;
  if (more > 0) console.log(`${margin} and ${counted(more, noun)}`);
}
