import type { LineValues } from '@preprocessor/contracts';
import { type Database, query, sql } from '@preprocessor/database';
import { isDemandUnit } from '@preprocessor/formats';
import type { MeterSet } from './meter-sets';
import type { SharedMeters } from './shared-meters';

interface Values extends Pick<LineValues, 'chargeType' | 'unit'> {
  service: string;
  date: string;
  quantity: string;
}

export interface MeterLine {
  set: MeterSet;
  ordinal: number;
  row: number;
  meter: string;
  /** Usage follows its record. A day has one line of supply, and a month one peak. */
  role: 'usage' | 'supply' | 'demand';
  read: Values;
  /** With a keyer's corrections. */
  billed: Pick<LineValues, keyof Values>;
  isChanged: boolean;
  isExcluded: boolean;
  /** Neither excluded nor taken back. */
  counts: boolean;
}

interface StoredLine extends Values {
  ordinal: number;
  row: number;
  action: 'correct' | 'exclude' | null;
  corrected: Partial<LineValues> | null;
}

export async function loadExcludedServices(db: Database, set: MeterSet): Promise<Set<string>> {
  const rows = await query<{ identifier: string }>(
    db,
    sql`SELECT identifier FROM service_exclusion WHERE batch_id = ${set.batch.id}`,
  );
  return new Set(rows.map(({ identifier }) => identifier));
}

export async function loadMeterLines(
  db: Database,
  set: MeterSet,
  { sets, spellings }: SharedMeters,
  excluded: Set<string>,
): Promise<MeterLine[]> {
  const takenBack = new Set(
    sets.flatMap(({ takesBack }) => (takesBack?.setId === set.id ? takesBack.ordinals : [])),
  );
  const wanted = [...spellings.keys()];
  const stored = await query<StoredLine>(
    db,
    sql`SELECT ordinal, source_row AS row, service, date, charge_type AS "chargeType",
               l.quantity, unit, action, corrected
        FROM line l JOIN line_sum USING (set_id, sum_index)
        LEFT JOIN line_change USING (set_id, ordinal)
        WHERE set_id = ${set.id} AND (service = ANY(${wanted}) OR corrected ->> 'service' = ANY(${wanted}))
        ORDER BY ordinal`,
  );

  return stored.map(({ ordinal, row, action, corrected, ...read }) => {
    const billed = { ...read, ...corrected };
    const service = billed.service ?? read.service;
    const isExcluded = action === 'exclude' || excluded.has(service);

    return {
      set,
      ordinal,
      row,
      meter: spellings.get(service) ?? service,
      role: roleOf(read, set),
      read,
      billed,
      isChanged: action !== null,
      isExcluded,
      counts: !isExcluded && !takenBack.has(ordinal),
    };
  });
}

function roleOf({ unit }: Values, { format }: MeterSet): MeterLine['role'] {
  if (isDemandUnit(unit)) return 'demand';
  return format.supplyChargeType !== undefined && unit === 'day' ? 'supply' : 'usage';
}
