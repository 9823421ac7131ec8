import type { TableFormat } from '@preprocessor/contracts';
import { parseCellDate } from '../values/parse-cell-date';
import type { Parsed } from '../values/parsed';
import { dateReader } from './date-reader';

/** The dates of one file, and whether they would make more sense with the month first. */
export class FileDates {
  readonly read: (text: string) => Parsed;
  private example: string | null = null;
  private isDayFirst: boolean;
  private readonly days = { DMY: new Set<string>(), MDY: new Set<string>() };

  constructor({ dateOrder, timeZone }: Pick<TableFormat, 'dateOrder' | 'timeZone'>) {
    this.isDayFirst = dateOrder !== undefined;
    this.read = dateReader(dateOrder, (text, options) => {
      if (!this.isDayFirst) this.weigh(text);
      return parseCellDate(text, { ...options, timeZone });
    });
  }

  /** One of the dates, if they are a day in each of several months, or else days of one month. */
  get doubtful(): string | null {
    const [dayFirst, monthFirst] = [[...this.days.DMY], [...this.days.MDY]];
    const months = (dates: string[]) => new Set(dates.map((date) => date.slice(0, 7))).size;

    // Usage in arrears with rental in advance is often dated the first of two months.
    const fewest = dayFirst.every((date) => date.endsWith('-01')) ? 3 : 2;
    const isDoubtful = !this.isDayFirst && months(dayFirst) >= fewest && months(monthFirst) === 1;
    return isDoubtful ? this.example : null;
  }

  private weigh(text: string): void {
    const [dayFirst, monthFirst] = [parseCellDate(text), parseCellDate(text, { dateOrder: 'MDY' })];
    if (!dayFirst.ok) return;

    if (!monthFirst.ok) this.isDayFirst = true;
    else if (dayFirst.value !== monthFirst.value || /^\d\d?\D\d\d?\D/.test(text)) {
      this.example ??= text;
      this.days.DMY.add(dayFirst.value);
      this.days.MDY.add(monthFirst.value);
    }
  }
}
