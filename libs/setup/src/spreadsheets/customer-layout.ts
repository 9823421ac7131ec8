import type { Party, PartyInput, SetupQuery } from '@preprocessor/contracts';
import { groupBy } from '@preprocessor/pricing';
import { customers, describeParty } from '../parties';
import { findRecords } from '../records/read-records';
import type { Layout } from './layout';

export const customerLayout: Layout<PartyInput, Party, SetupQuery, Party> = {
  kind: customers,
  describe: describeParty,
  rowsOf: (customer) => [customer],

  columns: [
    { heading: 'Code', field: 'code', required: true, value: ({ code }) => code },
    { heading: 'Name', field: 'name', required: true, value: ({ name }) => name },
    { heading: 'ABN', field: 'abn', value: ({ abn }) => abn },
    { heading: 'Active', field: 'active', value: ({ active }) => (active ? 'Yes' : 'No') },
  ],

  async recordsIn(db, sheetRows) {
    const byCode = groupBy(sheetRows, (row) => row.text('Code') ?? '');
    const existing = await findRecords(db, customers, [...byCode.keys()]);

    return [...byCode].map(([code, rows]) => {
      const [row, ...repeats] = rows;
      for (const repeat of repeats)
        repeat.fail('Code', code ? `${code} is also on row ${row.row}.` : 'This is required.');

      const fields = {
        code,
        name: row.text('Name'),
        abn: row.text('ABN'),
        active: row.flag('Active'),
      };
      return { rows, label: code, fields, current: existing.get(code) };
    });
  },
};
