import type { SignOnFailure } from '@preprocessor/contracts';

const FAILURES: Record<SignOnFailure, string> = {
  unreachable: 'Your identity provider cannot be reached. Try again shortly.',
  refused:
    'Your identity provider did not sign you in. If this goes on, the server’s log says why.',
  expired: 'That sign-in took too long, or began in another browser. Try again.',
  'no-role': 'You are in none of the groups that may use Pre-Processor. Ask to be added to one.',
  'groups-withheld':
    'You are in too many groups for your identity provider to list. Ask its admin to send only the groups assigned to Pre-Processor.',
  'no-username': 'Your identity provider gave no username or email address for you.',
  'username-taken':
    'An account here already has your username. Ask an admin to switch it to single sign-on.',
  inactive: 'Your account here is deactivated. Ask an admin to reactivate it.',
};

/** The address holds only a code, so that a link cannot put its own words on the page. */
export const describeSignOnFailure = (code: string | undefined): string | undefined =>
  Object.entries(FAILURES).find(([known]) => known === code)?.[1];
