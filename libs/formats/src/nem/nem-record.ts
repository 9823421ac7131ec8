import type { Row } from '../rows/row';
import { faultInName, textAt } from '../table/cell-reader';
import { type Parsed, quote } from '../values/parsed';

export interface Channel {
  nmi: string;
  suffix: string;
  unit: string | null;
  /** The meter's serial number, which may be empty. */
  serial: string;
}

const MINUTES_A_DAY = 1440;
const QUALITY_FLAG = /^[AEFNSV](?:\d\d)?$/i;
const METER_UNIT = /^[km]?(?:w|var?)h?$/i;

/** Ends the reading of one record. */
export class BadRecord extends Error {
  constructor(
    readonly code: string,
    message: string,
    readonly position?: number,
  ) {
    super(message);
  }
}

/** A field by its number in the specification, which counts from 1. */
export const field = (row: Row, position: number) => textAt(row, position - 1);

/** Where the header has been left off, a record that opens a channel will do. */
export const isNem = (rows: Row[]) =>
  rows.slice(0, 10).some((row) => {
    const type = field(row, 1);
    if (type === '100') return /^NEM1[23]$/i.test(field(row, 2));
    if (type === '200') return METER_UNIT.test(field(row, 8));
    return type === '250' && METER_UNIT.test(field(row, 20));
  });

export function need(parsed: Parsed, code: string, position: number): string {
  if (parsed.ok) return parsed.value;
  throw new BadRecord(code, parsed.reason, position);
}

export function channelOf(row: Row, unitPosition: number): Channel {
  const [nmi, suffix, unit] = [
    field(row, 2),
    field(row, 5).toUpperCase(),
    field(row, unitPosition),
  ];
  if (nmi === '' || suffix === '') {
    throw new BadRecord('bad-record', 'The record needs an NMI (field 2) and a suffix (field 5).');
  }

  const fault = faultInName(nmi) ?? faultInName(suffix) ?? faultInName(unit);
  if (fault !== null) throw new BadRecord('bad-record', fault);

  return { nmi, suffix, unit: unit || null, serial: field(row, 7).toUpperCase() };
}

/** A date and time as 14 digits, or null. A spreadsheet may have rounded it past use. */
export function timeAt(row: Row, position: number): string | null {
  const digits = field(row, position).replace(/[-/: T]/g, '');
  return /^(19|20)\d\d(0\d|1[0-2])(\d\d){1,4}$/.test(digits) ? digits.padEnd(14, '0') : null;
}

export function intervalsADay(row: Row): number {
  const minutes = field(row, 9);
  const intervals = MINUTES_A_DAY / Number(minutes);
  if (/^\d{1,4}$/.test(minutes) && Number.isInteger(intervals)) return intervals;

  const message = `${quote(minutes)} is not an interval in minutes, such as 5, 15 or 30.`;
  throw new BadRecord('bad-record', message, 9);
}

/** The flag follows a day's readings, so its place shows whether they are all there. */
export function qualityFlagPosition(row: Row, intervals: number): number {
  const readings = row.cells.slice(2).findIndex((cell) => QUALITY_FLAG.test(cell.trim()));
  if (readings === intervals) return readings + 3;

  const found = readings < 0 ? 'no quality flag after its readings' : `${readings} readings`;
  throw new BadRecord(
    'wrong-interval-count',
    `The day has ${found}. At ${MINUTES_A_DAY / intervals} minutes each there should be ` +
      `${intervals} readings, and then the flag.`,
  );
}
