import { parseAmount, type Parsed } from '@preprocessor/formats/values';
import { decimal, money } from '@preprocessor/pricing';

/** Reads an amount that would be printed on an invoice. */
export function parseCents(text: string): Parsed {
  const parsed = parseAmount(text);
  if (!parsed.ok || decimal(parsed.value).eq(money(parsed.value))) return parsed;

  return {
    ok: false,
    reason: `"${text}" has part of a cent. Expected two decimal places at most.`,
  };
}
