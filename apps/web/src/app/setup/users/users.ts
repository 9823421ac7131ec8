import { Users } from 'lucide';
import { ROLE_LABELS } from '../../shared/display/labels';
import type { KindAt } from '../setup-kind';

export const users: KindAt<'users'> = {
  path: 'users',
  title: 'Users',
  noun: 'user',
  about: 'Who may sign in, and in which roles.',
  icon: Users,
  page: async () => (await import('./user-page')).UserPage,
  readers: ['supervisor', 'admin'],
  keyOf: ({ id }) => id,
  labelOf: ({ name }) => name,
  columns: [
    { heading: 'Username', text: ({ username }) => username },
    { heading: 'Email', text: ({ email }) => email },
    {
      heading: 'Signs in by',
      text: ({ singleSignOn }) => (singleSignOn ? 'Single sign-on' : 'Password'),
    },
    { heading: 'Roles', text: ({ roles }) => roles.map((role) => ROLE_LABELS[role]).join(', ') },
  ],
};
