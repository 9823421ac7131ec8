import { mailOptions } from './mail-settings';
import { readSettings } from './settings';

it.each([
  ['smtp://billing:secret@mail.example.test:587', '', true],
  ['smtp://billing:secret@mail.example.test:587', 'false', true],
  ['smtp://billing:secret@mail.example.test:587', 'true', false],
  ['smtp://billing:secret@localhost:25', '', false],
  ['smtp://mail.example.test:25', '', false],
])('mail to %s, with the allowance "%s", needs TLS: %s', (url, allowed, needed) => {
  const settings = readSettings({ SMTP_URL: url, SMTP_ALLOW_PASSWORD_WITHOUT_TLS: allowed });

  expect(mailOptions(settings).requireTls).toBe(needed);
});
