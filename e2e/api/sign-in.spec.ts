import { Client, PASSWORD } from './support/client';
import { useOffice } from './support/office';

const office = useOffice();
const stranger = () => new Client(office.product.url);
const login = (username, password) =>
  stranger().send('POST', '/auth/login', { username, password });
const statusFor = async (client) => (await client.send('GET', '/batches')).status;

async function tokenOf(person) {
  const { id, token } = await person.post('/tokens', { name: 'Script' });
  return {
    id,
    token,
    script: new Client(office.product.url, { Authorization: `Bearer ${token}` }),
  };
}

describe('a sign-in', () => {
  it('is a cookie that scripts and other sites cannot use, and only its hash is kept', async () => {
    const cookie = (await login(' Keyer', PASSWORD)).headers.get('Set-Cookie');
    expect(cookie).toMatch(/HttpOnly; SameSite=Lax/);

    const stored = JSON.stringify([
      await office.sql('TABLE credential'),
      await office.sql('TABLE app_user'),
      await office.sql('TABLE audit_event'),
    ]);
    expect(stored).not.toContain(/=([^;]+)/.exec(cookie)[1]);
    expect(stored).not.toContain(PASSWORD);
  });

  it('ends on signing out, and on expiry', async () => {
    const person = await office.hire('leaver', ['keyer']);
    const other = await Client.signIn(office.product.url, 'leaver');

    await person.post('/auth/logout');
    expect([await statusFor(person), await statusFor(other)]).toEqual([401, 200]);

    await office.sql(`UPDATE credential SET expires_at = now() WHERE user_id = $1`, [other.id]);
    expect(await statusFor(other)).toBe(401);
  });

  it('is refused alike for a wrong name and a wrong password', async () => {
    expect((await login('nobody', PASSWORD)).body).toEqual((await login('keyer', 'wrong')).body);
  });

  it('is throttled after ten failures, even if they come at once', async () => {
    await office.hire('guessed', ['keyer']);
    const guesses = await Promise.all(
      Array.from({ length: 12 }, (_, n) => login('guessed', `guess ${n}`)),
    );

    expect(guesses.filter(({ status }) => status === 401)).toHaveLength(10);
    expect((await login('guessed', PASSWORD)).status).toBe(429);
    expect((await login('keyer', PASSWORD)).status).toBe(200);
  });

  it('by one click is not offered outside a demo', async () => {
    expect(await stranger().get('/auth/session')).toEqual({
      user: null,
      demo: false,
      singleSignOn: false,
      organisation: null,
    });
    expect((await stranger().send('POST', '/auth/demo', { role: 'admin' })).status).toBe(404);
  });

  it.each([
    { Origin: 'https://elsewhere.example' },
    { Origin: 'null' },
    { 'Sec-Fetch-Site': 'cross-site' },
    { 'Sec-Fetch-Site': 'same-site' },
  ])('makes no change for a page on another site: %j', async (headers) => {
    expect(
      (await office.keyer.send('POST', '/tokens', { name: 'Forged' }, headers)).body.code,
    ).toBe('cross-site');
  });
});

describe('a token', () => {
  it("has its owner's roles until it is revoked", async () => {
    const { id, token, script } = await tokenOf(office.keyer);
    expect(await statusFor(script)).toBe(200);
    expect((await script.send('GET', '/users')).status).toBe(403);
    expect(JSON.stringify(await office.keyer.list('/tokens'))).not.toContain(token);

    expect((await office.reviewer.send('DELETE', `/tokens/${id}`)).status).toBe(404);
    await office.keyer.call('DELETE', `/tokens/${id}`);
    expect(await statusFor(script)).toBe(401);
  });
});

describe('a user', () => {
  it('who is deactivated loses sign-ins and tokens at once, and for good', async () => {
    const person = await office.hire('temp', ['keyer']);
    const { script } = await tokenOf(person);

    await office.admin.change(`/users/${person.id}`, { active: false });
    expect((await login('temp', PASSWORD)).status).toBe(401);

    await office.admin.change(`/users/${person.id}`, { active: true });
    expect([await statusFor(person), await statusFor(script)]).toEqual([401, 401]);
  });

  it('who is the last admin stays one', async () => {
    await expect(
      office.admin.change(`/users/${office.admin.id}`, { roles: ['keyer'] }),
    ).rejects.toThrow('the only active admin');
  });
});
