import {
  type Customer,
  type CustomerInput,
  looseIdentifier,
  type SetupQuery,
} from '@preprocessor/contracts';
import { groupBy } from '@preprocessor/pricing';
import { customers, describeCustomer } from '../parties';
import { findRecords } from '../records/read-records';
import type { Layout } from './layout';
import { couldBe } from './named-records';
import { loadRegister, type Register } from './register';
import { requireAgreement, type SheetRow } from './sheet-row';

export const customerLayout: Layout<CustomerInput, Customer, SetupQuery, Customer> = {
  kind: customers,
  describe: describeCustomer,
  rowsOf: (customer) => [customer],

  columns: [
    {
      heading: 'Code',
      field: 'code',
      required: true,
      isMadeUp: true,
      called: `customer code, client code, account code, customer id, client id, customer number,
        client number, account number, card id, id, ref, reference`.split(/,\s+/),
      value: ({ code }) => code,
    },
    {
      heading: 'Name',
      field: 'name',
      required: true,
      isKey: true,
      called: `customer name, client name, company name, business name, account name, customer,
        client, company, organisation, trading name, contact name, tenant, business unit,
        department`.split(/,\s+/),
      value: ({ name }) => name,
    },
    { heading: 'ABN', field: 'abn', called: ['abn number', 'tax number'], value: ({ abn }) => abn },
    { heading: 'Active', field: 'active', value: ({ active }) => (active ? 'Yes' : 'No') },
    {
      heading: 'Days to pay',
      field: 'paymentDays',
      called: ['payment days'],
      value: ({ paymentDays }) => String(paymentDays),
    },
    {
      heading: 'Contacts',
      field: 'contacts',
      called: ['email', 'email address', 'emails', 'contact email', 'billing email'],
      value: ({ contacts }) => contacts.join('; '),
    },
  ],

  async recordsIn(db, sheetRows, { isLoose }) {
    const codeOf = isLoose
      ? codeFinder(await loadRegister(db, 'customers'), sheetRows)
      : (row: SheetRow) => row.text('Code') ?? '';
    const byCode = groupBy(sheetRows, codeOf);
    const existing = await findRecords(db, customers, [...byCode.keys()]);

    return [...byCode].map(([code, rows]) => {
      const [row, ...repeats] = rows;
      const current = existing.get(code);

      // A list with no codes may be of something else, and so name a customer many times.
      const isByName = isLoose && !rows.some((each) => each.text('Code'));
      if (isByName) requireAgreement(rows, ['ABN', 'Active', 'Days to pay', 'Contacts']);
      else
        for (const repeat of repeats)
          repeat.fail('Code', code ? `${code} is also on row ${row.row}.` : 'This is required.');

      const fields = {
        code,
        name: (isByName ? current?.name : undefined) ?? row.text('Name'),
        abn: row.text('ABN'),
        active: row.flag('Active'),
        paymentDays: daysIn(row.text('Days to pay')),
        contacts: addressesIn(row.text('Contacts')),
      };
      return { rows, label: code, fields, current };
    });
  },
};

/** What is not a whole number goes on as text, for the schema to refuse. */
const daysIn = (cell: string | null | undefined) =>
  cell && /^\d+$/.test(cell) ? Number(cell) : (cell ?? undefined);

/** An empty cell means no contacts, and a sheet with no such column leaves them as they are. */
const addressesIn = (cell: string | null | undefined) =>
  cell === undefined ? undefined : (cell?.match(/[^\s,;]+/g) ?? []);

/** A row means the customer with its code, or if it has none its name. A new name gets a code. */
function codeFinder(register: Register, rows: SheetRow[]) {
  const madeUp = new Map<string, string>();
  register.reserve(rows.flatMap((row) => row.text('Code') ?? []));

  return (row: SheetRow): string => {
    const [code, name] = [row.text('Code'), row.text('Name') ?? ''];
    const found = code ? register.find(code, 'code') : register.find(name);
    if (found.length > 1) row.fail(code ? 'Code' : 'Name', couldBe(code ?? name, found));

    const key = looseIdentifier(name);
    const meant = found[0]?.code ?? code ?? madeUp.get(key) ?? register.makeCode(name);
    if (!code) madeUp.set(key, meant);

    return meant;
  };
}
