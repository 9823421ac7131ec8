import type { NemFormat } from '@preprocessor/contracts';
import type { Content } from '../bytes/unpack';
import type { Version } from '../nem/meter-record';
import { MeterTariff } from '../nem/meter-tariff';
import { feedRecords, scanRecords } from '../nem/scan-records';
import { firstDayOf, Versions } from '../nem/versions';
import type { Reading } from '../reading';

/** A revision may come anywhere in a file, so a first pass finds the latest of each record. */
export async function readNem(parts: Content[], format: NemFormat, reading: Reading) {
  const versions = new Versions<Version>();
  await scanRecords(parts, format, ({ readings, ...version }) => versions.add(version));

  const tariff = new MeterTariff(format, reading);
  await feedRecords(parts, format, reading, (record) => {
    const latest = versions.latestOf(record);
    if (latest && latest.row !== record.row) {
      skipReplaced(record, latest, reading);
      return false;
    }

    const other = versions.fromOtherMeters(record).find(({ row }) => row < record.row);
    if (other) warnOfTwoMeters(record, other, reading);

    noteDays(record, reading);
    tariff.keep(record);
    return true;
  });
  tariff.finish();
}

const named = ({ channel, date }: Version) => `${channel.suffix} of ${channel.nmi} for ${date}`;

function skipReplaced(record: Version, latest: Version, reading: Reading): void {
  const why = latest.updated > record.updated ? 'was updated later' : 'comes later in the file';
  const message = `Row ${record.row} (${named(record)}) is replaced by row ${latest.row}, which ${why}.`;

  reading.skip();
  reading.warnOnce({ code: 'day-repeated', row: record.row, message });
}

function warnOfTwoMeters(record: Version, other: Version, reading: Reading): void {
  const serials = `${other.channel.serial} and ${record.channel.serial}`;
  const message = `Two meters, ${serials}, give ${named(record)}. Both were counted.`;

  reading.warnOnce({ code: 'two-meters', row: record.row, message });
}

function noteDays(record: Version, reading: Reading): void {
  const [from, to] = [firstDayOf(record), record.date];
  const { first = from, last = to } = reading.meterDays ?? {};

  reading.meterDays = { first: from < first ? from : first, last: to > last ? to : last };
}
