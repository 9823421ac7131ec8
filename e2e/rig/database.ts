import { randomBytes } from 'node:crypto';

import { Client } from 'pg';

import { testServers } from './test-servers';

export const TEMPLATE = 'migrated_template';

export interface TestDatabase {
  url: string;
  drop(): Promise<void>;
}

const newName = () => `test_${randomBytes(8).toString('hex')}`;

export async function withClient<Result>(
  url: string,
  use: (client: Client) => Promise<Result>,
): Promise<Result> {
  const client = new Client(url);
  await client.connect();

  try {
    return await use(client);
  } finally {
    await client.end();
  }
}

async function administer(sql: string): Promise<void> {
  await withClient(testServers().postgresUrl, (client) => client.query(sql));
}

/** For a server that is never killed. Commits, and copying a database, then wait for no disk. */
export async function giveUpDurability(): Promise<void> {
  for (const setting of ['fsync', 'synchronous_commit', 'full_page_writes'])
    await administer(`ALTER SYSTEM SET ${setting} = off`);
  await administer('SELECT pg_reload_conf()');
}

export async function createDatabase(name: string, template: string): Promise<TestDatabase> {
  await administer(`CREATE DATABASE ${name} TEMPLATE ${template}`);

  return {
    url: new URL(`/${name}`, testServers().postgresUrl).href,
    drop: () => administer(`DROP DATABASE IF EXISTS ${name} WITH (FORCE)`),
  };
}

/** A database of the caller's own: migrated and holding only `admin`, or else `empty`. */
export function createTestDatabase({ empty = false } = {}): Promise<TestDatabase> {
  return createDatabase(newName(), empty ? 'template0' : TEMPLATE);
}

/** A backup, of a database that may be in use. Its users lose their connections for a moment. */
export async function copyTestDatabase(url: string): Promise<TestDatabase> {
  const name = new URL(url).pathname.slice(1);

  await administer(`ALTER DATABASE ${name} ALLOW_CONNECTIONS false`);
  try {
    await administer(
      `SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = '${name}'`,
    );
    return await createDatabase(newName(), name);
  } finally {
    await administer(`ALTER DATABASE ${name} ALLOW_CONNECTIONS true`);
  }
}
