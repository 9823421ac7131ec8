import type { EntityMetadata, ObjectLiteral } from 'typeorm';
import type { Database } from './database';
import { mapRead, type Read, rowsOf } from './reads';
import { Sql, sql } from './sql';

const selects = new WeakMap<EntityMetadata, Sql>();

function selectOf(metadata: EntityMetadata): Sql {
  const known = selects.get(metadata);
  if (known) return known;

  const columns = metadata.columns.map(({ databaseName, propertyName, type }) => {
    const cast = type === 'numeric' || type === 'bigint' ? '::text' : '';
    return `"${databaseName}"${cast} AS "${propertyName}"`;
  });
  const select = new Sql([`SELECT ${columns.join(', ')} FROM "${metadata.tableName}"`], []);

  selects.set(metadata, select);
  return select;
}

/** The entities that TypeORM's `find` would give. `clauses` follow the table's name. */
export function entitiesOf<Entity extends ObjectLiteral>(
  { dataSource }: Database,
  Entity: new () => Entity,
  clauses: Sql = sql``,
): Read<Entity[]> {
  const metadata = dataSource.getMetadata(Entity);

  return mapRead(rowsOf<ObjectLiteral>(sql`${selectOf(metadata)} ${clauses}`), (rows) =>
    rows.map((row) => {
      for (const column of metadata.columns) {
        const { propertyName: name } = column;
        if (column.type === 'timestamptz' && row[name] !== null)
          row[name] = new Date(String(row[name]));
      }
      return Object.assign(new Entity(), row);
    }),
  );
}
