import { stringify } from 'csv-stringify/sync';
import type { Sheet } from './sheet';

/** A spreadsheet runs text that starts with one of these as a formula, unless a quote comes first. */
const FORMULA = /^'*[=+\-@\t\r]/;
const ROWS_AT_ONCE = 1000;

const asText = (text: string) => (FORMULA.test(text) ? `'${text}` : text);

/** Undoes the guard against formulas, for a sheet of ours that comes back. */
export const withoutGuard = (text: string): string =>
  text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;

export async function* csvOf<Item>({
  columns,
  items,
  endsGroup,
}: Sheet<Item>): AsyncGenerator<string> {
  let rows = [columns.map(({ heading }) => heading)];

  for await (const item of items) {
    rows.push(
      columns.map(({ figure, value }) => {
        const text = String(value(item) ?? '');
        return figure ? text : asText(text);
      }),
    );
    if (endsGroup?.(item)) rows.push([]);
    if (rows.length < ROWS_AT_ONCE) continue;

    yield stringify(rows);
    rows = [];
  }
  yield stringify(rows);
}
