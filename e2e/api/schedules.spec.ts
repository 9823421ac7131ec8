import { DateTime } from 'luxon';
import { eventually } from './support/eventually';
import { useOffice } from './support/office';
import { newAutomaticType } from './support/own-services';
import { withTemporal } from './support/temporal';

const office = useOffice({ TZ: 'UTC' });

const scheduled = (schedule) =>
  newAutomaticType(office, [], { input: 'automatic-stored', schedule });
const batchesOf = ({ code }) => office.keyer.list(`/batches?batchType=${code}`);

const onSchedule = ({ code }, use) =>
  withTemporal(office, ({ schedule }) =>
    use(schedule.getHandle(`${office.product.taskQueue}/${code}`)),
  );
const describeSchedule = (type) =>
  onSchedule(type, (handle) => handle.describe().catch(() => null));

/** Has Temporal run, now, whatever the schedule names between two instants. */
async function backfill(type, start, end) {
  const before = (await eventually(() => describeSchedule(type))).info.numActionsTaken;
  await onSchedule(type, (handle) =>
    handle.backfill({ start: new Date(start), end: new Date(end), overlap: 'ALLOW_ALL' }),
  );

  const { info } = await eventually(
    () => describeSchedule(type),
    (seen) => seen.info.numActionsTaken > before,
  );
  for (const { action } of info.recentActions) {
    await withTemporal(office, ({ workflow }) =>
      workflow.getHandle(action.workflow.workflowId).result(),
    );
  }
}

describe('a schedule', () => {
  it('is made in a time zone that was stored in lower case, and beside one that cannot be', async () => {
    const broken = await scheduled({ day: 1, time: '06:00' });
    await office.sql(`UPDATE batch_type SET schedule = schedule || '{"day": 99}' WHERE code = $1`, [
      broken.code,
    ]);
    await office.sql("UPDATE organisation SET time_zone = 'australia/melbourne'");
    await office.admin.post('/batch-types', {
      code: 'ZULU',
      name: 'Zulu',
      input: 'automatic-stored',
      schedule: { day: 2, time: '06:00' },
    });

    const { spec } = await eventually(() => describeSchedule({ code: 'ZULU' }));
    expect(spec.timezone).toBe('Australia/Melbourne');
    await eventually(() =>
      office.product.logs().includes(`The schedule of ${broken.code} could not be made`),
    );

    await office.sql('UPDATE batch_type SET schedule = NULL WHERE code = $1', [broken.code]);
    expect(
      await office.admin.change('/organisation', { timeZone: 'australia/melbourne' }),
    ).toMatchObject({ timeZone: 'Australia/Melbourne' });
  });

  it('fires by itself, and starts the batch for the month', async () => {
    const at = DateTime.now()
      .setZone('Australia/Melbourne')
      .plus({ seconds: 75 })
      .startOf('minute');
    const type = await scheduled({ day: at.day, time: at.toFormat('HH:mm'), month: 'current' });

    const [batch] = await eventually(
      () => batchesOf(type),
      (batches) => batches.length > 0,
    );
    expect(batch).toMatchObject({ period: at.toFormat('yyyy-MM'), createdBy: null });
  });

  it('at 00:30 on the 1st in Melbourne bills the month just ended, over both changes of the clocks', async () => {
    const type = await scheduled({ day: 1, time: '00:30' });

    await backfill(type, '2025-09-30T14:29Z', '2025-10-31T13:31Z');
    await backfill(type, '2026-03-31T13:29Z', '2026-04-30T14:31Z');

    expect((await batchesOf(type)).map(({ period }) => period).sort()).toEqual([
      '2025-09',
      '2025-10',
      '2026-03',
      '2026-04',
    ]);
  });

  it('gives one live batch when it fires beside "run now", and another once that is cancelled', async () => {
    const type = await scheduled({ day: 2, time: '06:00' });
    const first = await type.run('2026-05');

    await backfill(type, '2026-06-01', '2026-06-03');
    await expect(type.run('2026-05')).rejects.toThrow(`already has batch ${first.number}`);
    expect(await batchesOf(type)).toHaveLength(1);

    await office.supervisor.post(`/batches/${first.id}/cancel`, { reason: 'Too early' });
    expect((await type.run('2026-05')).status).toBe('keying');
  });

  it('shows the runs that Temporal will make, in short months too', async () => {
    const type = await scheduled({ day: 31, time: '23:00' });
    const { info } = await eventually(() => describeSchedule(type));
    const upcoming = info.nextActionTimes.map((at) =>
      DateTime.fromJSDate(at, { zone: 'Australia/Melbourne' }),
    );

    expect(upcoming.map(({ day, daysInMonth }) => daysInMonth - day)).toEqual(
      upcoming.map(() => 0),
    );
    expect(
      (await office.keyer.list(`/batch-types/${type.code}/next-runs`)).map(
        ({ at }) => new Date(at),
      ),
    ).toEqual(info.nextActionTimes.slice(0, 3));
  });

  it('is rebuilt from Postgres if Temporal loses it, and is paused and removed from there', async () => {
    const schedule = { day: 3, time: '06:00' };
    const type = await scheduled(schedule);
    await eventually(() => describeSchedule(type));
    await onSchedule(type, (handle) => handle.delete());

    await type.change({ schedule: { ...schedule, paused: true } });
    expect((await eventually(() => describeSchedule(type))).state.paused).toBe(true);

    await type.change({ schedule: null });
    await eventually(
      () => describeSchedule(type),
      (seen) => seen === null,
    );
  });
});
