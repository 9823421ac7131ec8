// A dump holds rows only. Each table is a paragraph: its name, its columns, and then its rows, with
// tabs between values, escaped as COPY does. The schema comes from the migrations that it names.

import pg from 'pg';
import { migrations } from '../../../libs/database/src/migrations';
import { runSql } from '../../api/support/run-sql';

type Row = (string | null)[];

interface Table {
  name: string;
  columns: string[];
  rows: Row[];
}

const SEQUENCES = 'pg_sequences';
const ESCAPES = { '\\': '\\\\', '\t': '\\t', '\n': '\\n', '\r': '\\r' };
const UNESCAPES = Object.fromEntries(Object.entries(ESCAPES).map(([raw, text]) => [text, raw]));

const escape = (value: string | null) =>
  value?.replace(/[\\\t\n\r]/g, (it) => ESCAPES[it]) ?? '\\N';
const unescape = (text: string) =>
  text === '\\N' ? null : text.replace(/\\./g, (it) => UNESCAPES[it]);

/** Every table, with the columns that can be written. */
export const tablesOf = (url: string): Promise<Omit<Table, 'rows'>[]> =>
  runSql(
    url,
    `SELECT table_name::text AS name, array_agg(column_name::text ORDER BY ordinal_position) AS columns
     FROM information_schema.columns JOIN information_schema.tables USING (table_schema, table_name)
     WHERE table_schema = 'public' AND table_type = 'BASE TABLE' AND is_generated = 'NEVER'
     GROUP BY table_name ORDER BY table_name`,
  );

/** Each row as one line of text, so that no digit is lost to JavaScript. */
export async function linesOf(url: string, { name, columns }: Omit<Table, 'rows'>, where = 'true') {
  const values = columns.map((column) => `"${column}"::text`).join(', ');
  const rows = await runSql(url, `SELECT ARRAY[${values}] AS row FROM ${name} WHERE ${where}`);

  return rows
    .map(({ row }) => row.map(escape).join('\t'))
    .sort(new Intl.Collator('en', { numeric: true }).compare);
}

export async function dump(url: string): Promise<string> {
  const sequences = { name: SEQUENCES, columns: ['sequencename', 'last_value'] };
  const paragraphs = [];

  for (const table of [...(await tablesOf(url)), sequences]) {
    const lines = await linesOf(url, table);
    paragraphs.push([table.name, table.columns.join('\t'), ...lines].join('\n'));
  }
  return `${paragraphs.join('\n\n')}\n`;
}

function parse(text: string): Table[] {
  return text
    .replace(/\n$/, '')
    .split('\n\n')
    .map((paragraph) => {
      const [name, heading, ...lines] = paragraph.split('\n');
      const rows = lines.map((line) => line.split('\t').map(unescape));
      return { name, columns: heading.split('\t'), rows };
    });
}

/** Fills an empty database. */
export async function restore(url: string, text: string): Promise<void> {
  const tables = parse(text);
  const client = new pg.Client(url);
  await client.connect();

  try {
    await createSchema(client, tables);

    // Turns off triggers and foreign keys, so that the order of tables does not matter.
    await client.query('SET session_replication_role = replica');
    for (const table of tables) await (table.name === SEQUENCES ? advance : load)(client, table);
  } finally {
    await client.end();
  }
}

async function createSchema(client: pg.Client, tables: Table[]) {
  const { columns, rows } = tables.find(({ name }) => name === 'migrations');
  const applied = rows.map((row) => row[columns.indexOf('name')]);

  // TypeORM's own record of what it has run.
  await client.query(
    'CREATE TABLE migrations (id serial PRIMARY KEY, timestamp bigint NOT NULL, name varchar NOT NULL)',
  );
  for (const name of applied) {
    const Migration = migrations.find((it) => it.name === name);
    await client.query(new Migration().statements);
  }
}

async function load(client: pg.Client, { name, columns, rows }: Table) {
  const insert = `
    INSERT INTO ${name} (${columns.map((column) => `"${column}"`)}) OVERRIDING SYSTEM VALUE
    VALUES (${columns.map((_, index) => `$${index + 1}`)})`;

  await client.query(`DELETE FROM ${name}`);
  for (const row of rows) await client.query(insert, row);
}

async function advance(client: pg.Client, { rows }: Table) {
  for (const row of rows) await client.query('SELECT setval($1, $2)', row);
}
