import {
  type Allocation,
  periodSchema,
  type Service,
  type ServiceInput,
  type ServiceQuery,
} from '@preprocessor/contracts';
import { type Database, query, sql } from '@preprocessor/database';
import { parseAmount, type Parsed, parseDate } from '@preprocessor/formats/values';
import { groupBy, periodOf } from '@preprocessor/pricing';
import { findRecords } from '../records/read-records';
import { describeService, services } from '../services/services';
import type { Layout } from './layout';
import { requireAgreement, type SheetRow } from './sheet-rows';

/** A service has one row for each of its allocations. */
type Row = Service & Partial<Allocation>;

const ALIAS_SEPARATOR = '|';

export const serviceLayout: Layout<ServiceInput, Service, ServiceQuery, Row> = {
  kind: services,
  describe: describeService,

  rowsOf: (service) =>
    service.allocations.length > 0
      ? service.allocations.map((share) => ({ ...service, ...share }))
      : [service],

  columns: [
    { heading: 'Identifier', field: 'identifier', required: true, value: (row) => row.identifier },
    { heading: 'Name', field: 'name', value: (row) => row.name },
    {
      heading: 'Service type',
      field: 'serviceType',
      required: true,
      value: (row) => row.serviceType,
    },
    { heading: 'Supplier', field: 'supplier', required: true, value: (row) => row.supplier },
    { heading: 'Active from', field: 'activeFrom', required: true, value: (row) => row.activeFrom },
    { heading: 'Active to', field: 'activeTo', value: (row) => row.activeTo },
    { heading: 'Aliases', field: 'aliases', value: (row) => row.aliases.join(ALIAS_SEPARATOR) },
    { heading: 'Allocation from', field: 'from', value: (row) => row.from ?? null },
    { heading: 'Customer', field: 'customer', value: (row) => row.customer ?? null },
    { heading: 'Cost centre', field: 'costCentre', value: (row) => row.costCentre ?? null },
    { heading: 'Percent', field: 'percent', figure: true, value: (row) => row.percent ?? null },
    {
      heading: 'From day',
      field: 'fromDay',
      figure: true,
      value: (row) => (row.fromDay === 1 ? null : (row.fromDay ?? null)),
    },
    { heading: 'Until', field: 'until', value: (row) => row.until ?? null },
  ],

  async recordsIn(db, sheetRows) {
    const existing = await findExisting(db, sheetRows);

    return [...groupBy(sheetRows, keyOf)].map(([key, rows]) => {
      const [row] = rows;
      const current = existing.exact.get(key);
      const fields = fieldsOf(rows, current);

      const zeroed = current ? undefined : existing.withoutZeros.get(key);
      if (zeroed)
        row.fail(
          'Identifier',
          `This looks like ${zeroed} without its leading zeros, which spreadsheets drop. Format the column as text.`,
        );

      return { rows, label: fields.identifier ?? '', fields, current };
    });
  },
};

const keyOf = (row: SheetRow) => `${row.text('Supplier') ?? ''} ${row.text('Identifier') ?? ''}`;

function fieldsOf(rows: [SheetRow, ...SheetRow[]], current: Service | undefined) {
  const [row] = rows;
  requireAgreement(rows, ['Name', 'Service type', 'Active from', 'Active to', 'Aliases']);

  const [identifier, aliases] = [row.text('Identifier'), row.text('Aliases')];
  const activeFrom = row.parsed('Active from', parseDate);
  const allocated = rows.some((each) => each.text('Customer') ?? each.text('Percent'));

  return {
    identifier,
    name: row.text('Name') ?? current?.name ?? identifier,
    serviceType: row.text('Service type'),
    supplier: row.text('Supplier'),
    activeFrom,
    activeTo: row.parsed('Active to', parseDate),
    aliases: aliases === null ? [] : aliases?.split(ALIAS_SEPARATOR),
    allocations: allocated
      ? rows.map((each) => withDays(each, allocationOf(each, activeFrom), current))
      : row.text('Customer') === null
        ? []
        : undefined,
  };
}

const allocationOf = (row: SheetRow, activeFrom: string | null | undefined) => ({
  from: row.parsed('Allocation from', parseMonth) ?? periodOf(activeFrom ?? '1900-01-01'),
  customer: row.text('Customer'),
  costCentre: row.text('Cost centre'),
  percent: row.parsed('Percent', (text) => parseAmount(text.replace(/%$/, ''))) ?? '100',
});

/** A sheet with no columns for days leaves an allocation's days as they are. */
function withDays(
  row: SheetRow,
  share: ReturnType<typeof allocationOf>,
  current: Service | undefined,
) {
  const known = current?.allocations.find(
    ({ from, customer, costCentre }) =>
      from === share.from &&
      customer === share.customer &&
      costCentre === (share.costCentre ?? null),
  );
  const [day, until] = [row.text('From day'), row.parsed('Until', parseDate)];

  return {
    ...share,
    fromDay: day === undefined ? known?.fromDay : Number(day ?? 1),
    until: until === undefined ? known?.until : until,
  };
}

/** A spreadsheet turns 2026-11 into a date, or into Nov-26. */
function parseMonth(text: string): Parsed {
  if (periodSchema.safeParse(text).success) return { ok: true, value: text };

  const date = parseDate(/^[a-z]+[ -]\d+$/i.test(text) ? `1 ${text.replace('-', ' ')}` : text);
  return date.ok
    ? { ok: true, value: periodOf(date.value) }
    : { ok: false, reason: 'Expected a month, such as 2026-11.' };
}

async function findExisting(db: Database, rows: SheetRow[]) {
  const identifiers = rows.map((row) => row.text('Identifier') ?? '');
  const alike = await query<{ id: string }>(
    db,
    sql`SELECT id FROM service WHERE identifier = ANY(${identifiers}) OR ltrim(identifier, '0') = ANY(${identifiers})`,
  );
  const found = [
    ...(
      await findRecords(
        db,
        services,
        alike.map(({ id }) => id),
      )
    ).values(),
  ];

  return {
    exact: new Map(found.map((it) => [`${it.supplier ?? ''} ${it.identifier}`, it])),
    withoutZeros: new Map(
      found.map((it) => [
        `${it.supplier ?? ''} ${it.identifier.replace(/^0+/, '')}`,
        it.identifier,
      ]),
    ),
  };
}
