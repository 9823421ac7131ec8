import type { GettingStarted, Role } from '@preprocessor/contracts';

export interface Step {
  key: keyof GettingStarted;
  title: string;
  about: string;
  /** The first is the usual way. */
  ways: { label: string; path: string; roles?: Role[] }[];
  /** The alternative for an admin who lacks the role that the usual link needs. */
  otherwise?: string;
}

export const STEPS: Step[] = [
  {
    key: 'organisation',
    title: 'Name your organisation',
    about: 'Check its time zone and currency too. The currency is fixed by the first batch.',
    ways: [{ label: 'Set name, time zone and currency', path: '/organisation' }],
  },
  {
    key: 'people',
    title: 'Add a keyer and a reviewer',
    about:
      'Nobody approves a batch that they worked on, so it takes two people. You can be one of them: give yourself the role.',
    ways: [
      { label: 'Add a user', path: '/setup/add/users' },
      { label: 'See the users', path: '/setup/users' },
    ],
  },
  {
    key: 'customer',
    title: 'Add a customer',
    about: 'Someone whom you charge. Charges pass through at cost until you add a rate plan.',
    ways: [
      { label: 'Add a customer', path: '/setup/add/customers' },
      { label: 'Import a spreadsheet', path: '/setup/import/customers' },
    ],
  },
  {
    key: 'batchType',
    title: 'Describe a bill',
    about:
      'Its supplier, its services, and how it arrives. An invoice to key is the quickest start.',
    ways: [
      { label: 'Set up an invoice to key', path: '/setup/new-invoice', roles: ['keyer'] },
      { label: 'Design a format for a file', path: '/setup/add/formats' },
      { label: 'Add a batch type', path: '/setup/add/batch-types' },
    ],
    otherwise: 'Your keyer can do it all on one page: Set-up, then Set up a new invoice.',
  },
  {
    key: 'submitted',
    title: 'Key the first batch',
    about: 'Upload the file or key the invoice, mend any problems, and submit it for review.',
    ways: [{ label: 'Go to the inbox', path: '/inbox', roles: ['keyer'] }],
    otherwise: 'Your keyer starts it with New batch.',
  },
  {
    key: 'finalised',
    title: 'Have it approved',
    about: 'It waits in the reviewer’s inbox. Their approval posts it to the ledger.',
    ways: [{ label: 'See the batches', path: '/batches' }],
  },
];
