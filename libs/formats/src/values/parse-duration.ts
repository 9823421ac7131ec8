import { multiply, sum } from './decimal';
import { accept, type Parsed, quote, reject } from './parsed';

const DURATION = /^(\d{1,9}):([0-5]\d)(?::([0-5]\d))?(\.\d{1,9})?$/;

/** Reads h:mm:ss as seconds. Two parts alone could mean two things, so the caller must say. */
export function parseDuration(text: string, short?: 'm:ss' | 'h:mm'): Parsed {
  const [, first, second, third, fraction = ''] = DURATION.exec(text) ?? [];
  if (first === undefined || second === undefined) {
    return reject(`${quote(text)} is not a number, nor a duration such as 0:01:30.`);
  }

  const seconds = (hours: string, minutes: string, rest: string) =>
    accept(sum([multiply(hours, '3600'), multiply(minutes, '60'), rest]));

  if (third !== undefined) return seconds(first, second, third + fraction);
  if (short === 'm:ss') return seconds('0', first, second + fraction);
  if (short === 'h:mm') return seconds(first, second + fraction, '0');

  return reject(
    `${quote(text)} could be minutes and seconds, or hours and minutes. ` +
      'Set "shortDurations" to "m:ss" or "h:mm" in the format.',
  );
}
