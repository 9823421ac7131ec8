const WITH_DAYS = /^([+-]?\d+) days?(?: ([+-]?)(\d+):(\d\d):(\d\d)(?:\.(\d{1,6}))?)?$/;
const SECOND = 1_000_000n;

/**
 * Writes `1 day 02:03:04` as `26:03:04`, which is read as a duration. An interval with months or
 * years has no fixed length, so it is left as it is, to be reported on its row.
 */
export function intervalInHours(text: string): string {
  const [, days, sign, hours = 0, minutes = 0, seconds = 0, fraction = ''] =
    WITH_DAYS.exec(text) ?? [];
  if (days === undefined) return text;

  const clock =
    (BigInt(hours) * 3600n + BigInt(minutes) * 60n + BigInt(seconds)) * SECOND +
    BigInt(fraction.padEnd(6, '0'));
  const total = BigInt(days) * 86_400n * SECOND + (sign === '-' ? -clock : clock);

  const size = total < 0n ? -total : total;
  const whole = size / SECOND;
  const parts = [whole / 3600n, (whole / 60n) % 60n, whole % 60n];
  const rest = `.${String(size % SECOND).padStart(6, '0')}`.replace(/\.?0*$/, '');

  return (total < 0n ? '-' : '') + parts.map((n) => String(n).padStart(2, '0')).join(':') + rest;
}
