import type { NemFormat } from '@preprocessor/contracts';
import type { Reading } from '../reading';
import type { Row } from '../rows/row';
import { dateReader } from '../table/date-reader';
import { UnreadableFile } from '../unreadable-file';
import { type DecimalMark, parseAmount } from '../values/parse-amount';
import { quote, reject } from '../values/parsed';
import type { MeterRecord } from './meter-record';
import {
  BadRecord,
  type Channel,
  channelOf,
  field,
  intervalsADay,
  isNem,
  need,
  qualityFlagPosition,
  timeAt,
} from './nem-record';
import { faultInChannel } from './timed-channels';

const NOT_ACTUAL: Record<string, string> = {
  E: 'estimated',
  S: 'substituted',
  F: 'substituted',
  N: 'missing',
};

/** Gives a record's row its fate, and says whether its readings count. */
export type RecordTaker = (record: MeterRecord) => boolean;

/** Reads the records of one file of NEM12 or NEM13 data. */
export class NemReader {
  private readonly decimalMark: DecimalMark;
  private readonly readDate = dateReader();
  private channel: (Channel & { intervals: number }) | null = null;
  private hasEnded = false;
  private hasBegun = false;
  private lastCounted = true;

  /** When the file was made, which stands in for an update time that a record lacks. */
  private made = '';

  constructor(
    private readonly format: NemFormat,
    sample: Row[],
    private readonly reading: Reading,
    private readonly take: RecordTaker,
    /** Its name, where it is one of a zip's several. */
    private readonly name?: string,
  ) {
    if (!isNem(sample)) {
      throw new UnreadableFile(
        'wrong-kind',
        `${name ?? 'This'} is not NEM12 or NEM13 data, which begins "100,NEM1".`,
      );
    }

    // The specification's decimal mark is a point, but a spreadsheet that writes semicolons changes it.
    const hasCommas = sample
      .slice(0, 50)
      .some((row) => !row.numeric && row.cells.some((cell) => /^\d*,\d+$/.test(cell)));
    this.decimalMark = hasCommas && reading.detected.separator === ';' ? ',' : '.';
  }

  read(row: Row): void {
    try {
      if (row.fault !== undefined) throw new BadRecord('bad-quotes', row.fault);
      this.readRecord(row);
    } catch (error) {
      if (!(error instanceof BadRecord)) throw error;

      const { code, position, message } = error;
      const column = position === undefined ? {} : { column: String(position) };
      this.reading.fail({ code, row: row.number, ...column, message });
    }
  }

  finish(): void {
    if (this.hasEnded) return;

    const message = `${this.name ?? 'The file'} has no end record (900), so it may have been cut short.`;
    this.reading.error({ code: 'cut-short', message });
  }

  private readRecord(row: Row): void {
    const type = field(row, 1);
    if (/^\d00$|^[25]50$/.test(type)) this.hasEnded = type === '900';

    if (type === '300') this.readDay(row);
    else if (type === '250') this.readAccumulation(row);
    else this.readOther(row, type);
  }

  private readOther(row: Row, type: string): void {
    if (type === '100') this.made = timeAt(row, 3) ?? '';

    if (type === '200') this.openChannel(row);
    else if (type === '400') this.noteQuality(row, field(row, 4));
    else if (type === '100' || type === '900') this.channel = null;
    else if (type !== '500' && type !== '550' && !this.isTitle(row)) {
      throw new BadRecord('bad-record', `${quote(type)} is not a NEM12 or NEM13 record type.`, 1);
    }

    this.reading.skip();
  }

  private isTitle(row: Row): boolean {
    return !this.hasBegun && !/^\d/.test(field(row, 1));
  }

  private channelIn(row: Row, unitPosition: number): Channel {
    const channel = channelOf(row, unitPosition);

    if (channel.unit === null) {
      const message = `Channel ${channel.suffix} of ${channel.nmi} has no unit, so its readings were left as they are.`;
      this.reading.warnOnce({ code: 'no-unit', row: row.number, message });
    }
    return channel;
  }

  private openChannel(row: Row): void {
    // Days must never fall to the channel before, should this one prove unreadable.
    this.channel = null;

    const channel = { ...this.channelIn(row, 8), intervals: intervalsADay(row) };
    const fault = faultInChannel(this.format, channel, channel.intervals);
    if (fault) throw fault;

    this.channel = channel;
    this.hasBegun = true;
  }

  private readDay(row: Row): void {
    const { channel } = this;
    if (!channel) {
      throw new BadRecord('bad-record', 'No readable 200 record says whose readings these are.');
    }

    const flagPosition = qualityFlagPosition(row, channel.intervals);
    const flag = field(row, flagPosition);
    const date = need(this.readDate(field(row, 2)), 'bad-date', 2);

    const readings: string[] = [];
    for (let position = 3; position < flagPosition; position++) {
      const isFlaggedMissing = flag.toUpperCase() === 'N' && field(row, position) === '';
      readings.push(isFlaggedMissing ? '0' : this.quantity(row, position));
    }

    const updated = timeAt(row, flagPosition + 3) ?? this.made;
    this.lastCounted = this.take({
      row: row.number,
      channel,
      date,
      accumulation: null,
      updated,
      readings,
    });
    this.noteQuality(row, flag);
  }

  private readAccumulation(row: Row): void {
    const channel = this.channelIn(row, 20);
    const date = need(this.readDate(field(row, 15)), 'bad-date', 15);
    const readings = [this.quantity(row, 19)];
    const previous = this.readDate(field(row, 10));
    const accumulation = {
      register: `${field(row, 4)} ${field(row, 8)}`.toUpperCase(),
      since: previous.ok && previous.value < date ? previous.value : date,
    };

    const updated = timeAt(row, 22) ?? this.made;
    this.lastCounted = this.take({
      row: row.number,
      channel,
      date,
      accumulation,
      updated,
      readings,
    });
    this.noteQuality(row, field(row, 16));
  }

  private quantity(row: Row, position: number): string {
    const text = field(row, position);
    const { decimalMark } = this;

    // Readings are never grouped in thousands, so the other mark can only be a mistake.
    const parsed = text.includes(decimalMark === '.' ? ',' : '.')
      ? reject(`${quote(text)} is not a reading in a file whose decimal mark is "${decimalMark}".`)
      : parseAmount(text, { decimalMark });
    return need(parsed, 'bad-quantity', position);
  }

  private noteQuality(row: Row, flag: string): void {
    const quality = NOT_ACTUAL[flag.charAt(0).toUpperCase()];
    if (quality === undefined || !this.lastCounted) return;

    const message = `The row has readings that are ${quality} (${quote(flag)}), not actual.`;
    this.reading.warnOnce({ code: 'estimated-reading', row: row.number, message });
  }
}
