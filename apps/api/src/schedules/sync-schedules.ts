import { contentId, loadOrganisation, runsAfter } from '@preprocessor/billing';
import { canonicalTimeZone, type Schedule } from '@preprocessor/contracts';
import { BatchTypeRow, type Database, query, sql } from '@preprocessor/database';
import { SCHEDULED_RUN_WORKFLOW } from '@preprocessor/workflows/protocol';
import {
  type CalendarSpec,
  MONTHS,
  type ScheduleClient,
  ScheduleNotFoundError,
} from '@temporalio/client';
import type { Temporal } from '../relay/temporal';

const MONTHS_AHEAD = 36;

/** Makes Temporal's Schedules match the batch types in Postgres, which is the record. */
export async function syncSchedules(db: Database, temporal: Temporal): Promise<void> {
  const timeZone = canonicalTimeZone((await loadOrganisation(db)).timeZone);
  const { taskQueue } = temporal;
  await query(db, sql`INSERT INTO task_queue VALUES (${taskQueue}) ON CONFLICT DO NOTHING`);

  const wanted = new Set<string>();
  const failures: Error[] = [];

  for (const { code, schedule } of await db.findBy(BatchTypeRow, { active: true })) {
    if (!schedule) continue;

    const id = `${taskQueue}/${code}`;
    wanted.add(id);
    try {
      const options = optionsFor(code, schedule, timeZone, taskQueue);
      await temporal.call((client) => upsert(client.schedule, id, options));
    } catch (cause) {
      failures.push(new Error(`The schedule of ${code} could not be made.`, { cause }));
    }
  }

  await removeOthers(db, temporal, wanted);
  if (failures.length > 0)
    throw new AggregateError(failures, failures.map(({ message }) => message).join(' '));
}

/** Also clears any queue that this installation has left, and then forgets it. */
async function removeOthers(db: Database, temporal: Temporal, wanted: Set<string>) {
  const queues = await query<{ name: string }>(db, sql`SELECT name FROM task_queue`);
  const isOurs = (id: string) =>
    queues.some(({ name }) => id.slice(0, id.lastIndexOf('/')) === name);

  await temporal.call(async ({ schedule: schedules }) => {
    for await (const { scheduleId } of schedules.list()) {
      if (!isOurs(scheduleId) || wanted.has(scheduleId)) continue;
      await schedules.getHandle(scheduleId).delete().catch(unlessMissing);
    }
  });
  await query(db, sql`DELETE FROM task_queue WHERE name <> ${temporal.taskQueue}`);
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
