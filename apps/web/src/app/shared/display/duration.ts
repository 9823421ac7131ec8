import { formatCount } from './figures';

/** Reads `40 s`, `12 min`, `3 h 5 min` or `2 days 4 h`. */
export function formatDuration(milliseconds: number): string {
  const seconds = Math.floor(milliseconds / 1000);
  const minutes = Math.floor(seconds / 60);
  const hours = Math.floor(minutes / 60);
  const rest = (count: number, unit: string) => (count > 0 ? ` ${count} ${unit}` : '');

  if (minutes === 0) return `${seconds} s`;
  if (hours === 0) return `${minutes} min`;
  if (hours < 24) return `${hours} h${rest(minutes % 60, 'min')}`;
  return `${formatCount(Math.floor(hours / 24), 'day')}${rest(hours % 24, 'h')}`;
}
