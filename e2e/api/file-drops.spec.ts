import { createPrivateKey } from 'node:crypto';
import { mkdir, rename, symlink, utimes, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import sshpk from 'sshpk';
import { lookInDrop } from '../../apps/worker/src/sources/look-in-drop';
import { newCarrier } from './support/carrier';
import { eventually } from './support/eventually';
import { useOffice } from './support/office';
import { newAutomaticType } from './support/own-services';
import { asPuttyKey, startSftpServer } from './support/sftp-server';
import { hangUpAfterBanner, startTcpServer } from './support/tcp-server';
import { withTemporal } from './support/temporal';

const office = useOffice();

beforeAll(() =>
  office.admin.post('/formats', {
    code: 'DROP',
    name: 'Drop',
    definition: { kind: 'table', columns: { service: 'Service', amount: 'Amount' } },
  }),
);

const fileOf = (service, amount) => `Service,Amount\n${service},${amount}\n`;
const inDrop = (...path) => join(office.product.fileDropRoot, ...path);
const LONG_AGO = new Date('2020-01-01');

async function dropping(service, source, more = {}) {
  await mkdir(inDrop(service));
  return newAutomaticType(office, [service], {
    input: 'automatic-file',
    format: 'DROP',
    source: {
      kind: 'folder',
      folder: service,
      pattern: '*.csv',
      lookEverySeconds: 1,
      dueAfterHours: 0,
      ...source,
    },
    ...more,
  });
}

async function drop(service, name, amount, modified = LONG_AGO) {
  await writeFile(inDrop(service, name), fileOf(service, amount));
  await utimes(inDrop(service, name), modified, modified);
}

const collected = (batch) =>
  eventually(
    () => office.settled(batch),
    ({ status }) => status !== 'awaiting-input',
  );

/** With no time allowed, a batch is reported late by the first look that finds nothing to take. */
const foundNothing = (batch) =>
  eventually(async () => (await office.history(batch)).find(({ action }) => action === 'late'));

describe('a folder', () => {
  it("gives the period's files, to the ledger", async () => {
    const type = await dropping('MONTHLY', { pattern: 'fees-{YYYY}{MM}*' });
    await drop('MONTHLY', 'fees-202611-a.csv', '10');
    await drop('MONTHLY', 'FEES-202611-b.csv', '2.50');
    await drop('MONTHLY', 'fees-202611-c.csv.part', '700');
    await drop('MONTHLY', 'fees-202610-a.csv', '900');

    const batch = await office.approve(await collected(await type.run()));
    expect(await office.posted(batch)).toEqual(['MONTHLY GENERAL METRO 12.50 1.25']);
  });

  it('leaves a file that is still being written, reports it late, and takes it when it settles', async () => {
    const type = await dropping('SLOW', { settleSeconds: 3600 });
    await drop('SLOW', 'fees.csv', '1', new Date());

    const batch = await type.run();
    await foundNothing(batch);
    expect(await office.read(batch)).toMatchObject({
      files: [],
      awaitedFile: { pattern: '*.csv' },
    });
    expect((await office.supervisor.list('/notices'))[0]).toMatchObject({
      kind: 'late-file',
      batch: { id: batch.id },
    });

    await drop('SLOW', 'fees.csv', '125');
    expect((await collected(batch)).totals.revenue).toBe('125.00');
  });

  it('never gives content that a live batch has, even renamed', async () => {
    const type = await dropping('AGAIN', {});
    await drop('AGAIN', 'first.csv', '8');
    const november = await collected(await type.run());

    await rename(inDrop('AGAIN', 'first.csv'), inDrop('AGAIN', 'second.csv'));
    const december = await type.run('2026-12');
    await foundNothing(december);

    await office.decide(office.reviewer, 'reject', november, { comment: "This is December's" });
    expect((await collected(december)).files).toMatchObject([{ name: 'second.csv' }]);
    expect(await office.messages(december, 'input-undone')).toEqual([
      `second.csv has come again: the same content was rejected with batch ${november.number}.`,
    ]);
  });

  it("shows a test's rows to whoever asked, and leaves them nowhere else", async () => {
    const type = await dropping('PRIVATE', {});
    await drop('PRIVATE', 'fees.csv', '987.65');
    expect((await type.test()).inspection.amount).toBe('987.65');

    const results = await eventually(() =>
      withTemporal(office, async ({ workflow }) => {
        const found = [];
        const query = `WorkflowType = 'sourceTestWorkflow' AND TaskQueue = '${office.product.taskQueue}'`;
        for await (const { workflowId } of workflow.list({ query }))
          found.push(await workflow.getHandle(workflowId).result());
        return found.length > 0 && found;
      }),
    );
    expect(results.filter(Boolean)).toEqual([]);
    expect(await office.sql('SELECT id FROM source_test')).toEqual([]);
  });

  it('that is really a file says so', async () => {
    const type = await dropping('MISTAKEN', { folder: 'MISTAKEN/fees.csv' });
    await drop('MISTAKEN', 'fees.csv', '1');

    expect((await type.test()).failure).toBe(
      'The folder "MISTAKEN/fees.csv" cannot be read: it is not a folder.',
    );
  });

  it('must be below the root, by whatever way', async () => {
    await symlink(join(office.product.fileDropRoot, '..'), inDrop('way-out'));
    const type = await dropping('ROOTED', {});

    for (const folder of ['..', 'ROOTED/../..', 'way-out']) {
      await type.change({ source: { kind: 'folder', folder, pattern: 'nothing-is-named-this' } });
      expect((await type.test()).failure).toBe(
        `The folder "${folder}" is not below the file-drop root.`,
      );
    }
  });
});

describe('an SFTP server', () => {
  const servers = [];
  afterAll(() => servers.forEach((server) => server.stop()));

  function readingFrom(server, service: string, more = {}) {
    servers.push(server);
    const { port, hostKey } = server;
    return dropping(
      service,
      { kind: 'sftp', host: '127.0.0.1', port, hostKey, user: 'billing', ...more },
      { secret: 'sesame' },
    );
  }

  it('that hangs up after its banner is a failure like any other', async () => {
    const type = await readingFrom(await startTcpServer(hangUpAfterBanner), 'RUDE');

    expect((await type.test()).failure).toMatch(/^The SFTP server cannot be reached/);
  });

  it.each([
    ['SIZELESS', { sizeless: true }, 'gives no size for bill.csv'],
    ['SHORT', { listedSize: 900 }, 'lists bill.csv as 900 bytes, but sent less.'],
    ['LONG', { listedSize: 5 }, 'lists bill.csv as 5 bytes, but sent more.'],
  ])('whose sizes cannot be trusted is a failure: %s', async (service, habits, failure) => {
    const server = await startSftpServer('sesame', { 'bill.csv': fileOf(service, '1') }, habits);

    expect((await (await readingFrom(server, service)).test()).failure).toContain(failure);
  });

  it('that never gives its listing is hung up on when its time is up', async () => {
    const silent = await startSftpServer('', {}, { stalls: true });
    const { port, hostKey } = silent;

    const listing = lookInDrop(
      { signal: new AbortController().signal },
      { code: 'SILENT', sealedSecret: null },
      { kind: 'sftp', host: '127.0.0.1', port, hostKey, user: 'billing', pattern: '*.csv' },
      '2026-11',
      (look) => look.list(),
      2,
    ).finally(silent.stop);

    await expect(listing).rejects.toMatchObject({
      message: 'The file drop did not answer for 2 seconds.',
      nonRetryable: false,
    });
    await eventually(() => silent.seen.connections === 0);
  });

  it('that stalls holds up no billing, and is hung up on when its batch is cancelled', async () => {
    const server = await startSftpServer('sesame', {}, { stalls: true });
    const type = await readingFrom(server, 'STALLED');
    const stalled = [];
    for (let month = 1; month <= 9; month++)
      stalled.push(await office.start(type.code, `2025-0${month}`));

    // That is more calls than billing has slots.
    await eventually(() => server.seen.connections === 9);
    await office.finalise(await (await newCarrier(office)).upload(['A,,RENTAL,1,month,10']));

    for (const { id } of stalled)
      await office.supervisor.post(`/batches/${id}/cancel`, { reason: 'No answer' });
    for (const { id } of stalled) {
      await eventually(
        () => office.keyer.get(`/batches/${id}/workflow`),
        ({ state }) => state === 'completed',
      );
    }
    expect(
      await eventually(
        () => server.seen,
        ({ connections }) => connections === 0,
      ),
    ).toBeDefined();
  });

  it('may prompt for its password and list no type or time, and is read many parts at once', async () => {
    const content = `Service,Amount\n${'TERSE,0.01\n'.repeat(30_000)}`;
    const server = await startSftpServer(
      'sesame',
      { 'big.csv': content },
      { prompts: true, terse: true },
    );
    const type = await readingFrom(server, 'TERSE', { settleSeconds: 1 });

    expect((await collected(await type.run())).totals).toMatchObject({
      lines: 30_000,
      revenue: '300.00',
    });
    expect(server.seen.readsAtOnce).toBeGreaterThan(1);
  });

  it('takes a PKCS#8 or a PuTTY key, and is never sent a key as a password', async () => {
    const server = await startSftpServer('sesame', {});
    const type = await readingFrom(server, 'KEYED');
    const key = sshpk.parsePrivateKey(server.privateKey);
    const failureWith = async (secret: string) => {
      await type.change({ secret });
      return (await type.test()).failure;
    };
    const locked = createPrivateKey(key.toString('pkcs8')).export({
      type: 'pkcs8',
      format: 'pem',
      cipher: 'aes-256-cbc',
      passphrase: 'locked',
    });

    expect(await failureWith(key.toString('pkcs8'))).toBeNull();
    expect(await failureWith(asPuttyKey(key))).toBeNull();
    expect(await failureWith(`${locked}`)).toContain('has a passphrase');
    expect(await failureWith(asPuttyKey(key).slice(0, 90))).toContain('cannot be read');
    expect(server.passwordsTried).toEqual([]);
  });

  it('is sent nothing until its key is pinned, and then gives its files to the ledger', async () => {
    const server = await startSftpServer('sesame', {
      'nov-26.csv': fileOf('REMOTE', '41.20'),
      'oct-26.csv': fileOf('REMOTE', '1'),
    });
    const source = {
      kind: 'sftp',
      host: '127.0.0.1',
      port: server.port,
      user: 'billing',
      folder: 'out',
      pattern: '{MMM}-{YY}.csv',
    };

    try {
      const wrongKey = `SHA256:${'A'.repeat(43)}`;
      const type = await dropping('REMOTE', { ...source, hostKey: wrongKey }, { secret: 'wrong' });
      expect(await type.test()).toMatchObject({
        offeredHostKey: server.hostKey,
        failure: expect.stringContaining('not the one pinned'),
      });
      expect(server.passwordsTried).toEqual([]);

      const pinned = { source: { ...source, hostKey: server.hostKey } };
      await expect(type.change(pinned)).rejects.toThrow('enter the password or key again');
      await type.change({ ...pinned, secret: 'wrong' });
      expect((await type.test()).failure).toContain('refused the password or key of billing');

      await type.change({ secret: server.privateKey });
      expect((await type.test()).failure).toBeNull();

      await type.change({ secret: 'sesame' });
      expect(await type.test()).toMatchObject({
        files: [{ name: 'nov-26.csv', ready: true }],
        inspection: { lineCount: 1 },
      });
      expect(await office.posted(await office.approve(await collected(await type.run())))).toEqual([
        'REMOTE GENERAL METRO 41.20 4.12',
      ]);
    } finally {
      server.stop();
    }
  });
});
