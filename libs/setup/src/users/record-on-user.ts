import { type Happening, recordEvents } from '@preprocessor/billing';
import type { Person } from '@preprocessor/contracts';
import type { Transaction } from '@preprocessor/database';

export const recordOnUser = (
  tx: Transaction,
  actor: Person | null,
  user: Person,
  happening: Happening,
) =>
  recordEvents(tx, actor, [
    { subjectKind: 'user', subjectId: user.id, revision: null, ...happening },
  ]);
