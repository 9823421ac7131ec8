import type { SourceTest } from '@preprocessor/contracts';
import { type Database, query, queryOne, sql } from '@preprocessor/database';

/** Leaves a test's findings for the API, and clears out any that it never came for. */
export async function storeSourceTest(db: Database, id: string, result: SourceTest): Promise<void> {
  await query(
    db,
    sql`WITH forgotten AS (DELETE FROM source_test WHERE at < now() - interval '5 minutes')
        INSERT INTO source_test (id, result) VALUES (${id}, ${JSON.stringify(result)})`,
  );
}

export async function takeSourceTest(db: Database, id: string): Promise<SourceTest> {
  const { result } = await queryOne<{ result: SourceTest }>(
    db,
    sql`DELETE FROM source_test WHERE id = ${id} RETURNING result`,
  );
  return result;
}
