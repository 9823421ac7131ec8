import pg from 'pg';
import { DataSource, DefaultNamingStrategy } from 'typeorm';
import type { Database } from './database';
import * as entities from './entities';
import { GuardedClient } from './guarded-client';
import { migrations } from './migrations';
import { openByRoute, type Route } from './tls';

// By default `pg` makes a date into an instant in the host's time zone.
pg.types.setTypeParser(pg.types.builtins.DATE, (text) => text);

class SnakeCaseColumns extends DefaultNamingStrategy {
  override columnName(property: string): string {
    return property.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
  }
}

export const connect = (url: string): Promise<Database> => openByRoute(url, openPool);

async function openPool({ url, ssl }: Route): Promise<Database> {
  const source = new DataSource({
    type: 'postgres',
    driver: pg,
    url,
    entities: Object.values(entities),
    migrations,
    namingStrategy: new SnakeCaseColumns(),
    installExtensions: false,
    poolSize: 20,
    extra: { Client: GuardedClient, ssl },
    connectTimeoutMS: 15_000,
    applicationName: 'preprocessor',
    // The pool replaces a broken idle connection by itself.
    poolErrorHandler: () => undefined,
  });

  await source.initialize();
  return source.manager;
}

export const disconnect = (db: Database): Promise<void> => db.dataSource.destroy();

export async function withDatabase<Result>(
  url: string,
  work: (db: Database) => Promise<Result>,
): Promise<Result> {
  const db = await connect(url);
  try {
    return await work(db);
  } finally {
    await disconnect(db);
  }
}
