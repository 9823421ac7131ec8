import { Client, PASSWORD } from '../../../api/support/client';
import type { Office } from '../../../api/support/office';
import type { Keys } from '../../support/keys';

/** Tokens for the office, and for people whose passwords were set in each of the ways there are. */
export async function setPasswords(office: Office): Promise<Keys['people']> {
  const { admin, product } = office;
  const people: Keys['people'] = {};

  async function makeToken(username: string, password: string, name: string) {
    const person = await Client.signIn(product.url, username, password);
    const { token } = await person.post('/tokens', { name });
    people[username] = { password, tokens: { ...people[username]?.tokens, [name]: token } };
  }

  async function hireWithOwnPassword(username: string) {
    const person = await office.hire(username, ['reviewer']);
    if (username === 'changed') await makeToken(username, PASSWORD, 'Given');

    await person.post('/password', { currentPassword: PASSWORD, password: 'their own password' });
    await makeToken(username, 'their own password', 'Own');
    return person;
  }

  await makeToken('admin', product.adminPassword, 'Script');
  for (const role of ['keyer', 'reviewer', 'supervisor']) await makeToken(role, PASSWORD, 'Script');

  await hireWithOwnPassword('changed');
  const overwritten = await hireWithOwnPassword('overwritten');
  const linked = await hireWithOwnPassword('linked');

  await admin.change(`/users/${overwritten.id}`, { password: 'set by the admin' });
  await makeToken('overwritten', 'set by the admin', 'Given');

  const { url } = await admin.post(`/users/${linked.id}/reset-link`);
  const secret = new URL(url).hash.slice(1);
  await new Client(product.url).post('/auth/reset-password', { secret, password: 'set by a link' });
  await makeToken('linked', 'set by a link', 'Given');

  return people;
}
