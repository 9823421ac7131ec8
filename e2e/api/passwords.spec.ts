import { RunningCommand } from '@preprocessor/test-rig';
import { once } from 'node:events';
import { SMTPServer } from 'smtp-server';
import { Client, PASSWORD } from './support/client';
import { eventually } from './support/eventually';
import { Office } from './support/office';

const office = new Office();
const letters = [];

const smtp = new SMTPServer({
  disabledCommands: ['STARTTLS', 'AUTH'],
  disableReverseLookup: true,
  async onData(stream, { envelope }, done) {
    const text = (await stream.toArray()).join('').replaceAll('=\r\n', '');
    letters.push({ to: envelope.rcptTo[0].address, text });
    done();
  },
});

beforeAll(async () => {
  await once(smtp.listen(0, '127.0.0.1'), 'listening');
  await office.open({ SMTP_URL: `smtp://127.0.0.1:${smtp.server.address().port}` });
});

afterAll(async () => {
  await office.product?.stop();
  smtp.close();
});

const stranger = () => new Client(office.product.url);
const login = async (username, password) =>
  (await stranger().send('POST', '/auth/login', { username, password })).status;
const statusFor = async (client) => (await client.send('GET', '/batches')).status;
const historyOf = async ({ id }) =>
  (await office.admin.list(`/users/${id}/history`)).map(({ actor, summary }) => [
    actor?.name,
    summary,
  ]);

async function linkFor({ id }, admin = office.admin) {
  const { url } = await admin.post(`/users/${id}/reset-link`);
  return new URL(url).hash.slice(1);
}

const reset = (secret, password = 'a new password') =>
  stranger().send('POST', '/auth/reset-password', { secret, password });

const signIn = (username, password) => Client.signIn(office.product.url, username, password);
const statusesFor = (...clients) => Promise.all(clients.map(statusFor));
const noticesOf = async (person) => (await person.list('/account-notices')).map(({ text }) => text);

async function scriptOf(person, name: string) {
  const { token } = await person.post('/tokens', { name });
  return new Client(office.product.url, { Authorization: `Bearer ${token}` });
}

async function choose(username: string, currentPassword: string, password: string) {
  await (await signIn(username, currentPassword)).post('/password', { currentPassword, password });
  return signIn(username, password);
}

const OWN = 'a password of their own';
const GIVEN = 'a password from the admin';
const CHANGE_IT = 'Until you change it, someone else may be able to act as you.';

async function hireWithOwnPassword(username: string, roles = ['keyer']) {
  await office.hire(username, roles);
  return choose(username, PASSWORD, OWN);
}

describe('changing a password', () => {
  it('needs the current one, and ends other sign-ins and links but not their own tokens', async () => {
    const person = await hireWithOwnPassword('changer');
    const elsewhere = await signIn('changer', OWN);
    const script = await scriptOf(person, 'Script');
    const secret = await linkFor(person);
    const change = (currentPassword) =>
      person.send('POST', '/password', { currentPassword, password: 'a new password' });

    expect((await change('a guess')).body.errors).toEqual([
      { field: 'currentPassword', message: 'This is not your current password.' },
    ]);
    expect((await change(OWN)).status).toBe(204);

    expect([await statusFor(elsewhere), await statusFor(script)]).toEqual([401, 200]);
    expect((await reset(secret)).status).toBe(404);
    expect([await login('changer', OWN), await login('changer', 'a new password')]).toEqual([
      401, 200,
    ]);
  });
});

describe('a password that someone else set', () => {
  it("lets a new user make tokens at once, which end with the user's own password", async () => {
    const person = await office.hire('starter', ['keyer']);
    const first = await scriptOf(person, 'First');
    const second = await scriptOf(first, 'Made by the first');

    expect(await statusesFor(first, second)).toEqual([200, 200]);
    expect(await person.list('/tokens')).toMatchObject([
      { provisional: true },
      { provisional: true },
    ]);

    const owner = await choose('starter', PASSWORD, OWN);
    const ended = '"First", "Made by the first"';

    expect(await statusesFor(person, first, second)).toEqual([401, 401, 401]);
    expect(await noticesOf(owner)).toEqual([
      `You changed your password. That ended the API tokens that someone else could have made: ${ended}.`,
    ]);
    expect((await historyOf(owner))[0][1]).toBe(
      `Ended the provisional API tokens of starter: ${ended}`,
    );
  });

  it('takes with it what the admin made, and nothing that the owner did', async () => {
    const person = await hireWithOwnPassword('borrowed', ['reviewer']);
    const own = await scriptOf(person, 'Own');

    await office.admin.change(`/users/${person.id}`, { password: GIVEN });
    const borrower = await signIn('borrowed', GIVEN);
    const borrowed = await scriptOf(borrower, 'Borrowed');
    const ownToo = await scriptOf(own, 'Own too');
    const owner = await choose('borrowed', GIVEN, OWN);

    expect(await statusesFor(borrower, borrowed, own, ownToo)).toEqual([401, 401, 200, 200]);
    expect(await noticesOf(owner)).toEqual([
      'You changed your password. That ended the API tokens that someone else could have made: "Borrowed". ' +
        'These tokens still work: "Own", "Own too". Revoke any that you did not make.',
      `Admin set your password. ${CHANGE_IT}`,
    ]);
  });

  it('is still given if the owner types it in again', async () => {
    await office.hire('stubborn', ['keyer']);
    const script = await scriptOf(await choose('stubborn', PASSWORD, PASSWORD), 'Script');

    await choose('stubborn', PASSWORD, OWN);
    expect(await statusFor(script)).toBe(401);
  });

  it('leaves no token or sign-in that was being made as it changed', async () => {
    const person = await office.hire('hurried', ['keyer']);
    let changed = false;

    async function keepAsking(ask) {
      while (!changed) await ask();
    }
    const asking = Promise.all([
      ...[1, 2, 3].map(() => keepAsking(() => person.send('POST', '/tokens', { name: 'Late' }))),
      keepAsking(() => login('hurried', PASSWORD)),
    ]);
    await person
      .post('/password', { currentPassword: PASSWORD, password: OWN })
      .finally(() => (changed = true));
    await asking;

    expect(
      await office.sql('SELECT kind, given FROM credential WHERE user_id = $1', [person.id]),
    ).toEqual([{ kind: 'sign-in', given: false }]);
  });

  it('is replaced by one that an admin sets on their own account', async () => {
    const person = await office.hire('second-admin', ['admin']);
    const given = await scriptOf(person, 'Given');

    await person.change(`/users/${person.id}`, { password: OWN });
    const own = await scriptOf(await signIn('second-admin', OWN), 'Own');
    expect(await statusFor(given)).toBe(401);

    await reset(await linkFor(person, own));
    const linked = await scriptOf(await signIn('second-admin', 'a new password'), 'Linked');
    await choose('second-admin', 'a new password', OWN);
    expect(await statusesFor(own, linked)).toEqual([200, 200]);
  });

  it('is not forgotten when single sign-on is switched on and off', async () => {
    const person = await office.hire('switched', ['keyer']);
    const script = await scriptOf(person, 'Script');

    await office.admin.change(`/users/${person.id}`, { singleSignOn: true });
    await office.admin.change(`/users/${person.id}`, { singleSignOn: false, password: GIVEN });
    const owner = await choose('switched', GIVEN, OWN);

    expect(await statusFor(script)).toBe(401);
    expect((await noticesOf(owner)).slice(1)).toEqual([
      `Admin set your password. ${CHANGE_IT}`,
      'Admin switched single sign-on off for you.',
      'Admin switched single sign-on on for you.',
    ]);
  });
});

describe('a notice about an account', () => {
  it("cannot be hidden by whoever set the password, and is not among a batch's", async () => {
    const { id } = await hireWithOwnPassword('told');
    await office.admin.change(`/users/${id}`, { password: GIVEN });

    const borrower = await signIn('told', GIVEN);
    const [{ id: upTo }] = await borrower.list('/account-notices');
    expect((await borrower.send('POST', '/account-notices/read', { upTo })).status).toBe(403);
    await borrower.post('/notices/read', { upTo });

    const owner = await choose('told', GIVEN, OWN);
    expect(await owner.list('/account-notices')).toMatchObject([{ read: false }]);
    expect(await owner.list('/notices')).toEqual([]);
    expect((await owner.get('/counts')).unreadNotices).toBe(0);

    await owner.post('/account-notices/read', { upTo });
    expect(await owner.list('/account-notices')).toMatchObject([{ read: true }]);
  });

  it('is mailed to the address that the owner had before the change', async () => {
    const { id } = await office.hire('mailed', ['keyer']);
    await office.admin.change(`/users/${id}`, { email: 'owner@billing.example' });
    await office.admin.change(`/users/${id}`, { email: 'other@billing.example', password: GIVEN });

    await eventually(() => letters.length === 2);
    expect(letters.map(({ to }) => to)).toEqual(['owner@billing.example', 'owner@billing.example']);

    const text = letters.map((letter) => letter.text).join('');
    expect(text).toContain('Admin changed your email address to other@billing.example.');
    expect(text).toContain('Admin set your password.');
  });
});

describe('a reset link', () => {
  it('gives the admin who uses it nothing that outlasts the next link or change', async () => {
    const person = await hireWithOwnPassword('linked');
    const own = await scriptOf(person, 'Own');

    await reset(await linkFor(person), GIVEN);
    const first = await scriptOf(await signIn('linked', GIVEN), 'First');
    await reset(await linkFor(person), PASSWORD);
    expect(await statusesFor(first, own)).toEqual([401, 200]);

    const second = await scriptOf(await signIn('linked', PASSWORD), 'Second');
    const owner = await choose('linked', PASSWORD, OWN);

    expect(await statusesFor(second, own)).toEqual([401, 200]);
    expect((await noticesOf(owner)).slice(-2)).toEqual([
      `Your password was set with a reset link, which an admin could have used. ${CHANGE_IT}`,
      'Admin made a link that resets your password.',
    ]);
  });

  it('works once, even if it is used twice at once, and is audited without its secret', async () => {
    const person = await office.hire('forgetful', ['keyer']);
    const secret = await linkFor(person);

    expect((await reset(secret, 'short')).status).toBe(400);
    const answers = await Promise.all([reset(secret), reset(secret)]);

    expect(answers.map(({ status }) => status).sort()).toEqual([204, 404]);
    expect([await statusFor(person), await login('forgetful', 'a new password')]).toEqual([
      401, 200,
    ]);
    expect((await historyOf(person)).slice(0, 2)).toEqual([
      [
        expect.stringMatching(/forgetful/i),
        'Used a reset link to choose the password of forgetful',
      ],
      ['Admin', 'Made a password reset link for forgetful'],
    ]);

    const kept = JSON.stringify(await office.sql('TABLE audit_event')) + office.product.logs();
    expect(kept).not.toContain(secret);
  });

  it('is no sign-in and no token', async () => {
    const secret = await linkFor(await office.hire('waiting', ['keyer']));

    for (const headers of [
      { Authorization: `Bearer ${secret}` },
      { Cookie: `preprocessor_sign_in=${secret}` },
    ]) {
      expect(await statusFor(new Client(office.product.url, headers))).toBe(401);
    }
  });

  it('ends with a newer one, with time, and with a deactivation', async () => {
    const person = await office.hire('slow', ['keyer']);
    const [older, newer] = [await linkFor(person), await linkFor(person)];
    expect((await reset(older)).body.code).toBe('link-expired');

    await office.sql(`UPDATE credential SET expires_at = now() WHERE user_id = $1`, [person.id]);
    expect((await reset(newer)).body.code).toBe('link-expired');

    const last = await linkFor(person);
    await office.admin.change(`/users/${person.id}`, { active: false });
    await office.admin.change(`/users/${person.id}`, { active: true });
    expect((await reset(last)).body.code).toBe('link-expired');
  });

  it('lifts the throttle from someone who guessed too often', async () => {
    const person = await office.hire('locked', ['keyer']);
    await Promise.all(Array.from({ length: 10 }, () => login('locked', 'a guess')));
    expect(await login('locked', PASSWORD)).toBe(429);

    await reset(await linkFor(person));
    expect(await login('locked', 'a new password')).toBe(200);
  });
});

it('reset-admin brings back an admin who was demoted and deactivated', async () => {
  const deputy = await office.hire('deputy', ['admin']);
  await deputy.change(`/users/${office.admin.id}`, { roles: ['keyer'], active: false });

  const command = new RunningCommand(['reset-admin'], {
    env: { DATABASE_URL: office.product.databaseUrl },
  });
  await command.succeeded();

  const password = await command.waitFor(/shown only now: (\S+)/);
  const admin = await signIn('admin', password);
  expect((await admin.get('/auth/session')).user.roles).toEqual(['keyer', 'admin']);
  expect((await admin.list(`/users/${admin.id}/history`))[0].summary).toContain('command line');
  expect(await noticesOf(admin)).toEqual([
    `An operator set your password from the command line. ${CHANGE_IT}`,
  ]);

  const script = await scriptOf(admin, 'Script');
  await choose('admin', password, OWN);
  expect(await statusFor(script)).toBe(401);
});
