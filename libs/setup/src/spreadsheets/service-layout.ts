import {
  periodSchema,
  type Service,
  type ServiceInput,
  type ServiceQuery,
  startOf,
} from '@preprocessor/contracts';
import { parseAmount, type Parsed, parseDate } from '@preprocessor/formats/values';
import { decimal, groupBy, periodOf } from '@preprocessor/pricing';
import { describeService, services } from '../services/services';
import { findExistingServices } from './existing-services';
import type { Layout } from './layout';
import { ALIAS_SEPARATOR, SERVICE_COLUMNS, type ServiceRow } from './service-columns';
import { requireAgreement, type SheetRow } from './sheet-row';

export const serviceLayout: Layout<ServiceInput, Service, ServiceQuery, ServiceRow> = {
  kind: services,
  describe: describeService,
  columns: SERVICE_COLUMNS,

  rowsOf: (service) =>
    service.allocations.length > 0
      ? service.allocations.map((share) => ({ ...service, ...share }))
      : [service],

  async recordsIn(db, sheetRows, matching) {
    return (await findExistingServices(db, sheetRows, matching)).map(({ rows, current }) => {
      const fields = fieldsOf(rows, current, matching.isLoose);
      return { rows, label: fields.identifier ?? '', fields, current };
    });
  },
};

function fieldsOf(rows: [SheetRow, ...SheetRow[]], current: Service | undefined, isLoose: boolean) {
  const [row] = rows;
  requireAgreement(rows, ['Name', 'Service type', 'Active from', 'Active to', 'Aliases']);

  const identifier = current?.identifier ?? row.text('Identifier');
  const aliases = row.text('Aliases');
  // A date for the whole file is for its new services.
  const activeFrom =
    current && isLoose && !row.cell('Active from')
      ? current.activeFrom
      : row.parsed('Active from', parseDate);

  const allocated = rows.some((each) => each.text('Customer') ?? each.text('Percent'));
  const allocations = allocated
    ? rows.map((each) => withDays(each, allocationOf(each, activeFrom), current))
    : row.text('Customer') === null
      ? []
      : undefined;
  const isUndated = isLoose && row.text('Allocation from') === undefined;

  return {
    identifier,
    name: row.text('Name') ?? current?.name ?? identifier,
    serviceType: row.text('Service type'),
    supplier: row.text('Supplier'),
    activeFrom,
    activeTo: row.parsed('Active to', parseDate),
    aliases: aliases === null ? [] : aliases?.split(ALIAS_SEPARATOR),
    allocations: current && isUndated && namesHoldersOf(rows, current) ? undefined : allocations,
  };
}

/** A list of who has each service now must not wipe out who had it before. */
function namesHoldersOf(rows: SheetRow[], { allocations }: Service): boolean {
  const latest = [...groupBy(allocations, startOf).values()].at(-1) ?? [];
  const isNamed = (row: SheetRow) => (held: Service['allocations'][number]) => {
    const { customer, costCentre = held.costCentre, percent } = allocationOf(row, null);
    return (
      customer === held.customer &&
      costCentre === held.costCentre &&
      decimal(percent).eq(held.percent)
    );
  };

  return latest.length === rows.length && rows.every((row) => latest.some(isNamed(row)));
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
