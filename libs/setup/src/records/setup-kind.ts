import type { Described, Reach } from '@preprocessor/billing';
import type { FieldError, Person, SetupQuery } from '@preprocessor/contracts';
import type { RecordContract } from '@preprocessor/contracts/routes';
import type { Sql, Transaction } from '@preprocessor/database';
import type { z } from 'zod';

export interface Revised {
  revision: number;
}

/** A record as it should be and, unless it is new, as it is. */
export interface Draft<Input, Stored> {
  input: Input;
  current?: Stored;
}

export interface Change<Stored> {
  before?: Stored;
  after?: Stored;
}

export interface Fault extends FieldError {
  /** Which of the drafts it is in. */
  index: number;
  /** Set where the record would take a name that another has. */
  taken?: boolean;
  /** Set where it refers to a record that there is not. */
  missing?: { noun: string; code: string };
}

/** All that differs between kinds of set-up. Listing, revisions, audit and repricing are shared. */
export interface SetupKind<
  Input,
  Stored extends Revised,
  Filter extends SetupQuery = SetupQuery,
> extends RecordContract<
  string,
  'id' | 'code',
  z.ZodType<Input> & { shape: object },
  z.ZodType<Stored>,
  z.ZodObject<Record<string, z.ZodType>> & z.ZodType<Filter>
> {
  keyOf(record: Stored): string;
  /** What a keyer may add, though not change. */
  keyerMayAdd?: (input: Input) => boolean;

  /** What is saved in place of what a keyer asked to add. */
  keyerGets?(tx: Transaction, input: Input): Promise<Input>;
  /** The records that match, or that have one of the keys, each with a text `sortKey`. */
  select(filter: Partial<Filter>, keys?: string[]): Sql;
  labelOf(record: Stored): string;
  describe(record: Stored): Described;

  faultsIn(tx: Transaction, drafts: Draft<Input, Stored>[]): Promise<Fault[]>;
  /** Raises each one's revision, and gives their keys in order. */
  write(tx: Transaction, drafts: Draft<Input, Stored>[], actor: Person): Promise<string[]>;
  /** Throws, or lets a foreign key throw, if the record is in use. */
  remove(tx: Transaction, record: Stored): Promise<unknown>;
  /** Records who made changes, where that bars them from approving a batch. */
  noteAuthor?(tx: Transaction, actor: Person, changes: Change<Stored>[]): Promise<void>;
  /** Where these records may bear on an open batch's figures or problems. */
  touches?(records: Stored[]): Reach;
}

export const subjectKindOf = ({ noun }: { noun: string }): string => noun.replaceAll(' ', '-');
