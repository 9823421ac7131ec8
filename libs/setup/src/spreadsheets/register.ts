import { looseIdentifier, withoutCaseOrSpaces } from '@preprocessor/contracts';
import { type Database, query, sql } from '@preprocessor/database';
import { groupBy } from '@preprocessor/pricing';

export interface Entry {
  code: string;
  name: string;
}

const LONGEST_MADE_UP_CODE = 32;

/** The closest way in which any record has the text decides which are meant. */
const WAYS: [part: keyof Entry, keyOf: (text: string) => string][] = [
  ['code', (text) => text],
  ['code', withoutCaseOrSpaces],
  ['name', withoutCaseOrSpaces],
  ['name', looseIdentifier],
];

/** The records of one kind, as people name them: by code or name, in any case. */
export class Register {
  private readonly indexes;
  private readonly taken: Set<string>;

  constructor(entries: Entry[]) {
    this.indexes = WAYS.map(([part, keyOf]) => ({
      part,
      keyOf,
      entries: groupBy(entries, (entry) => keyOf(entry[part])),
    }));
    this.taken = new Set(entries.map(({ code }) => code.toUpperCase()));
  }

  find(text: string, only?: keyof Entry): Entry[] {
    for (const { part, keyOf, entries } of this.indexes) {
      const key = keyOf(text);
      const found = key !== '' && part === (only ?? part) && entries.get(key);
      if (found) return found;
    }
    return [];
  }

  /** Keeps `makeCode` from giving any of these. */
  reserve(codes: string[]): void {
    for (const code of codes) this.taken.add(code.toUpperCase());
  }

  /** A code that is free, and is then no longer: `Café Zoë` gives `CAFE-ZOE`, or `CAFE-ZOE-2`. */
  makeCode(name: string): string {
    const words = name
      .normalize('NFKD')
      .replace(/\p{M}|['’]/gu, '')
      .toUpperCase()
      .match(/[A-Z\d]+/g);
    const stem = words?.join('-').slice(0, LONGEST_MADE_UP_CODE).replace(/-$/, '') ?? 'NEW';

    let code = stem;
    for (let copy = 2; this.taken.has(code); copy++) code = `${stem}-${copy}`;

    this.taken.add(code);
    return code;
  }
}

const TABLES = {
  suppliers: sql`supplier`,
  customers: sql`customer`,
  'service-types': sql`service_type`,
  'batch-types': sql`batch_type`,
  'rate-plans': sql`rate_plan`,
};
export type RegisterKind = keyof typeof TABLES;

export const isRegisterKind = (takes?: string): takes is RegisterKind =>
  takes !== undefined && takes in TABLES;

export const loadRegister = async (db: Database, kind: RegisterKind): Promise<Register> =>
  new Register(await query<Entry>(db, sql`SELECT code, name FROM ${TABLES[kind]} ORDER BY code`));
