import { found } from '@preprocessor/billing';
import type { SampleFile } from '@preprocessor/contracts';
import { Database, query, sql } from '@preprocessor/database';

export async function listSamples(db: Database): Promise<SampleFile[]> {
  const rows = await query<{ details: SampleFile }>(
    db,
    sql`SELECT details FROM sample_file ORDER BY name`,
  );
  return rows.map(({ details }) => details);
}

export async function readSample(db: Database, name: string): Promise<string> {
  const [sample] = await query<{ content: string }>(
    db,
    sql`SELECT content FROM sample_file WHERE name = ${name}`,
  );
  return found(sample, 'sample').content;
}
