import { execFile } from 'node:child_process';
import { createReadStream } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { promisify } from 'node:util';
import pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { z } from 'zod';
import { WORKSPACE } from '../e2e/rig/running-command';
import { msFor } from './timing';

/** DuckDB's `numeric` keeps three places unless it is told otherwise. */
const createBare = (numeric: string) =>
  `CREATE TABLE bare (service text, date date, type text, description text,
                      quantity ${numeric}, unit text, amount ${numeric})`;

/** The bands of `set-up.ts`, by hand. A MB is exactly 0.0009765625 GB. */
const PRICE = `
  CREATE TABLE priced AS
  SELECT service, round(cost, 2) AS cost,
         round(10 + 2.50 * greatest(least(gb, 20) - 5, 0) + 1.20 * greatest(gb - 20, 0), 2) AS revenue
  FROM (SELECT service, sum(amount) AS cost, sum(quantity) * 0.0009765625 AS gb
        FROM bare GROUP BY service) AS used`;

const REVENUE = 'SELECT sum(revenue)::text AS revenue FROM priced';

const outcomeSchema = z.object({ ms: z.number(), revenue: z.string() });

/** `COPY` into a logged table with no index, which is the floor, and then one pricing query. */
export async function runSqlScript(databaseUrl: string, path: string) {
  const client = new pg.Client(databaseUrl);
  await client.connect();

  try {
    await client.query(createBare('numeric'));
    const floorMs = await msFor(() =>
      pipeline(
        createReadStream(path),
        client.query(copyFrom('COPY bare FROM STDIN (FORMAT csv, HEADER)')),
      ),
    );
    const priceMs = await msFor(() => client.query(PRICE));
    const { rows } = await client.query<{ revenue: string }>(REVENUE);

    return { floorMs, ...outcomeSchema.parse({ ms: floorMs + priceMs, ...rows[0] }) };
  } finally {
    await client.query('DROP TABLE IF EXISTS bare, priced');
    await client.end();
  }
}

/** The same script on a DuckDB file, in the package that only the benchmark installs. */
export async function runDuckDb(folder: string, path: string) {
  const database = join(folder, 'peer.duckdb');
  const { stdout } = await promisify(execFile)(process.execPath, [
    join(WORKSPACE, 'bench', 'duckdb', 'run-script.mjs'),
    database,
    createBare('decimal(18, 4)'),
    `COPY bare FROM ${pg.escapeLiteral(path)} (FORMAT csv, HEADER)`,
    PRICE,
    REVENUE,
  ]);

  await rm(database);
  return outcomeSchema.parse(JSON.parse(stdout));
}
