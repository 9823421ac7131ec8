import type { Role } from '@preprocessor/contracts';
import {
  BookOpen,
  Building2,
  CalendarCheck,
  type IconNode,
  Inbox,
  Layers,
  Repeat,
  Scale,
  ScrollText,
  Settings,
} from 'lucide';

export interface Destination {
  path: string;
  label: string;
  icon: IconNode;
  /** With none, it is offered to every role. */
  roles?: Role[];
}

export const TASK_ROLES: Role[] = ['keyer', 'reviewer', 'supervisor'];
export const LEDGER_ROLES: Role[] = ['reviewer', 'supervisor', 'admin'];

/** The month's work first, then its record, then what is set up once. */
export const DESTINATIONS: Destination[] = [
  { path: '/inbox', label: 'Inbox', icon: Inbox, roles: TASK_ROLES },
  { path: '/month-end', label: 'Month end', icon: CalendarCheck },
  { path: '/batches', label: 'Batches', icon: Layers },
  { path: '/disputes', label: 'Disputes', icon: Scale },
  { path: '/stored-charges', label: 'Stored charges', icon: Repeat },

  { path: '/ledger', label: 'Ledger and reports', icon: BookOpen, roles: LEDGER_ROLES },
  { path: '/audit', label: 'Audit trail', icon: ScrollText, roles: ['supervisor', 'admin'] },

  { path: '/setup', label: 'Set-up', icon: Settings },
  { path: '/organisation', label: 'Organisation', icon: Building2, roles: ['admin'] },
];
