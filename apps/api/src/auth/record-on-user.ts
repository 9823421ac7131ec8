import { recordEvents, type Happening } from '@preprocessor/billing';
import type { Person } from '@preprocessor/contracts';
import type { Database } from '@preprocessor/database';

export const recordOnUser = (
  tx: Database,
  actor: Person | null,
  user: Person,
  happening: Happening,
) =>
  recordEvents(tx, actor, [
    { subjectKind: 'user', subjectId: user.id, revision: null, ...happening },
  ]);
