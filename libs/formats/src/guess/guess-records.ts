import { commonest } from '../rows/detect-separator';
import { isFilled, type Row } from '../rows/row';
import { textAt } from '../table/cell-reader';
import { cleanText } from '../values/clean-text';
import { quote } from '../values/parsed';
import { type Choice, type Option, sure } from './choices';
import { isDate, isMoney } from './sample-columns';

/**
 * In a file with no header, a short code at the start of each row may say what kind of record it is.
 * Gives the records that are charges, with the settings that pick them and find any parent's service.
 */
export function guessRecords(
  body: Row[],
): { lines: Row[]; choice: Choice; parent?: Choice } | undefined {
  const typeOf = (row: Row) => textAt(row, 0);
  const types = [...new Set(body.map(typeOf))];
  if (types.length < 2 || types.length > 12 || !types.every((type) => /^[A-Z\d]{1,3}$/.test(type)))
    return undefined;

  const rowsOf = (type: string) => body.filter((row) => typeOf(row) === type);
  const widths = types.map((type) => rowsOf(type)[0]?.cells.findLastIndex(isFilled));
  const charged = commonest(body.filter((row) => row.cells.some(isMoney)).map(typeOf))?.value;
  if (charged === undefined || new Set(widths).size < 2) return undefined;

  const lines = rowsOf(charged);
  const picking = (type: string): Option => ({
    answer: `Those marked ${quote(type)}`,
    note: `Rows marked ${quote(type)} were taken for the charges.`,
    settings: { where: [{ column: 1, equals: type }] },
  });
  const rivals = types.filter(
    (type) =>
      type !== charged &&
      rowsOf(type).length > 1 &&
      rowsOf(type).some((row) => row.cells.some(isMoney)),
  );
  const choice = {
    question: 'Which records are the charges?',
    options: [charged, ...rivals].map(picking),
  };

  const namesService = (row: Row) =>
    row.cells.findIndex(
      (cell, at) => at > 0 && /\d{4}/.test(cell) && !isMoney(cell) && !isDate(cleanText(cell)),
    );
  const above = body[body.findIndex((row) => typeOf(row) === charged) - 1];
  if (!above || namesService(above) < 0 || lines.some((row) => namesService(row) >= 0))
    return { lines, choice };

  const place = { column: namesService(above) + 1, where: [{ column: 1, equals: typeOf(above) }] };
  const parent = sure(
    `The service was taken from the ${quote(typeOf(above))} record above each charge.`,
    {
      columns: { service: 'Service' },
      derivedColumns: [{ name: 'Service', above: place }],
    },
  );
  return { lines, choice, parent };
}
