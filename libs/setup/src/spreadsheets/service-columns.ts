import type { Allocation, Service } from '@preprocessor/contracts';
import type { Column } from '@preprocessor/formats';
import type { LayoutField } from './layout';
import { SUPPLIER_FIELD } from './supplier-field';

/** A service has one row for each of its allocations. */
export type ServiceRow = Service & Partial<Allocation>;

export const ALIAS_SEPARATOR = '|';

/** How a sheet of anything names a service. */
export const NAMES_A_SERVICE = {
  required: true,
  isKey: true,
  looksLike: /^\+?[ (]*(\d[ ()-]*){9,12}$/,
  called: `identifier, service number, service id, mobile number, phone number, telephone number,
    msisdn, mobile, mobile phone, phone, telephone, cell, nmi, meter number, circuit id, circuit,
    service, number, account id, meter, id, account number`.split(/,\s+/),
};

export const STARTS = `start date, start, starts, started, from, date from, since, connected,
  connection date, activated, activation date, commenced, effective date, issued, date issued,
  date`.split(/,\s+/);

export const ENDS = `end date, end, ends, ended, to, date to, disconnected, disconnection date,
  cancelled, ceased`.split(/,\s+/);

export const SERVICE_COLUMNS: (Column<ServiceRow> & LayoutField & { field: keyof ServiceRow })[] = [
  {
    heading: 'Identifier',
    field: 'identifier',
    ...NAMES_A_SERVICE,
    value: (row) => row.identifier,
  },
  {
    heading: 'Name',
    field: 'name',
    called: `service name, user, user name, used by, assigned to, issued to, employee, staff,
      staff member, holder, person, who, description, label, site, location`.split(/,\s+/),
    value: (row) => row.name,
  },
  {
    heading: 'Service type',
    field: 'serviceType',
    required: true,
    takes: 'service-types',
    called: ['type', 'category', 'kind', 'product'],
    value: (row) => row.serviceType,
  },
  {
    ...SUPPLIER_FIELD,
    value: (row) => row.supplier,
  },
  {
    heading: 'Active from',
    field: 'activeFrom',
    required: true,
    takes: 'date',
    called: STARTS,
    value: (row) => row.activeFrom,
  },
  { heading: 'Active to', field: 'activeTo', called: ENDS, value: (row) => row.activeTo },
  {
    heading: 'Aliases',
    field: 'aliases',
    called: ['alias', 'also known as'],
    value: (row) => row.aliases.join(ALIAS_SEPARATOR),
  },
  { heading: 'Allocation from', field: 'from', value: (row) => row.from ?? null },
  {
    heading: 'Customer',
    field: 'customer',
    takes: 'customers',
    called: `customer code, customer name, client, client name, bill to, billed to, charge to,
      charged to, who pays, paid by, payer, tenant, company, organisation, business unit,
      department, division, agency, branch, team`.split(/,\s+/),
    value: (row) => row.customer ?? null,
  },
  {
    heading: 'Cost centre',
    field: 'costCentre',
    called: ['cost code', 'cc'],
    value: (row) => row.costCentre ?? null,
  },
  {
    heading: 'Percent',
    field: 'percent',
    figure: true,
    called: ['percentage', 'share', 'split'],
    value: (row) => row.percent ?? null,
  },
  {
    heading: 'From day',
    field: 'fromDay',
    figure: true,
    value: (row) => (row.fromDay === 1 ? null : (row.fromDay ?? null)),
  },
  { heading: 'Until', field: 'until', value: (row) => row.until ?? null },
];
