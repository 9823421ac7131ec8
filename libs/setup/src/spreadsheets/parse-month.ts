import { type Parsed, parseDate } from '@preprocessor/formats/values';
import { periodOf } from '@preprocessor/pricing';

/** A month as `2026-07`, `07/2026` or `Jul 2026`, or as any day in it. */
export function parseMonth(text: string): Parsed {
  const day = [text, `${text}-01`, `1/${text}`, `1 ${text}`]
    .map((each) => parseDate(each))
    .find((parsed) => parsed.ok);

  return day
    ? { ok: true, value: periodOf(day.value) }
    : { ok: false, reason: 'Expected a month, such as Nov 2026.' };
}
