import {
  type BatchRow,
  type Database,
  json,
  query,
  queryOne,
  sql,
  type Transaction,
} from '@preprocessor/database';
import { groupBy } from '@preprocessor/pricing';
import type { Finding } from '../batch/finding';
import { contentId } from '../content-id';
import { counted } from '../phrases';
import { PROGRAM_BUILD } from '../version';
import { loadMeterData } from './meter-data';
import { IS_METER_DATA, loadSetsAround, type MeterSet } from './meter-sets';
import { revise } from './revise';
import type { Note } from './revision';
import { findSharedMeters, type SharedMeters } from './shared-meters';
import { storeRevisions } from './store-revisions';

/**
 * Gives an open batch the lines that leave its period billed for the latest of its meter data, and
 * no more. Only what its own files touch is put right (billing rule 20).
 */
export async function followMeterData(tx: Transaction, batch: BatchRow): Promise<void> {
  const { hasData, storedKey } = await queryOne<{ hasData: boolean; storedKey: string | null }>(
    tx,
    sql`SELECT EXISTS (SELECT FROM line_set s WHERE batch_id = ${batch.id} AND ${IS_METER_DATA}) AS "hasData",
               (SELECT cache_key FROM meter_comparison WHERE batch_id = ${batch.id}) AS "storedKey"`,
  );
  if (!hasData && storedKey === null) return;

  const shared = await findSharedMeters(tx, batch, await loadSetsAround(tx, batch));
  const cacheKey = await cacheKeyOf(tx, batch, shared);
  if (cacheKey === storedKey) return;

  const isOwn = (set: MeterSet) => set.batch.id === batch.id;
  const revisions = revise(await loadMeterData(tx, shared), batch.period).filter(({ between }) =>
    between.some(isOwn),
  );
  await storeRevisions(tx, batch, revisions);

  const others = revisions.flatMap(({ between }) => between.filter((set) => !isOwn(set)));
  const restsOn = [...new Set(others.map((set) => set.batch.id))];
  const notes = revisions.flatMap(({ notes = [] }) => notes).filter(({ set }) => isOwn(set));

  await query(
    tx,
    sql`INSERT INTO meter_comparison (batch_id, cache_key, rests_on, findings)
        VALUES (${batch.id}, ${cacheKey}, ${restsOn}, ${json(findingsFrom(notes))})
        ON CONFLICT (batch_id) DO UPDATE
        SET (cache_key, rests_on, findings) = (excluded.cache_key, excluded.rests_on, excluded.findings)`,
  );
}

/** Posted sets never change, so their ids say all about them. */
async function cacheKeyOf(db: Database, { id }: BatchRow, { sets, spellings }: SharedMeters) {
  const edits = await queryOne(
    db,
    sql`SELECT ARRAY(SELECT c::text FROM line_change c JOIN line_set s ON s.id = set_id
                     WHERE batch_id = ${id} ORDER BY 1) AS changes,
               ARRAY(SELECT identifier FROM service_exclusion WHERE batch_id = ${id} ORDER BY 1) AS exclusions`,
  );
  return contentId([PROGRAM_BUILD, sets.map((set) => set.id), [...spellings], edits]);
}

/** One warning for each kind of note and pair of batches. The batch's lines list every row. */
function findingsFrom(notes: Note[]): Finding[] {
  const groups = groupBy(notes, ({ code, other }) => `${code} ${other.batch.id}`);

  return [...groups].map(([key, [{ code, message, meter, set, row, other }, ...more]]) => ({
    severity: 'warning',
    code,
    key,
    message:
      more.length > 0
        ? `${message} ${counted(more.length, 'more is', 'more are')} like it.`
        : message,
    service: more.every((note) => note.meter === meter) ? meter : null,
    file: set.name,
    row,
    count: more.length + 1,
    otherBatch: other.batch.id === set.batch.id ? null : other.batch,
  }));
}
