import { plainText } from '@preprocessor/contracts';
import { type Database, query, sql, type Sql } from '@preprocessor/database';

/** An identifier or an alias, and the service that it leads to. */
export interface ServiceName {
  name: string;
  id: string;
  identifier: string;
  supplier: string | null;
}

export const stemsOf = (spellings: string[]): Sql =>
  sql`SELECT identifier_stem(spelled) FROM unnest(${spellings.map(plainText)}::text[]) AS spelled`;

/** Every name that may be another spelling of one of these, whoever its supplier is. Found by index. */
export const namesLike = (spellings: string[]): Sql => sql`
  SELECT identifier AS name, id, identifier, supplier FROM service
  WHERE identifier_stem(identifier) = ANY(ARRAY(${stemsOf(spellings)}))
  UNION ALL
  SELECT alias, id, identifier, s.supplier FROM service_alias JOIN service s ON id = service_id
  WHERE identifier_stem(alias) = ANY(ARRAY(${stemsOf(spellings)}))`;

/** `among` is a condition on a `ServiceName`'s columns. */
export async function loadNamesLike(
  db: Database,
  spellings: string[],
  among = sql`TRUE`,
): Promise<ServiceName[]> {
  if (spellings.length === 0) return [];

  return query<ServiceName>(
    db,
    sql`SELECT * FROM (${namesLike(spellings)}) AS named WHERE ${among}`,
  );
}
