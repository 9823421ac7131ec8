import { dateName } from '@preprocessor/pricing';

/** `2026-11-03` reads `3 Nov 2026`. Text that is not such a date is left as it is. */
export function formatDate(text: string): string {
  return /^\d{4}-(0[1-9]|1[0-2])-\d\d$/.test(text) ? dateName(text) : text;
}

/** Reads `3 Nov 2026, 14:05`, as a clock in that time zone showed it. */
export function formatInstant(instant: string, timeZone?: string): string {
  // Sweden writes dates and times in ISO order.
  const local = new Date(instant).toLocaleString('sv-SE', { timeZone });
  return `${formatDate(local.slice(0, 10))}, ${local.slice(11, 16)}`;
}

export const isPeriod = (text: string): boolean => /^\d{4}-(0[1-9]|1[0-2])$/.test(text);
