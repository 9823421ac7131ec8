import { loadNamesLike, matcherOf } from '@preprocessor/billing';
import { type Service, withoutCaseOrSpaces } from '@preprocessor/contracts';
import type { Database } from '@preprocessor/database';
import { groupBy } from '@preprocessor/pricing';
import { findRecords } from '../records/read-records';
import { services } from '../services/services';
import type { Matching } from './layout';
import type { SheetRow } from './sheet-row';

const supplierOf = (row: SheetRow) => row.text('Supplier') ?? null;
const identifierOf = (row: SheetRow) => row.text('Identifier') ?? '';

/** Gathers a sheet's rows by service, each with the service that it would change, if any. */
export async function findExistingServices(
  db: Database,
  sheetRows: SheetRow[],
  { isLoose, warn }: Matching,
): Promise<{ rows: [SheetRow, ...SheetRow[]]; current: Service | undefined }[]> {
  const names = await loadNamesLike(db, sheetRows.map(identifierOf));
  const own = names.filter(({ name, identifier }) => isLoose || name === identifier);

  const matchers = new Map(
    [...groupBy(own, ({ supplier }) => supplier)].map(([code, its]) => [code, matcherOf(its, [])]),
  );
  const withoutZeros = new Map(
    own.map(({ supplier, name }) => [
      `${supplier ?? ''} ${withoutCaseOrSpaces(name).replace(/^0+/, '')}`,
      name,
    ]),
  );

  function idOf(row: SheetRow): string | undefined {
    const [supplier, spelled] = [supplierOf(row), identifierOf(row)];
    const match = matchers.get(supplier)?.(spelled);

    if (
      match?.kind === 'one' &&
      (isLoose ? !match.dropsPunctuation : match.service.name === spelled)
    )
      return match.service.id;

    const like =
      match?.kind === 'one' ? match.service : match?.kind === 'ambiguous' && match.services[0];
    const zeroed = withoutZeros.get(`${supplier ?? ''} ${withoutCaseOrSpaces(spelled)}`);

    if (zeroed?.startsWith('0')) {
      const message = `This looks like ${zeroed} without its leading zeros, which spreadsheets drop. Format the column as text.`;
      row.fail('Identifier', message);
    } else if (like) {
      warn(`Row ${row.row} adds ${spelled}, which is much like the service ${like.identifier}.`);
    }
    return undefined;
  }

  const matched = sheetRows.map((row) => ({ row, id: idOf(row) }));
  const existing = await findRecords(
    db,
    services,
    matched.flatMap(({ id }) => id ?? []),
  );

  const keyOf = ({ row, id }: (typeof matched)[number]) =>
    id ??
    `${supplierOf(row) ?? ''} ${isLoose ? withoutCaseOrSpaces(identifierOf(row)) : identifierOf(row)}`;

  return [...groupBy(matched, keyOf).values()].map(([first, ...others]) => ({
    rows: [first.row, ...others.map(({ row }) => row)],
    current: existing.get(first.id ?? ''),
  }));
}
