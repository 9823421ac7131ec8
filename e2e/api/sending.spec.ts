import { once } from 'node:events';
import { mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { SMTPServer } from 'smtp-server';
import { newCarrier } from './support/carrier';
import { eventually } from './support/eventually';
import { Office } from './support/office';
import { startSftpServer } from './support/sftp-server';
import { withTemporal } from './support/temporal';

const office = new Office();
const inbox = [];
const server = { habit: 'takes', sockets: [] };

const refusal = (responseCode, text) => Object.assign(new Error(text), { responseCode });
const smtp = new SMTPServer({
  disabledCommands: ['STARTTLS', 'AUTH'],
  disableReverseLookup: true,
  onRcptTo({ address }, _session, done) {
    if (server.habit === 'hangs up early') return hangUp();
    done(address.startsWith('gone@') ? refusal(550, 'No such mailbox') : null);
  },
  async onData(stream, { envelope }, done) {
    const text = (await stream.toArray()).join('');
    inbox.push({ to: envelope.rcptTo.map(({ address }) => address), text });

    if (server.habit === 'hangs up late') hangUp();
    else if (server.habit !== 'falls silent') done();
  },
});
smtp.on('error', () => undefined);
smtp.server.on('connection', (socket) => server.sockets.push(socket));
const hangUp = () => server.sockets.splice(0).forEach((socket) => socket.destroy());

beforeAll(async () => {
  await once(smtp.listen(0, '127.0.0.1'), 'listening');
  await office.open({ SMTP_URL: `smtp://127.0.0.1:${smtp.server.address().port}` });
});
afterAll(async () => {
  await office.product?.stop();
  smtp.close();
});

async function post(period: string, shares = { METRO: '100' } as object) {
  const carrier = await newCarrier(office, { services: { A: shares } });
  await office.finalise(await carrier.upload(['A,,RENTAL,1,month,10'], period));
}

describe('mailing statements', () => {
  const PATH = '/periods/2026-08/letters';
  const mail = async (body = {}) => (await office.supervisor.post(PATH, body)).queued;
  const statementOf = async (code = 'METRO') =>
    (await office.supervisor.get(PATH)).statements.find(({ customer }) => customer === code);
  const ended = (code = 'METRO') =>
    eventually(
      () => statementOf(code),
      ({ state }) => state !== 'sending',
    );
  const again = async () => ({
    statements: [{ customer: 'METRO', lettersSeen: (await statementOf()).letters.length }],
  });

  beforeEach(() => {
    inbox.length = 0;
    server.habit = 'takes';
  });

  it('sends once on a double click, keeps the PDF, and says who refused it', async () => {
    await post('2026-08', { METRO: '50', REGIONAL: '30', TRAMS: '20' });
    await office.admin.change('/customers/METRO', {
      contacts: ['ap@metro.example', 'gone@metro.example'],
    });
    await office.admin.change('/customers/TRAMS', { contacts: ['gone@trams.example'] });

    expect((await Promise.all([mail(), mail()])).flat()).toEqual(['METRO', 'TRAMS']);

    const { state, letters } = await ended();
    expect(state).toBe('sent');
    expect(letters).toMatchObject([
      {
        recipients: ['ap@metro.example'],
        draft: true,
        failure: 'gone@metro.example was refused: 550 No such mailbox',
      },
    ]);
    expect(await ended('TRAMS')).toMatchObject({
      state: 'failed',
      letters: [{ attempts: 1, failure: expect.stringContaining('550 No such mailbox') }],
    });
    expect((await statementOf('REGIONAL')).state).toBe('no-contact');
    expect(await mail()).toEqual([]);
    await expect(mail({ statements: [{ customer: 'REGIONAL' }] })).rejects.toThrow(
      'has no contact',
    );

    const { bytes } = await office.reviewer.send('GET', `/letters/${letters[0].id}/statement.pdf`);
    expect(inbox.map(({ to }) => to)).toEqual([['ap@metro.example']]);
    expect(inbox[0].text).toContain('Subject: Draft statement for August 2026');
    expect(`${bytes}`).toMatch(/^%PDF/);
    expect(inbox[0].text.replaceAll('\r\n', '')).toContain(bytes.toString('base64'));
  });

  it('says when a statement has changed, and when only a draft has gone', async () => {
    await post('2026-08');
    expect((await statementOf()).state).toBe('changed');

    const request = await again();
    await mail(request);
    expect((await ended()).state).toBe('sent');
    expect(await mail(request)).toEqual([]);

    await office.supervisor.post('/periods/2026-08/close');
    expect((await statementOf()).state).toBe('draft-sent');

    await mail(await again());
    expect((await ended()).letters.map(({ draft }) => draft)).toEqual([false, true, true]);
    expect(inbox).toHaveLength(2);
  });

  it('tries again where the server cannot have the letter, even if Temporal loses the workflow', async () => {
    server.habit = 'hangs up early';
    await mail(await again());
    const { letters } = await eventually(statementOf, ({ letters: [last] }) => last.failure);
    await office.product.stopWorker();
    await withTemporal(office, ({ workflow }) =>
      workflow.getHandle(`letter-${letters[0].id}`).terminate(),
    );

    server.habit = 'takes';
    await office.product.startWorker();
    expect((await ended()).state).toBe('sent');
    expect(inbox).toHaveLength(1);
  });

  it('leaves it to a person when the server hangs up with the letter', async () => {
    server.habit = 'hangs up late';
    await mail(await again());

    expect((await ended()).state).toBe('unknown');
    expect(inbox).toHaveLength(1);
  });

  it('leaves it to a person when the worker is killed while handing over', async () => {
    server.habit = 'falls silent';
    await mail(await again());
    await eventually(() => inbox.length);
    await office.product.stopWorker('SIGKILL');
    server.habit = 'takes';
    await office.product.startWorker();

    expect((await ended()).state).toBe('unknown');
    expect(inbox).toHaveLength(1);
  });
});

describe('delivering exports', () => {
  const deliverTo = async (destination, secret?) => {
    const { revision } = await office.admin.get('/export-destination');
    return office.admin.call('PUT', '/export-destination', { destination, secret, revision });
  };
  const test = () => office.admin.post('/export-destination/test');
  const deliveries = async () => (await office.supervisor.list('/deliveries'))[0].deliveries;
  const ended = async () =>
    (await eventually(deliveries, ([last]) => last.status !== 'sending'))[0];
  const deliver = (deliveriesSeen: number) =>
    office.supervisor.post('/exports/1/deliveries', { deliveriesSeen });
  const download = () => office.supervisor.get('/exports/1/entries.csv');

  it('waits for its folder, overwrites nothing, and goes again only when asked', async () => {
    const folder = join(office.product.fileDropRoot, 'out');
    const file = join(folder, 'export-1.csv');
    await deliverTo({ kind: 'folder', folder: '../out' });
    expect((await test()).failure).toContain('is not below the file-drop root');

    await deliverTo({ kind: 'folder', folder: 'out' });
    await post('2026-09');
    await office.supervisor.post('/exports');
    await eventually(deliveries, ([last]) => last.failure?.includes('There is no folder "out"'));
    await mkdir(folder);
    expect(await ended()).toMatchObject({ status: 'sent', place: 'out/export-1.csv' });
    expect(await readFile(file, 'utf8')).toBe(await download());

    await writeFile(file, 'Theirs');
    await deliver(1);
    expect((await ended()).status).toBe('failed');
    expect([await readdir(folder), await readFile(file, 'utf8')]).toEqual([
      ['export-1.csv'],
      'Theirs',
    ]);
    expect((await office.supervisor.list('/notices'))[0]).toMatchObject({
      export: 1,
      text: 'Export 1 could not be delivered. The destination already has a file named export-1.csv, which was left as it is.',
    });

    await rm(file);
    await expect(deliver(1)).rejects.toThrow('have changed');
    expect(await test()).toEqual({ failure: null, offeredHostKey: null });
    expect(await readdir(folder)).toEqual([]);
  });

  it('goes to a pinned SFTP server by a temporary name, and not again after an unanswered rename', async () => {
    const [files, habits] = [{}, { hangsUpOnRename: false }];
    const sftp = await startSftpServer('secret', files, habits);
    const place = { kind: 'sftp', host: '127.0.0.1', port: sftp.port, user: 'billing' };

    try {
      await deliverTo(place, 'secret');
      expect((await test()).offeredHostKey).toBe(sftp.hostKey);
      expect(sftp.passwordsTried).toEqual([]);
      await expect(deliverTo({ ...place, user: 'other' })).rejects.toThrow('Enter the password');

      await deliverTo({ ...place, hostKey: sftp.hostKey });
      expect([(await test()).failure, files]).toEqual([null, {}]);
      await deliver(2);
      expect((await ended()).status).toBe('sent');
      expect(files).toEqual({ 'export-1.csv': await download() });
      expect(sftp.seen.written.filter((name) => !name.endsWith('.part'))).toEqual([]);

      delete files['export-1.csv'];
      habits.hangsUpOnRename = true;
      await deliver(3);
      expect(await ended()).toMatchObject({ status: 'unknown', attempts: 1 });
    } finally {
      sftp.stop();
    }
  });
});
