import { once } from 'node:events';
import { createServer } from 'node:net';
import { SMTPServer } from 'smtp-server';
import { refusalOfLetter, sendMail } from './send-mail';

const passwordsHeard = [];

/** It has no TLS, and refuses an address such as `550@…` with that code. */
const smtp = new SMTPServer({
  disabledCommands: ['STARTTLS'],
  disableReverseLookup: true,
  allowInsecureAuth: true,
  onAuth({ username, password }, _session, done) {
    passwordsHeard.push(password);
    done(password === 'right' ? null : new Error('Wrong password'), { user: username });
  },
  onRcptTo({ address }, _session, done) {
    const responseCode = parseInt(address);
    done(responseCode ? Object.assign(new Error('Refused'), { responseCode }) : null);
  },
});

beforeAll(() => once(smtp.listen(0, '127.0.0.1'), 'listening'));
afterAll(() => once(smtp.server.close(), 'close'));

function send({ to = 'clerk', password = 'right', requireTls = false }) {
  const smtpUrl = `smtp://billing:${password}@127.0.0.1:${smtp.server.address().port}`;
  const letter = { to: `${to}@example.test`, subject: 'A notice', text: 'A notice' };

  return sendMail({ smtpUrl, from: 'billing@example.test', requireTls }, letter);
}

it('keeps the password from a server that has no TLS, unless that is allowed', async () => {
  await expect(send({ requireTls: true })).rejects.toThrow('its password was not sent');
  expect(passwordsHeard).toEqual([]);

  await send({ requireTls: false });
  expect(passwordsHeard).toEqual(['right']);
});

it.each([
  [{ to: '550' }, 'permanent'],
  [{ to: '451' }, 'temporary'],
  [{ to: '530' }, undefined],
  [{ password: 'wrong' }, undefined],
])('takes the answer to %j as a refusal of the letter that is %s', async (letter, refusal) => {
  expect(await send(letter).then(() => 'sent', refusalOfLetter)).toBe(refusal);
});

it.each([
  ['never greets', '', { stepMs: 200 }, { code: 'ETIMEDOUT' }],
  ['falls silent after its greeting', '220 Ready\r\n', { stepMs: 200 }, { code: 'ETIMEDOUT' }],
  [
    'takes too long over the whole letter',
    '220 Ready\r\n',
    { letterMs: 200 },
    { name: 'AbortError' },
  ],
])(
  'hangs up on a server that %s, and does not blame the letter',
  async (_habit, greeting, patience, failure) => {
    const silent = createServer((socket) => socket.resume().write(greeting));
    await once(silent.listen(0, '127.0.0.1'), 'listening');

    const smtpUrl = `smtp://127.0.0.1:${silent.address().port}`;
    const error = await sendMail(
      { smtpUrl, from: 'billing@example.test', requireTls: false },
      { to: 'clerk@example.test', subject: 'A notice', text: 'A notice' },
      patience,
    ).catch((thrown) => thrown);
    // A server closes only once its last connection has.
    await once(silent.close(), 'close');

    expect(error).toMatchObject(failure);
    expect(refusalOfLetter(error)).toBeUndefined();
  },
  10_000,
);
