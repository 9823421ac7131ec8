import { type Client, DatabaseError } from 'pg';

import { withClient } from './database';

const SCHEMA = `
  SELECT md5(string_agg(part, ',' ORDER BY part)) AS digest FROM (
    SELECT concat_ws(' ', attrelid, attname, atttypid, attnotnull)
    FROM pg_attribute JOIN pg_class ON pg_class.oid = attrelid
    WHERE relnamespace = 'public'::regnamespace
    UNION ALL SELECT concat_ws(' ', oid, tgenabled) FROM pg_trigger
    UNION ALL SELECT oid::text FROM pg_constraint
  ) AS parts (part)`;

const TABLES = `
  SELECT attrelid::regclass::text AS name, string_agg(quote_ident(attname), ', ') AS columns
  FROM pg_attribute JOIN pg_class ON pg_class.oid = attrelid
  WHERE relnamespace = 'public'::regnamespace AND relkind = 'r'
    AND attnum > 0 AND NOT attisdropped AND attgenerated = ''
  GROUP BY attrelid`;

const SEQUENCES = `
  SELECT format('SELECT setval(%L, %s, %L)', sequencename, coalesce(last_value, start_value),
                last_value IS NOT NULL) AS statement
  FROM pg_sequences WHERE schemaname = 'public'`;

const LOCK_NOT_AVAILABLE = '55P03';

export interface Snapshot {
  /** Puts every row and sequence back. False if the schema has changed, or a table stays locked. */
  restore(): Promise<boolean>;
}

async function schemaDigest(client: Client): Promise<string | undefined> {
  return (await client.query<{ digest: string }>(SCHEMA)).rows[0]?.digest;
}

async function restoringScript(client: Client): Promise<string> {
  const { rows: tables } = await client.query<{ name: string; columns: string }>(TABLES);
  const { rows: sequences } = await client.query<{ statement: string }>(SEQUENCES);

  const inserts = [];
  for (const { name, columns } of tables) {
    const { rows } = await client.query<{ literal: string }>(
      `SELECT quote_literal(array_agg(t)) AS literal FROM ${name} t HAVING count(*) > 0`,
    );
    for (const { literal } of rows) {
      inserts.push(`INSERT INTO ${name} (${columns}) OVERRIDING SYSTEM VALUE
                    SELECT ${columns} FROM unnest(${literal}::${name}[])`);
    }
  }

  return [
    // No trigger fires, so foreign keys and the append-only tables do not object.
    'SET LOCAL session_replication_role = replica',
    // In a deadlock with one of the product's polls, this gives way first.
    "SET LOCAL lock_timeout = '200ms'",
    `TRUNCATE ${tables.map(({ name }) => name).join(', ')}`,
    ...inserts,
    ...sequences.map(({ statement }) => statement),
  ].join(';\n');
}

async function runWhenUnlocked(client: Client, script: string): Promise<boolean> {
  for (let attempt = 0; attempt < 10; attempt++) {
    try {
      await client.query(script);
      return true;
    } catch (error) {
      if (!(error instanceof DatabaseError && error.code === LOCK_NOT_AVAILABLE)) throw error;
    }
  }

  return false;
}

/** Remembers a small database, which can then be restored while a product stays connected to it. */
export function takeSnapshot(url: string): Promise<Snapshot> {
  return withClient(url, async (client) => {
    const schema = await schemaDigest(client);
    const script = await restoringScript(client);

    return {
      restore: () =>
        withClient(
          url,
          async (later) => (await schemaDigest(later)) === schema && runWhenUnlocked(later, script),
        ),
    };
  });
}
