import { listed } from '@preprocessor/billing';
import { looseIdentifier, nameSchema } from '@preprocessor/contracts';
import type { Database } from '@preprocessor/database';
import type { LayoutField } from './layout';
import { type Entry, isRegisterKind, loadRegister, type Register } from './register';
import type { SheetRow } from './sheet-row';

/** For each field that names another record, the records that it could name. */
export type Registers = Map<LayoutField, Register>;

export async function loadRegisters(db: Database, fields: LayoutField[]): Promise<Registers> {
  const registers: Registers = new Map();

  for (const field of fields)
    if (isRegisterKind(field.takes)) registers.set(field, await loadRegister(db, field.takes));
  return registers;
}

export const couldBe = (text: string, entries: Entry[]): string =>
  `"${text}" could be any of ${listed(entries.map(({ code }) => code))}. Give the code.`;

/** Turns the names in the rows into codes, and gives the customers that would have to be created. */
export function resolveNames(
  rows: SheetRow[],
  registers: Registers,
  createCustomers: boolean,
): Entry[] {
  const missing = new Map<string, Entry>();

  function newCustomer(name: string, register: Register) {
    const key = looseIdentifier(name);
    if (key === '' || !nameSchema.safeParse(name).success) return undefined;

    const customer = missing.get(key) ?? { code: register.makeCode(name), name };
    missing.set(key, customer);
    return createCustomers ? customer : undefined;
  }

  for (const [{ heading, takes = '' }, register] of registers) {
    const noun = takes.replace('-', ' ').replace(/s$/, '');

    for (const row of rows) {
      const text = row.text(heading);
      if (!text) continue;

      const found = register.find(text);
      const meant = found[0] ?? (takes === 'customers' ? newCustomer(text, register) : undefined);

      if (found.length > 1) row.fail(heading, couldBe(text, found));
      else if (meant) row.means(heading, meant.code);
      else row.fail(heading, `There is no ${noun} "${text}".`);
    }
  }
  return [...missing.values()];
}
