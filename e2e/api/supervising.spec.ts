import { withDatabase } from '@preprocessor/database';
import { once } from 'node:events';
import { SMTPServer } from 'smtp-server';
import { newCarrier } from './support/carrier';
import { fileOf } from './support/client';
import { eventually } from './support/eventually';
import { Office } from './support/office';
import { withTemporal } from './support/temporal';

const office = new Office();
const mail = { letters: [], refusing: false, refused: 0 };

const smtp = new SMTPServer({
  disabledCommands: ['STARTTLS', 'AUTH'],
  disableReverseLookup: true,
  onRcptTo({ address }, _session, done) {
    const unknown = Object.assign(new Error('No such mailbox'), { responseCode: 550 });
    done(address.startsWith('gone@') ? unknown : null);
  },
  async onData(stream, { envelope }, done) {
    const text = (await stream.toArray()).join('').replaceAll('=\r\n', '');
    if (mail.refusing) return done(new Error(`Refusal ${++mail.refused}`));

    mail.letters.push({ to: envelope.rcptTo[0].address, text });
    done();
  },
});

beforeAll(async () => {
  await once(smtp.listen(0, '127.0.0.1'), 'listening');
  await office.open({
    SMTP_URL: `smtp://127.0.0.1:${smtp.server.address().port}`,
    PREPROCESSOR_PUBLIC_URL: 'https://billing.example/',
  });

  await office.admin.change('/organisation', { businessDays: [1, 2, 3, 4, 5, 6, 7] });
  for (const role of ['reviewer', 'supervisor']) {
    await office.admin.change(`/users/${office[role].id}`, { email: `${role}@billing.example` });
  }
});

afterAll(async () => {
  await office.product?.stop();
  smtp.close();
});

const RENTAL = ['A,,RENTAL,1,month,10'];
const FOUR_SECONDS = 4 / 86_400;

const inReview = async (batchType = {}) =>
  office.submit(await (await newCarrier(office, { batchType })).upload(RENTAL));
const lettersAbout = ({ id }) =>
  mail.letters.filter(({ text }) => text.includes(`https://billing.example/batches/${id}`));
const noticesAbout = async (person, { id }) =>
  (await person.list('/notices')).filter(({ batch }) => batch.id === id).map(({ kind }) => kind);
const workflowOf = ({ id }) => office.supervisor.get(`/batches/${id}/workflow`);

describe('a task that waits', () => {
  it('gets a reminder, is escalated to supervisors, and is never approved by time', async () => {
    const batch = await inReview({ reviewDays: FOUR_SECONDS, defaultAssignee: 'reviewer' });
    await eventually(() => lettersAbout(batch).length === 3);

    expect(await office.read(batch)).toMatchObject({
      status: 'review',
      task: { escalated: true, assignee: { name: 'reviewer' } },
    });
    expect(await noticesAbout(office.reviewer, batch)).toEqual(['reminder', 'assigned']);
    expect(await noticesAbout(office.supervisor, batch)).toEqual(['escalated']);
    expect(lettersAbout(batch).at(-1).to).toBe('supervisor@billing.example');
    expect(await office.supervisor.get('/counts')).toMatchObject({
      escalated: 1,
      unreadNotices: 1,
    });

    const [notice] = await office.supervisor.list('/notices');
    await office.supervisor.post('/notices/read', { upTo: notice.id });
    expect((await office.supervisor.get('/counts')).unreadNotices).toBe(0);
  });

  it('is not held up by mail trouble, and the mail follows', async () => {
    mail.refusing = true;
    const batch = await inReview({ defaultAssignee: 'reviewer' });
    await eventually(() => mail.refused > 0);
    expect((await office.approve(batch)).status).toBe('finalised');

    mail.refusing = false;
    await eventually(() => lettersAbout(batch).length === 1);
  });

  it('is mailed only once to an address that is refused for good', async () => {
    const reviewer = `/users/${office.reviewer.id}`;
    await office.admin.change(reviewer, { email: 'gone@billing.example' });
    const batch = await inReview({ defaultAssignee: 'reviewer' });

    const mailing = 'SELECT mail_at, mail_attempts FROM notice WHERE batch_id = $1';
    const notices = await eventually(
      () => office.sql(mailing, [batch.id]),
      ([notice]) => notice?.mail_at === null || notice?.mail_attempts > 1,
    );
    expect(notices).toEqual([{ mail_at: null, mail_attempts: 1 }]);

    await office.approve(batch);
    await office.admin.change(reviewer, { email: 'reviewer@billing.example' });
  });

  it('is listed by when it is due, and has a timer in Temporal', async () => {
    const [later, sooner] = [await inReview({ reviewDays: 9 }), await inReview({ reviewDays: 4 })];
    const inbox = (await office.reviewer.list('/tasks')).map(({ batch }) => batch.id);
    expect(inbox.indexOf(sooner.id)).toBeLessThan(inbox.indexOf(later.id));

    const { timers } = await eventually(
      () => workflowOf(sooner),
      (view) => view.timers.length > 0 && !view.step,
    );
    const daysBeforeDue =
      (Date.parse(sooner.task.dueAt) - Date.parse(timers[0].firesAt)) / 86_400_000;
    expect(daysBeforeDue).toBeCloseTo(2, 1);
  });
});

describe('a supervisor', () => {
  it("reassigns a task, or all of one person's, only to someone who may decide it", async () => {
    const [away, cover] = [
      await office.hire('away', ['keyer', 'reviewer']),
      await office.hire('cover', ['keyer']),
    ];
    const keying = await (
      await newCarrier(office, { batchType: { defaultAssignee: 'away' } })
    ).upload(RENTAL);
    const review = await inReview();
    await away.call('PUT', `/batches/${keying.id}/draft`, {
      version: 0,
      content: { number: 'C-1' },
    });

    await office.supervisor.post(`/tasks/${review.task.id}/reassign`, {
      to: away.id,
      reason: 'Knows the supplier',
    });
    const { items } = await office.supervisor.post('/tasks/reassign', {
      from: away.id,
      to: cover.id,
      reason: 'On leave',
    });

    expect(items.map(({ refusal }) => refusal?.code)).toEqual([undefined, 'invalid']);
    expect(await cover.list('/tasks?view=mine')).toMatchObject([
      { id: keying.task.id, dueAt: keying.task.dueAt },
    ]);
    expect((await cover.get(`/batches/${keying.id}/draft`)).content).toEqual({ number: 'C-1' });
  });

  it('cancels a batch in the middle of its import, which leaves no lines', async () => {
    const carrier = await newCarrier(office);
    const batch = await office.start(carrier.code, '2026-11');

    // While this lock is held the import can begin, and cannot write.
    await withDatabase(office.product.databaseUrl, (db) =>
      db.transaction(async (tx) => {
        await tx.query('LOCK line_block');
        await office.keyer.post(`/batches/${batch.id}/files`, fileOf(carrier.csvOf(...RENTAL)));
        await eventually(
          async () =>
            (
              await office.sql(
                "SELECT FROM pg_locks WHERE relation = 'line_block'::regclass AND NOT granted",
              )
            ).length,
        );
        await office.supervisor.post(`/batches/${batch.id}/cancel`, { reason: 'Wrong file' });
      }),
    );

    await eventually(
      () => workflowOf(batch),
      ({ state }) => state === 'completed',
    );
    expect(await office.read(batch)).toMatchObject({ status: 'cancelled', task: null });
    expect(await office.keyer.list(`/batches/${batch.id}/lines`)).toEqual([]);
  });

  it('finds batches by invoice or service, and follows one person in the audit trail', async () => {
    const carrier = await newCarrier(office, { services: { NEEDLE: { METRO: '100' } } });
    const batch = await office.key(await carrier.upload(['NEEDLE,,RENTAL,,,1']), {
      invoice: { number: 'FIND-9', date: '2026-12-01', total: '1.10', tax: '0.10' },
    });
    await office.supervisor.post(`/batches/${batch.id}/comments`, { comment: '=cmd()' });

    for (const search of ['NEEDLE', 'find-9']) {
      expect(
        await office.supervisor.list(`/batches?period=&status=keying&search=${search}`),
      ).toMatchObject([{ id: batch.id }]);
    }

    const filter = `actor=${office.supervisor.id}&subjectKind=batch&search=cmd&from=2020-01-01`;
    expect(await office.supervisor.list(`/audit?${filter}`)).toMatchObject([
      { action: 'commented', batch: { number: batch.number } },
    ]);
    expect(await office.supervisor.get(`/audit.csv?${filter}`)).toContain(",Commented,'=cmd(),");
    expect(await office.supervisor.list(`/audit?${filter}&to=2020-01-02`)).toEqual([]);
  });
});

describe('the relay', () => {
  it('starts a workflow again for an open batch that has lost its own', async () => {
    const batch = await inReview();
    await withTemporal(office, ({ workflow }) =>
      workflow.getHandle(`batch-${batch.id}`).terminate(),
    );

    await eventually(
      () => workflowOf(batch),
      ({ state }) => state === 'running',
    );
    expect((await office.approve(batch)).status).toBe('finalised');
  });
});

describe('the event stream', () => {
  it('names a batch that another process changed', async () => {
    const { body } = await fetch(`${office.product.url}/api/events`, {
      headers: office.reviewer.headers,
    });
    const batch = await inReview();

    let heard = '';
    for await (const bytes of body) {
      heard += Buffer.from(bytes);
      if (heard.includes(batch.id)) break;
    }
    expect(heard).toContain(`data: {"batch":"${batch.id}"}`);
  });
});

it("mails a dispute's follow-up with a link to the dispute", async () => {
  const bill = await (await newCarrier(office)).upload(RENTAL);
  const charge = { service: 'A', chargeType: 'RENTAL', reason: 'Cancelled' };
  const { id } = await office.edit(bill, 'disputes', charge);

  const { timeZone } = await office.admin.get('/organisation');
  const followUpOn = new Date().toLocaleDateString('en-CA', { timeZone });
  await office.supervisor.patch(`/disputes/${id}`, { followUpOn });

  const link = `https://billing.example/disputes/${id}`;
  const letter = await eventually(() => mail.letters.find(({ text }) => text.includes(link)));
  expect(letter.to).toBe('supervisor@billing.example');
});
