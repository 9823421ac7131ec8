import type { Role } from '@preprocessor/contracts';
import { BookOpen, type IconNode, Inbox, Layers, Settings } from 'lucide';

export interface Destination {
  path: string;
  label: string;
  icon: IconNode;
  /** With none, it is offered to every role. */
  roles?: Role[];
}

export const TASK_ROLES: Role[] = ['keyer', 'reviewer', 'supervisor'];
export const LEDGER_ROLES: Role[] = ['reviewer', 'supervisor', 'admin'];

export const DESTINATIONS: Destination[] = [
  { path: '/inbox', label: 'Inbox', icon: Inbox, roles: TASK_ROLES },
  { path: '/batches', label: 'Batches', icon: Layers },
  { path: '/ledger', label: 'Ledger', icon: BookOpen, roles: LEDGER_ROLES },
  { path: '/setup', label: 'Set-up', icon: Settings },
];
