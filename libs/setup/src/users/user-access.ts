import type { Person, User, UserInput } from '@preprocessor/contracts';
import { type Transaction, UserRow } from '@preprocessor/database';
import type { Draft } from '../records/setup-kind';
import { endCredentials } from './credentials';
import { NO_PASSWORD, setPassword } from './set-password';
import { CHANGE_IT, tellOwner } from './tell-owner';

/** Brings a saved user's password, sign-ins and tokens into line, and tells them what was done. */
export async function changeAccess(
  tx: Transaction,
  actor: Person,
  id: string,
  { input, current }: Draft<UserInput, User>,
): Promise<void> {
  const isOwner = actor.id === id;

  if (!input.active) await endCredentials(tx, id, ['sign-in', 'token', 'reset']);
  if (input.password) {
    await setPassword(tx, id, input.password, isOwner ? 'owner' : 'someone-else');
  } else if (input.singleSignOn && current?.singleSignOn === false) {
    // A password would be a way round the provider, so switching to it takes the old one away.
    await tx.update(UserRow, id, NO_PASSWORD);
    await endCredentials(tx, id, ['sign-in', 'reset']);
  }

  if (!current || isOwner) return;
  for (const deed of deedsIn(input, current)) await tellOwner(tx, current, `${actor.name} ${deed}`);
}

function* deedsIn({ email, password, singleSignOn }: UserInput, current: User) {
  if (current.email !== null && email !== current.email)
    yield email === null
      ? 'removed your email address.'
      : `changed your email address to ${email}.`;
  if (singleSignOn !== current.singleSignOn)
    yield `switched single sign-on ${singleSignOn ? 'on' : 'off'} for you.`;
  if (password) yield `set your password. ${CHANGE_IT}`;
}
