import { loadNamesLike, matcherOf } from '@preprocessor/billing';
import { withoutCaseOrSpaces } from '@preprocessor/contracts';
import { BatchTypeRow, type Database, query, sql } from '@preprocessor/database';
import { groupBy } from '@preprocessor/pricing';
import type { Matching } from './layout';
import { Register } from './register';
import type { SheetRow } from './sheet-row';

/** Gives each row's service the identifier that it is set up with, where the row spells it loosely. */
export async function resolveServices(db: Database, rows: SheetRow[], { warn }: Matching) {
  const types = await db.findBy(BatchTypeRow, { input: 'automatic-stored' });
  const names = await loadNamesLike(
    db,
    rows.flatMap((row) => row.text('Service') ?? []),
  );

  // With no supplier, a fee of our own may go on anybody's service.
  const supplierOf = (row: SheetRow) =>
    types.find(({ code }) => code === row.text('Batch type'))?.supplier ??
    row.text('Service supplier');

  for (const [supplier, its] of groupBy(rows, supplierOf)) {
    const open = names.filter((name) => !supplier || name.supplier === supplier);
    const identifiers = new Set(open.map(({ identifier }) => identifier));
    const matchOf = matcherOf(open, []);

    for (const row of its) {
      const spelled = row.text('Service') ?? '';
      const match = matchOf(spelled);
      if (identifiers.has(spelled) || match.kind === 'none') continue;

      if (match.kind === 'ambiguous') {
        row.fail(
          'Service',
          `"${spelled}" is like more than one service. Give its identifier exactly.`,
        );
        continue;
      }
      row.means('Service', match.service.identifier);
      if (match.dropsPunctuation)
        warn(
          `On row ${row.row}, ${spelled} is taken to be ${match.service.identifier}, though their punctuation differs.`,
        );
    }
  }
}

interface Known {
  code: string;
  name: string;
  batchType: string;
  service: string;
}

/** A row means the charge with its code, or if it has none its service's with that description. */
export async function loadCodeFinder(db: Database, rows: SheetRow[]) {
  const charges = await query<Known>(
    db,
    sql`SELECT code, c.name, batch_type AS "batchType", identifier AS service
        FROM stored_charge c JOIN service ON id = service_id ORDER BY code`,
  );
  const register = new Register(charges);
  register.reserve(rows.flatMap((row) => row.text('Code') ?? []));

  const keyOf = ({ batchType, service, name }: Omit<Known, 'code'>) =>
    JSON.stringify([batchType, service, withoutCaseOrSpaces(name)]);
  const codes = new Map(
    [...groupBy(charges, keyOf)].map(([key, same]) => [key, same.map(({ code }) => code)]),
  );

  return (row: SheetRow): string => {
    const given = row.text('Code');
    if (given) {
      const [only, another] = register.find(given, 'code');
      return only && !another ? only.code : given;
    }

    const [service, name] = [row.text('Service') ?? '', row.text('Description') ?? ''];
    const key = keyOf({ batchType: row.text('Batch type') ?? '', service, name });
    const [code = register.makeCode(`${service} ${name}`), ...others] = codes.get(key) ?? [];

    if (others.length > 0)
      row.fail(
        'Description',
        `${service} has more than one charge called "${name}". Give the code.`,
      );
    else codes.set(key, [code]);
    return code;
  };
}
