import type { Counts, InboxQuery } from '@preprocessor/contracts';

export interface View {
  view: InboxQuery['view'];
  label: string;
  empty: string;
  count?: (counts: Counts) => number;
  /** Whether it lists other people's tasks too, for a supervisor. */
  everyones?: boolean;
}

export const VIEWS: View[] = [
  {
    view: 'open',
    label: 'Open',
    empty: 'Nothing is waiting for you',
    count: ({ mine, unassigned }) => mine + unassigned,
  },
  { view: 'mine', label: 'Mine', empty: 'No tasks are yours', count: ({ mine }) => mine },
  {
    view: 'unassigned',
    label: 'Unassigned',
    empty: 'No tasks are unassigned',
    count: ({ unassigned }) => unassigned,
  },
  { view: 'all', label: 'Everyone’s', empty: 'Nobody has a task', everyones: true },
  {
    view: 'escalated',
    label: 'Escalated',
    empty: 'No tasks are escalated',
    count: ({ escalated }) => escalated,
    everyones: true,
  },
  { view: 'done', label: 'Done', empty: 'You have not finished a task yet' },
];
