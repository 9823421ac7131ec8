import { type Database, json, query, sql, type Transaction } from '@preprocessor/database';
import { contentId } from '../content-id';
import type { Tariff } from './tariffs';

const isTariff = (content: object): content is Tariff => Array.isArray(content);

/** The plans and tariffs that one pricing used, kept so that what is posted never loses them. */
export class Snapshots {
  private readonly ids = new Map<object, string>();

  idOf(content: object): string {
    const id = this.ids.get(content) ?? contentId(content);
    this.ids.set(content, id);
    return id;
  }

  async load<Content extends object>(db: Database, ids: string[]): Promise<Map<string, Content>> {
    if (ids.length === 0) return new Map();

    const rows = await query<{ id: string; content: Content }>(
      db,
      sql`SELECT id, content FROM snapshot WHERE id = ANY(${[...new Set(ids)]})`,
    );
    for (const { id, content } of rows) this.ids.set(content, id);
    return new Map(rows.map(({ id, content }) => [id, content]));
  }

  /** Takes in those of another pricing, each once. */
  add(other: Snapshots): void {
    const known = new Set(this.ids.values());
    for (const [content, id] of other.ids) {
      if (!known.has(id)) this.ids.set(content, id);
      known.add(id);
    }
  }

  /** Those that are tariffs, whether or not they are stored yet. */
  tariffs(): Map<string, Tariff> {
    return new Map(
      [...this.ids].flatMap(([content, id]) => (isTariff(content) ? [[id, content]] : [])),
    );
  }

  async store(tx: Transaction): Promise<void> {
    const rows = [...this.ids].map(([content, id]) => ({ id, content }));
    if (rows.length === 0) return;

    await query(
      tx,
      sql`INSERT INTO snapshot (id, content)
          SELECT * FROM jsonb_to_recordset(${json(rows)}) AS used (id uuid, content jsonb)
          ORDER BY id ON CONFLICT DO NOTHING`,
    );
  }
}
