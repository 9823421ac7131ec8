import { periodName } from './periods';

/** A file drop's name pattern, with the period put in place of its placeholders. */
export const patternFor = (pattern: string, period: string): string =>
  pattern
    .replaceAll('{YYYY}', period.slice(0, 4))
    .replaceAll('{YY}', period.slice(2, 4))
    .replaceAll('{MMM}', periodName(period).slice(0, 3))
    .replaceAll('{MM}', period.slice(5));
