import { saysTheSame, Versions } from '@preprocessor/formats';
import { dateName, figure, periodName, sum } from '@preprocessor/pricing';
import type { BilledRecord } from './meter-data';
import { type Note, type Revision, rowName } from './revision';

/** Of each record's versions the latest stands, and the others' lines are taken back. */
export function reviseRecords(records: BilledRecord[]) {
  const versions = versionsOf(records);
  const standing: BilledRecord[] = [];

  const revisions = records.map((record): Revision => {
    const rivals = versions.of(record);
    const holder = holderOf(versions.latestOf(record) ?? record, versions);
    const between = rivals.map(({ set }) => set);

    if (holder === record) {
      standing.push(record);
      const others = versions.fromOtherMeters(record).filter(({ set }) => set.id < record.set.id);
      return { between, takeBacks: [], notes: others.map((other) => twoMeters(record, other)) };
    }
    if (!counts(record)) return { between, takeBacks: [] };

    const isLater = rivals.indexOf(holder) > rivals.indexOf(record);
    const isResent = !isLater && saysTheSame(record, holder);
    const why = `${isResent ? 'Already billed from' : 'Replaced by'} ${rowName(holder)}`;

    return {
      between,
      takeBacks: record.lines.map((line) => ({ line, why })),
      notes: [isLater ? revised(holder, record) : (isResent ? resent : outdated)(record, holder)],
    };
  });

  return { standing, revisions };
}

/** Each period is billed apart, so another's record replaces nothing here, and is only told of. */
export function billedElsewhere(standing: BilledRecord[], elsewhere: BilledRecord[]): Note[] {
  const versions = versionsOf(elsewhere);

  return standing.flatMap((record) => {
    const other = versions.latestOf(record);
    if (!other) return [];

    const message =
      `${subject(record)} was billed for ${periodName(other.set.period)}, from ${rowName(other)}, ` +
      'and is billed again here. To bill only the difference, put it in a batch for that month.';
    return note('day-billed-elsewhere', record, other, message);
  });
}

function versionsOf(records: BilledRecord[]) {
  const versions = new Versions<BilledRecord>();
  for (const record of records) versions.add(record);
  return versions;
}

const counts = ({ lines }: BilledRecord) => lines.every((line) => line.counts);

/** Readings that are sent again stay with the record that first billed them, corrections and all. */
function holderOf(latest: BilledRecord, versions: Versions<BilledRecord>): BilledRecord {
  const rivals = versions.of(latest);
  const earlier = rivals.slice(0, rivals.indexOf(latest));

  // A channel of power has no lines to show that a record was replaced in between.
  const since =
    latest.lines.length > 0 ? 0 : earlier.findLastIndex((it) => !saysTheSame(it, latest)) + 1;

  return earlier.slice(since).find((it) => counts(it) && saysTheSame(it, latest)) ?? latest;
}

const subject = ({ channel, date }: BilledRecord) =>
  `${channel.suffix} of ${channel.nmi} for ${dateName(date)}`;

function usage({ lines }: BilledRecord, otherwise: string): string {
  const quantity = figure(sum(lines.map(({ billed }) => billed.quantity ?? '0')));
  return lines[0] ? [quantity, lines[0].billed.unit].join(' ').trim() : otherwise;
}

const note = (code: string, record: BilledRecord, other: BilledRecord, message: string): Note => ({
  code,
  message,
  meter: record.channel.nmi,
  set: record.set,
  row: record.row,
  other: other.set,
});

const revised = (record: BilledRecord, old: BilledRecord) =>
  note(
    'day-revised',
    record,
    old,
    `${subject(record)} is revised: ${usage(record, 'new readings')} in place of ${usage(old, 'those')} from ${rowName(old)}.`,
  );

const outdated = (record: BilledRecord, newer: BilledRecord) =>
  note(
    'day-outdated',
    record,
    newer,
    `${subject(record)} is older than ${rowName(newer)}, so it bills nothing.`,
  );

const resent = (record: BilledRecord, first: BilledRecord) =>
  note(
    'day-resent',
    record,
    first,
    `${subject(record)} is the same as ${rowName(first)}, so it bills nothing.`,
  );

const twoMeters = (record: BilledRecord, other: BilledRecord) =>
  note(
    'two-meters',
    record,
    other,
    `${subject(record)} comes from meter ${record.channel.serial}, and from meter ` +
      `${other.channel.serial} in ${rowName(other)}. Both are billed.`,
  );
