import { BatchRow, type Database, query, sql } from '@preprocessor/database';
import { loadMeterData } from '../meters/meter-data';
import { IS_METER_DATA, loadPostedSets } from '../meters/meter-sets';
import { revise } from '../meters/revise';
import { rowName } from '../meters/revision';
import { findSharedMeters } from '../meters/shared-meters';

/** Compared afresh from its files, what stands in each period must need no revising (rule 20). */
export async function findMeterFaults(db: Database) {
  const periods = await query<{ id: string }>(
    db,
    sql`SELECT DISTINCT ON (period, supplier) b.id FROM batch b JOIN line_set s ON s.batch_id = b.id
        WHERE status = 'finalised' AND live AND ${IS_METER_DATA} ORDER BY period, supplier`,
  );
  const found: { fault: string; earlier: boolean }[] = [];

  for (const { id } of periods) {
    const batch = await db.findOneByOrFail(BatchRow, { id });
    const shared = await findSharedMeters(db, batch, await loadPostedSets(db, batch));
    const revisions = revise(await loadMeterData(db, shared), batch.period);

    for (const { between, takeBacks, peaks = [] } of revisions) {
      const faults = [
        ...takeBacks.map(
          ({ line, why }) =>
            `${line.read.chargeType} from ${rowName(line)} is still billed. ${why}`,
        ),
        ...peaks.map(
          ({ line: { chargeType, row }, source }) =>
            `the peak of ${chargeType} in ${rowName({ row, set: source })} is not billed`,
        ),
      ];
      const earlier = between.every(({ isUnrevised }) => isUnrevised);
      if (faults[0]) found.push({ fault: `In ${batch.period}, ${faults[0]}.`, earlier });
    }
  }
  return found;
}
