import { RunningCommand } from '@preprocessor/test-rig';
import { Client, PASSWORD } from './support/client';
import { useOffice } from './support/office';

const office = useOffice();
const stranger = () => new Client(office.product.url);
const login = async (username, password) =>
  (await stranger().send('POST', '/auth/login', { username, password })).status;
const statusFor = async (client) => (await client.send('GET', '/batches')).status;
const historyOf = async ({ id }) =>
  (await office.admin.list(`/users/${id}/history`)).map(({ actor, summary }) => [
    actor?.name,
    summary,
  ]);

async function linkFor({ id }) {
  const { url } = await office.admin.post(`/users/${id}/reset-link`);
  return new URL(url).hash.slice(1);
}

const reset = (secret, password = 'a new password') =>
  stranger().send('POST', '/auth/reset-password', { secret, password });

describe('changing a password', () => {
  it('needs the current one, and ends other sign-ins and links but not tokens', async () => {
    const person = await office.hire('changer', ['keyer']);
    const elsewhere = await Client.signIn(office.product.url, 'changer');
    const { token } = await person.post('/tokens', { name: 'Script' });
    const script = new Client(office.product.url, { Authorization: `Bearer ${token}` });
    const secret = await linkFor(person);
    const change = (currentPassword) =>
      person.send('POST', '/password', { currentPassword, password: 'a new password' });

    expect((await change('a guess')).body.errors).toEqual([
      { field: 'currentPassword', message: 'This is not your current password.' },
    ]);
    expect((await change(PASSWORD)).status).toBe(204);

    expect([await statusFor(elsewhere), await statusFor(script)]).toEqual([401, 200]);
    expect((await reset(secret)).status).toBe(404);
    expect([await login('changer', PASSWORD), await login('changer', 'a new password')]).toEqual([
      401, 200,
    ]);
  });
});

describe('a reset link', () => {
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

  const admin = await Client.signIn(
    office.product.url,
    'admin',
    await command.waitFor(/shown only now: (\S+)/),
  );
  expect((await admin.get('/auth/session')).user.roles).toEqual(['keyer', 'admin']);
  expect((await admin.list(`/users/${admin.id}/history`))[0].summary).toContain('command line');
});
