import { contentId, loadOrganisation, runsAfter } from '@preprocessor/billing';
import type { Schedule } from '@preprocessor/contracts';
import { BatchTypeRow, type Database } from '@preprocessor/database';
import { SCHEDULED_RUN_WORKFLOW } from '@preprocessor/workflows/protocol';
import {
  MONTHS,
  ScheduleNotFoundError,
  type CalendarSpec,
  type ScheduleClient,
} from '@temporalio/client';
import type { Temporal } from '../relay/temporal';

const MONTHS_AHEAD = 36;

/** Makes Temporal's Schedules match the batch types in Postgres, which is the record. */
export async function syncSchedules(db: Database, temporal: Temporal): Promise<void> {
  const { timeZone } = await loadOrganisation(db);
  const prefix = `${temporal.taskQueue}/`;
  const wanted = new Set<string>();

  for (const { code, schedule } of await db.findBy(BatchTypeRow, { active: true })) {
    if (!schedule) continue;

    wanted.add(prefix + code);
    const options = optionsFor(code, schedule, timeZone, temporal.taskQueue);
    await temporal.call((client) => upsert(client.schedule, prefix + code, options));
  }

  await temporal.call(async ({ schedule: schedules }) => {
    for await (const { scheduleId } of schedules.list()) {
      if (!scheduleId.startsWith(prefix) || wanted.has(scheduleId)) continue;
      await schedules.getHandle(scheduleId).delete().catch(unlessMissing);
    }
  });
}

function optionsFor(code: string, schedule: Schedule, timezone: string, taskQueue: string) {
  const spec = { timezone, calendars: calendarsFor(schedule, timezone) };

  return {
    spec,
    action: {
      type: 'startWorkflow' as const,
      workflowType: SCHEDULED_RUN_WORKFLOW,
      args: [code],
      taskQueue,
    },
    // A run that falls while Temporal is down is made up, unless the next is nearly due.
    policies: { overlap: 'ALLOW_ALL', catchupWindow: '25 days' } as const,
    state: { paused: schedule.paused, note: contentId([spec, schedule.paused]) },
  };
}

/** Temporal skips a day or a time that a month lacks, so each such run is named by itself. */
function calendarsFor(schedule: Schedule, timeZone: string): CalendarSpec[] {
  const [hour, minute] = schedule.time.split(':').map(Number);

  // From a month back, so that a run which is still to be caught up stays named.
  const lastMonth = new Date(Date.now() - 31 * 86_400_000);
  const shifted = runsAfter(schedule, timeZone, lastMonth, MONTHS_AHEAD)
    .filter((run) => run.day !== schedule.day || run.toFormat('HH:mm') !== schedule.time)
    .map((run) => ({
      year: run.year,
      month: MONTHS[run.month - 1],
      dayOfMonth: run.day,
      hour: run.hour,
      minute: run.minute,
    }));

  return [{ dayOfMonth: schedule.day, hour, minute }, ...shifted];
}

async function upsert(
  schedules: ScheduleClient,
  scheduleId: string,
  wanted: ReturnType<typeof optionsFor>,
) {
  const handle = schedules.getHandle(scheduleId);
  const current = await handle.describe().catch(unlessMissing);

  if (!current) await schedules.create({ scheduleId, ...wanted });
  else if (current.state.note !== wanted.state.note) await handle.update(() => wanted);
}

function unlessMissing(error: unknown): null {
  if (error instanceof ScheduleNotFoundError) return null;
  throw error;
}
