import {
  looseIdentifier,
  type Party,
  type PartyInput,
  type SetupQuery,
} from '@preprocessor/contracts';
import { groupBy } from '@preprocessor/pricing';
import { customers, describeParty } from '../parties';
import { findRecords } from '../records/read-records';
import type { Layout } from './layout';
import { couldBe } from './named-records';
import { loadRegister, type Register } from './register';
import { requireAgreement, type SheetRow } from './sheet-row';

export const customerLayout: Layout<PartyInput, Party, SetupQuery, Party> = {
  kind: customers,
  describe: describeParty,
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
      if (isByName) requireAgreement(rows, ['ABN', 'Active']);
      else
        for (const repeat of repeats)
          repeat.fail('Code', code ? `${code} is also on row ${row.row}.` : 'This is required.');

      const fields = {
        code,
        name: (isByName ? current?.name : undefined) ?? row.text('Name'),
        abn: row.text('ABN'),
        active: row.flag('Active'),
      };
      return { rows, label: code, fields, current };
    });
  },
};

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
