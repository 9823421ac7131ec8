import { isDeepStrictEqual } from 'node:util';
import {
  conflict,
  found,
  invalidField,
  lockSetup,
  Refusal,
  requireRevision,
  takeSetupTurn,
} from '@preprocessor/billing';
import type { Person, SetupChange, SetupQuery, SignedInUser } from '@preprocessor/contracts';
import {
  type Database,
  FOREIGN_KEY_VIOLATION,
  inTransaction,
  postgresError,
  type Transaction,
} from '@preprocessor/database';
import { findRecord, inputFrom } from './read-records';
import { followUp, saveRecords } from './save-records';
import type { Revised, SetupKind } from './setup-kind';

export const inUse = (what: string) =>
  conflict('in-use', `${what} is in use, so it cannot be deleted. Deactivate it instead.`);

/**
 * Work on batches is kept out only at the end, so that repricing a large one holds up no other.
 * Whatever judges a change by the state of batches must call `lockSetup` before it looks.
 */
export function changingSetup<Result>(db: Database, work: (tx: Transaction) => Promise<Result>) {
  return inTransaction(db, async (tx) => {
    await takeSetupTurn(tx);
    const result = await work(tx);

    await lockSetup(tx);
    return result;
  });
}

/** What a person can do to one record of a kind. */
export const editorOf = <Input, Stored extends Revised, Filter extends SetupQuery>(
  kind: SetupKind<Input, Stored, Filter>,
) => ({
  async add(db: Database, actor: SignedInUser, input: Input) {
    const isEditor = kind.editors.some((role) => actor.roles.includes(role));
    if (!isEditor && !kind.keyerMayAdd?.(input)) {
      throw new Refusal(
        'forbidden',
        'wrong-role',
        `Only an admin may add a ${kind.noun} like this one.`,
      );
    }

    const [added] = await changingSetup(db, async (tx) => {
      const allowed = isEditor ? input : ((await kind.keyerGets?.(tx, input)) ?? input);
      return saveRecords(tx, actor, kind, [{ input: allowed }]);
    });
    return found(added, kind.noun);
  },

  change: (db: Database, actor: Person, key: string, change: SetupChange) =>
    changingSetup(db, async (tx) => {
      const current = await findRecord(tx, kind, key);
      requireRevision(kind.noun, current.revision, change.revision);
      if ('code' in change && change.code !== key)
        throw invalidField('code', 'A code cannot be changed.');

      const input = inputFrom(kind, current, change);
      if (isDeepStrictEqual(input, inputFrom(kind, current))) return current;

      const [changed] = await saveRecords(tx, actor, kind, [{ input, current }]);
      return found(changed, kind.noun);
    }),

  remove: (db: Database, actor: Person, key: string) =>
    changingSetup(db, async (tx) => {
      const before = await findRecord(tx, kind, key);

      await kind.remove(tx, before).catch((error: unknown) => {
        throw postgresError(error)?.code === FOREIGN_KEY_VIOLATION
          ? inUse(kind.labelOf(before))
          : error;
      });
      await followUp(tx, actor, kind, [{ before }]);
    }),
});
