import type { Described } from '@preprocessor/billing';
import type { FieldError, Person, Role, SetupQuery } from '@preprocessor/contracts';
import type { Database, Sql } from '@preprocessor/database';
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
}

/** All that differs between kinds of set-up. Listing, revisions, audit and repricing are shared. */
export interface SetupKind<Input, Stored extends Revised, Filter extends SetupQuery = SetupQuery> {
  /** In the singular, such as `service type`. Its routes and its audit events are named from it. */
  noun: string;
  /** What a route's path holds to name one record. */
  key: { name: string; schema: z.ZodType<string>; of(record: Stored): string };
  schemas: {
    input: z.ZodType<Input> & { shape: object };
    stored: z.ZodType<Stored>;
    filter: z.ZodObject<Record<string, z.ZodType>> & z.ZodType<Filter>;
  };
  /** Every role, unless given. */
  readers?: Role[];
  /** Who may add, change and delete. Admins alone, unless given. */
  editors?: Role[];
  /** What a keyer may add, though not change. */
  keyerMayAdd?: (input: Input) => boolean;

  /** What is saved in place of what a keyer asked to add. */
  keyerGets?(tx: Database, input: Input): Promise<Input>;
  /** The records that match, or that have one of the keys, each with a text `sortKey`. */
  select(filter: Partial<Filter>, keys?: string[]): Sql;
  labelOf(record: Stored): string;
  describe(record: Stored): Described;

  faultsIn(tx: Database, drafts: Draft<Input, Stored>[]): Promise<Fault[]>;
  /** Raises each one's revision, and gives their keys in order. */
  write(tx: Database, drafts: Draft<Input, Stored>[], actor: Person): Promise<string[]>;
  /** Throws, or lets a foreign key throw, if the record is in use. */
  remove(tx: Database, record: Stored): Promise<unknown>;
  /** Records who made changes, where that bars them from approving a batch. */
  noteAuthor?(tx: Database, actor: Person, changes: Change<Stored>[]): Promise<void>;
  /** A condition on the row `batch`: whether these records may bear on its figures or problems. */
  touches?(records: Stored[]): Sql;
}

export const subjectKindOf = ({ noun }: { noun: string }): string => noun.replaceAll(' ', '-');
export const pathOf = (kind: { noun: string }): string => `${subjectKindOf(kind)}s`;

export const editorsOf = ({ editors = ['admin'] }: { editors?: Role[] }): Role[] => editors;
