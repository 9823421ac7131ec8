import { finaliseBatch } from '@preprocessor/billing';
import { withDatabase } from '@preprocessor/database';
import { invoiceOf, newCarrier } from './support/carrier';
import { fileOf } from './support/client';
import { useOffice } from './support/office';

const office = useOffice();
const RENTAL = ['A,01/11/2026,RENTAL,1,month,100.00'];

async function inReview(options = {}) {
  const carrier = await newCarrier(office, options);
  return office.submit(
    await office.key(await carrier.upload(RENTAL), invoiceOf('110.00', '10.00')),
  );
}

const inboxOf = async (person, view = 'open') =>
  (await person.list(`/tasks?view=${view}`)).map(({ batch }) => batch.id);

describe('the two-person rule', () => {
  it('keeps a keyer from approving their own batch, whatever roles they hold', async () => {
    const everyone = await office.hire('everyone', ['keyer', 'reviewer', 'supervisor', 'admin']);
    const carrier = await newCarrier(office);
    const batch = await carrier.upload(RENTAL);

    await everyone.patch(`/batches/${batch.id}`, {
      revision: batch.revision,
      ...invoiceOf('110.00', '10.00'),
    });
    const submitted = await office.submit(batch);

    expect((await office.attempt(everyone, 'approve', submitted)).body).toMatchObject({
      status: 403,
      detail:
        'You uploaded, keyed, edited or asked for this batch, so someone else must review it.',
    });
    expect((await office.attempt(office.keyer, 'approve', submitted)).body).toMatchObject({
      status: 403,
      code: 'wrong-role',
    });
    expect(await inboxOf(everyone)).not.toContain(batch.id);
    expect(await inboxOf(office.reviewer)).toContain(batch.id);
  });

  it('needs another person for each step that the amount calls for', async () => {
    const both = await office.hire('both', ['reviewer', 'supervisor']);
    const approvals = [
      { role: 'reviewer' },
      { role: 'supervisor', above: '99.99' },
      { role: 'supervisor', above: '100' },
    ];
    const batch = await inReview({ batchType: { approvals } });
    expect((await office.attempt(office.supervisor, 'approve', batch)).status).toBe(403);

    const second = await office.approve(batch, both);
    expect(second).toMatchObject({ status: 'review', task: { step: 2, roles: ['supervisor'] } });
    expect((await office.attempt(both, 'approve', second)).body.code).toBe('approved-already');

    expect((await office.approve(second, office.supervisor)).status).toBe('finalised');
  });

  it("follows a change to the batch type's steps", async () => {
    const batch = await office.approve(
      await inReview({ batchType: { approvals: [{ role: 'reviewer' }, { role: 'reviewer' }] } }),
    );
    await office.admin.change(`/batch-types/${batch.batchType}`, {
      approvals: [{ role: 'supervisor' }],
    });

    const changed = await office.read(batch);
    expect(changed).toMatchObject({ status: 'review', task: { step: 1, roles: ['supervisor'] } });
    expect((await office.attempt(office.reviewer, 'approve', changed)).status).toBe(403);
  });

  it('counts a credit by its absolute value', async () => {
    const carrier = await newCarrier(office, {
      batchType: { approvals: [{ role: 'reviewer' }, { role: 'supervisor', above: '50' }] },
    });
    const batch = await office.approve(
      await office.submit(await carrier.upload(['A,01/11/2026,REFUND,,,-60.00'])),
    );

    expect(batch.task).toMatchObject({ step: 2 });
  });
});

describe('posting once', () => {
  it('lets one of two simultaneous approvals win', async () => {
    const batch = await inReview();
    const answers = await Promise.all(
      [office.reviewer, office.supervisor].map((person) =>
        office.attempt(person, 'approve', batch),
      ),
    );

    expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
    expect(await office.posted(await office.settled(batch))).toEqual([
      'A RENTAL METRO 100.00 10.00',
    ]);
  });

  it('finalises an approval made while the worker is stopped, once it returns', async () => {
    const batch = await inReview();
    await office.product.stopWorker();

    expect((await office.attempt(office.reviewer, 'approve', batch)).body.status).toBe(
      'finalising',
    );
    await office.product.startWorker();

    expect(await office.posted(await office.settled(batch))).toEqual([
      'A RENTAL METRO 100.00 10.00',
    ]);
  });

  it('posts once when finalised several times at once', async () => {
    const batch = await inReview();
    await office.product.stopWorker();
    await office.attempt(office.reviewer, 'approve', batch);

    await withDatabase(office.product.databaseUrl, (db) =>
      Promise.all([1, 2, 3, 4].map(() => finaliseBatch(db, batch.id))),
    );
    await office.product.startWorker();

    expect(await office.posted(batch)).toEqual(['A RENTAL METRO 100.00 10.00']);
    expect(
      (await office.history(batch)).filter(({ action }) => action === 'finalised'),
    ).toHaveLength(1);
  });

  it('starts one batch for a request that is sent twice', async () => {
    const { code } = await newCarrier(office);
    const start = (period) =>
      office.keyer.send(
        'POST',
        '/batches',
        { batchType: code, period },
        { 'Idempotency-Key': 'once' },
      );

    const [first, second] = await Promise.all([start('2026-11'), start('2026-11')]);
    expect(second.body.id).toBe(first.body.id);
    expect((await start('2026-10')).body.code).toBe('idempotency-key-reused');
  });

  it.each(['ledger_entry', 'audit_event', 'line_block'])(
    'has Postgres refuse any change to %s',
    async (table) => {
      for (const statement of [`DELETE FROM ${table}`, `TRUNCATE ${table}`]) {
        await expect(office.sql(statement)).rejects.toThrow(`${table} is append-only`);
      }
    },
  );
});

describe('a decision', () => {
  it('is refused on a revision that has moved, and changes nothing', async () => {
    const batch = await (await newCarrier(office)).upload(RENTAL);
    await office.key(batch, invoiceOf('110.00', '10.00'));

    expect((await office.attempt(office.keyer, 'submit', batch)).body).toMatchObject({
      status: 409,
      detail:
        'This batch has changed: you saw revision 2, and it is now at 3. Look at it again first.',
    });
    expect(
      (await office.keyer.send('PATCH', `/batches/${batch.id}`, { revision: 2, invoice: null }))
        .status,
    ).toBe(409);
    expect(await office.read(batch)).toMatchObject({
      revision: 3,
      invoice: { number: 'C-1001' },
      task: { claimed: false },
    });
  });

  it('to approve must acknowledge any warnings', async () => {
    const batch = await office.submit(await (await newCarrier(office)).upload(RENTAL));
    const refused = await office.attempt(office.reviewer, 'approve', batch, {
      acknowledgeWarnings: undefined,
    });

    expect(refused.body).toMatchObject({ status: 422, code: 'warnings-not-acknowledged' });
  });

  it('to return needs a comment, and opens a new task for whoever keyed', async () => {
    const batch = await inReview();
    expect((await office.attempt(office.reviewer, 'return', batch)).body.errors).toMatchObject([
      { field: 'comment' },
    ]);

    const returned = await office.decide(office.reviewer, 'return', batch, {
      comment: 'Wrong date',
    });
    expect(returned.task).toMatchObject({
      kind: 'keying',
      reason: 'Wrong date',
      assignee: { name: 'keyer' },
    });
    expect(await inboxOf(office.keyer, 'mine')).toContain(batch.id);
    expect(await inboxOf(office.reviewer, 'done')).toContain(batch.id);
    expect((await office.finalise(batch)).totals.revenue).toBe('100.00');
  });

  it('to reject ends the batch with nothing posted', async () => {
    const batch = await office.decide(office.reviewer, 'reject', await inReview(), {
      comment: 'Not ours',
    });

    expect(batch).toMatchObject({ status: 'rejected', task: null });
    expect(await office.supervisor.list(`/ledger?period=2026-11&batch=${batch.id}`)).toEqual([]);
    expect(
      (await office.keyer.send('POST', `/batches/${batch.id}/files`, fileOf('late'))).body.detail,
    ).toBe(`Batch ${batch.number} was rejected, so it cannot take a file.`);
  });

  it('is left to whoever has claimed the task, until they release it', async () => {
    const batch = await inReview();
    await office.reviewer.post(`/tasks/${batch.task.id}/claim`);

    expect((await office.attempt(office.supervisor, 'approve', batch)).body.detail).toBe(
      'reviewer has claimed this task.',
    );
    expect(await inboxOf(office.supervisor)).not.toContain(batch.id);

    await office.reviewer.post(`/tasks/${batch.task.id}/release`);
    expect((await office.approve(batch, office.supervisor)).status).toBe('finalised');
  });
});
