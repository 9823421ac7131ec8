import { multiply, sum } from './decimal';
import { accept, type Parsed, quote, reject } from './parsed';

const DURATION = /^(\d{1,9}):([0-5]\d)(?::([0-5]\d))?(\.\d{1,9})?$/;

const part = (names: string) => String.raw`(?:(\d{1,9}(?:\.\d{1,9})?) ?(?:${names})[ ,]*)?`;
const IN_WORDS = new RegExp(
  `^(?=\\d)${part('h|hrs?|hours?')}${part('m|mins?|minutes?')}${part('s|secs?|seconds?')}$`,
  'i',
);

/** Whether a cell is written as a length of time, and not as a plain figure. */
export const isDuration = (text: string) =>
  text.includes(':') || (/\D$/.test(text) && IN_WORDS.test(text));

const seconds = (hours = '0', minutes = '0', rest = '0') =>
  accept(sum([multiply(hours, '3600'), multiply(minutes, '60'), rest]));

/** Reads h:mm:ss or `2m 5s` as seconds. Two parts alone could mean two things, so the caller must say. */
export function parseDuration(text: string, short?: 'm:ss' | 'h:mm'): Parsed {
  const inWords = IN_WORDS.exec(text);
  if (inWords) return seconds(inWords[1], inWords[2], inWords[3]);

  const [, first, second, third, fraction = ''] = DURATION.exec(text) ?? [];
  if (first === undefined || second === undefined) {
    return reject(`${quote(text)} is not a number, nor a duration such as 0:01:30.`);
  }

  if (third !== undefined) return seconds(first, second, third + fraction);
  if (short === 'm:ss') return seconds('0', first, second + fraction);
  if (short === 'h:mm') return seconds(first, second + fraction, '0');

  return reject(
    `${quote(text)} could be minutes and seconds, or hours and minutes. ` +
      'Set "shortDurations" to "m:ss" or "h:mm" in the format.',
  );
}
