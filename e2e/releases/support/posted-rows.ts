import { linesOf, tablesOf } from './dump';

const OF_ENDED_BATCH = 'batch_id IN (SELECT id FROM batch WHERE NOT open)';
const OF_ENDED_SET = `set_id IN (SELECT id FROM line_set WHERE ${OF_ENDED_BATCH})`;

/** The rows that no upgrade may change or remove. */
const POSTED = {
  approval: OF_ENDED_BATCH,
  attachment: OF_ENDED_BATCH,
  audit_event: 'true',
  batch: 'NOT open',
  batch_editor: OF_ENDED_BATCH,
  charge: OF_ENDED_BATCH,
  closed_period: 'true',
  export: 'true',
  export_file: 'true',
  export_part: 'true',
  file: 'true',
  file_chunk: 'true',
  ledger_entry: 'true',
  line_block: 'true',
  line_change: OF_ENDED_SET,
  line_set: OF_ENDED_BATCH,
  line_sum: 'true',
  problem: OF_ENDED_BATCH,
  problem_override: OF_ENDED_BATCH,
  service_exclusion: OF_ENDED_BATCH,
  snapshot: 'true',
  stored_billing: OF_ENDED_SET,
  task: OF_ENDED_BATCH,
  waiver: 'true',
};

/** Notes what is posted now. The function that it gives lists the rows that are no longer so. */
export async function watchPostedRows(url: string) {
  const tables = (await tablesOf(url)).filter(({ name }) => name in POSTED);

  async function read() {
    const rows: string[] = [];
    for (const table of tables) {
      const lines = await linesOf(url, table, POSTED[table.name]);
      rows.push(...lines.map((line) => `${table.name}: ${line}`));
    }
    return rows;
  }

  const before = await read();
  return async () => {
    const after = new Set(await read());
    return before.filter((row) => !after.has(row));
  };
}
