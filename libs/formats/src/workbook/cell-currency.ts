import type { Row } from '../rows/row';
import { splitAmount } from '../values/parse-amount';
import type { RawCell } from './raw-rows';

const known = new Map<string, string | null>();
const MOST_KNOWN = 1000;

/** The currency in a number format such as `[$€-407]#,##0.00` or `"US$"0.00`. A bare `$` names none. */
function currencyIn(format: string): string | null {
  const [positive = ''] = format.split(';');
  const shown = positive
    .replace(/\[\$([^\]-]*)[^\]]*\]/g, '$1')
    .replace(/\[[^\]]*\]|[_*].|General/g, '')
    .replace(/["\\#0?.,\s]/g, '');
  const currency = splitAmount(`${shown}1`)?.currency ?? null;

  return currency === '$' ? null : currency;
}

export function currenciesIn(cells: RawCell[]): Row['currencies'] {
  let currencies: Row['currencies'];

  for (const [at, cell] of cells.entries()) {
    if (!Array.isArray(cell)) continue;

    const [, format] = cell;
    if (known.size > MOST_KNOWN) known.clear();
    if (!known.has(format)) known.set(format, currencyIn(format));

    const currency = known.get(format);
    if (currency) (currencies ??= {})[at] = currency;
  }
  return currencies;
}
