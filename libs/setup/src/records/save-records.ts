import {
  type AuditEvent,
  changesBetween,
  followSetupChange,
  recordEvents,
  Refusal,
} from '@preprocessor/billing';
import type { Person, SetupQuery } from '@preprocessor/contracts';
import type { Transaction } from '@preprocessor/database';
import { findRecords } from './read-records';
import { type Change, type Draft, type Revised, type SetupKind, subjectKindOf } from './setup-kind';

interface Options {
  /** A batch that the caller will reprice itself. */
  exceptBatch?: string;
}

/** Checks, writes and audits records, and reprices the open batches they touch. Needs `changingSetup`. */
export async function saveRecords<Input, Stored extends Revised, Filter extends SetupQuery>(
  tx: Transaction,
  actor: Person,
  kind: SetupKind<Input, Stored, Filter>,
  drafts: Draft<Input, Stored>[],
  options: Options = {},
): Promise<Stored[]> {
  const faults = await kind.faultsIn(tx, drafts);
  const [first] = faults;
  if (first) {
    const errors = faults.map(({ field, message }) => ({ field, message }));
    if (first.taken) throw new Refusal('conflict', 'already-exists', first.message, errors);
    throw new Refusal('invalid', 'invalid', first.message, errors);
  }

  const keys = await kind.write(tx, drafts, actor);
  const saved = await findRecords(tx, kind, keys);
  const changes = keys.map((key, index) => ({
    before: drafts[index]?.current,
    after: saved.get(key),
  }));

  await followUp(tx, actor, kind, changes, options);
  return [...saved.values()];
}

/** Audits additions, changes and deletions, and brings open batches into line with them. */
export async function followUp<Input, Stored extends Revised, Filter extends SetupQuery>(
  tx: Transaction,
  actor: Person,
  kind: SetupKind<Input, Stored, Filter>,
  changes: Change<Stored>[],
  { exceptBatch }: Options = {},
): Promise<void> {
  const events = changes.flatMap(({ before, after }): AuditEvent[] => {
    const record = after ?? before;
    if (!record) return [];

    const verb = !before ? 'Added' : after ? 'Changed' : 'Deleted';
    return [
      {
        subjectKind: subjectKindOf(kind),
        subjectId: kind.keyOf(record),
        revision: record.revision,
        action: verb.toLowerCase(),
        summary: `${verb} the ${kind.noun} ${kind.labelOf(record)}`,
        changes: changesBetween(
          before ? kind.describe(before) : {},
          after ? kind.describe(after) : {},
        ),
      },
    ];
  });
  await recordEvents(tx, actor, events);
  await kind.noteAuthor?.(tx, actor, changes);

  const [first, ...more] = events;
  const touched = kind.touches?.(
    changes
      .flatMap(({ before, after }) => [before, after])
      .filter((record) => record !== undefined),
  );
  if (!first || !touched) return;

  const what =
    more.length > 0
      ? `changed ${events.length} ${kind.noun}s`
      : first.summary.replace(/^./, (capital) => capital.toLowerCase());
  await followSetupChange(tx, touched, `${actor.name} ${what}`, actor, exceptBatch);
}
