import { BatchTypeRow, type Database } from '@preprocessor/database';
import { periodOfRun } from '../calendar/scheduled-runs';
import { startBatch } from '../lifecycle/start-batch';
import { loadOrganisation } from '../organisation';
import { Refusal } from '../refusal';

/** Starts the batch for a scheduled run, unless its month already has a live one. */
export async function launchBatch(
  db: Database,
  batchType: string,
  scheduledFor: Date,
): Promise<void> {
  const type = await db.findOneBy(BatchTypeRow, { code: batchType, active: true });
  if (!type?.schedule || type.schedule.paused) return;

  const { timeZone } = await loadOrganisation(db);
  try {
    await startBatch(db, null, {
      batchType,
      period: periodOfRun(type.schedule, timeZone, scheduledFor),
    });
  } catch (error) {
    if (!(error instanceof Refusal && error.code === 'already-run')) throw error;
  }
}
