import { type Database, openFile } from '@preprocessor/database';
import { isDemandUnit, type MeterRecord, readMeterRecords } from '@preprocessor/formats';
import { groupBy } from '@preprocessor/pricing';
import { loadExcludedServices, loadMeterLines, type MeterLine } from './meter-lines';
import type { MeterSet } from './meter-sets';
import type { SharedMeters } from './shared-meters';

/** A record under the meter and date that it is billed for, with its lines of usage. */
export interface BilledRecord extends MeterRecord {
  set: MeterSet;
  lines: MeterLine[];
}

/** Both are in order of arrival. */
export interface MeterData {
  records: BilledRecord[];
  lines: MeterLine[];
}

/**
 * Lines hold neither update times nor intervals. The stored files hold both, whichever release
 * took them in, so the records are read from those.
 */
export async function loadMeterData(db: Database, shared: SharedMeters): Promise<MeterData> {
  const loaded: MeterData[] = [];

  for (const set of shared.sets.filter(({ kind }) => kind !== 'taken-back')) {
    const excluded = await loadExcludedServices(db, set);
    const lines = await loadMeterLines(db, set, shared, excluded);
    const usage = groupBy(
      lines.filter(({ role }) => role === 'usage'),
      ({ row }) => row,
    );
    const records: BilledRecord[] = [];

    const keep = (record: MeterRecord) => {
      const { nmi, unit } = record.channel;
      const own = (usage.get(record.row) ?? []).filter(({ isExcluded }) => !isExcluded);

      // A record that is excluded, or replaced in its file, is as if it had never come. A channel
      // of power has lines only for its peaks.
      const isOfPower = isDemandUnit(unit) && !excluded.has(nmi);
      const meter = own[0]?.meter ?? (isOfPower ? shared.spellings.get(nmi) : undefined);
      if (meter === undefined) return;

      const date = own[0]?.billed.date ?? record.date;
      records.push({
        ...record,
        channel: { ...record.channel, nmi: meter },
        date,
        set,
        lines: own,
      });
    };

    if (set.sha256) await readMeterRecords(await openFile(db, set.sha256), set.format, keep);
    loaded.push({ records, lines });
  }

  return {
    records: loaded.flatMap(({ records }) => records),
    lines: loaded.flatMap(({ lines }) => lines),
  };
}
