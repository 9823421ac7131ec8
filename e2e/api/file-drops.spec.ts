import { mkdir, rename, symlink, utimes, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { eventually } from './support/eventually';
import { useOffice } from './support/office';
import { newAutomaticType } from './support/own-services';
import { startSftpServer } from './support/sftp-server';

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
