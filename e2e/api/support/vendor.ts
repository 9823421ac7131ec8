import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileOf } from './client';
import { eventually } from './eventually';
import type { Office } from './office';

export const COLUMNS = { service: 'Service', chargeType: 'Type', amount: 'Amount' };

export const line = (service: string, amount: string, more = {}) => ({
  service,
  chargeType: 'HIRE',
  amount,
  ...more,
});

export const perGigabyte = (unitPrice: string, more = {}) => ({
  model: 'graduated',
  unit: 'GB',
  bands: [{ upTo: null, unitPrice }],
  ...more,
});

let vendors = 0;

/**
 * A supplier with a taxable and a GST-free service type, and a past year that no other vendor in
 * the spec file has. Its journals are therefore its own, and no earlier test has closed its months.
 */
export async function newVendor(office: Office, { own = false } = {}) {
  const vendor = new Vendor(office, ++vendors, own);
  const { code, freeType } = vendor;

  await office.admin.post('/suppliers', { code, name: code });
  await office.admin.post('/service-types', { code, name: code, taxCode: 'GST' });
  await office.admin.post('/service-types', { code: freeType, name: freeType, taxCode: 'FREE' });
  return vendor;
}

/** Months are numbers in the vendor's year. */
export class Vendor {
  readonly code: string;
  readonly freeType: string;
  readonly year: number;
  private readonly supplier: string | null;
  private readonly services: Record<string, string> = {};
  private serial = 0;

  constructor(
    private readonly office: Office,
    number: number,
    own: boolean,
  ) {
    this.code = `VENDOR-${number}`;
    this.freeType = `${this.code}-FREE`;
    this.year = 2000 + number;
    this.supplier = own ? null : this.code;
  }

  month = (month: number) => `${this.year}-${`${month}`.padStart(2, '0')}`;
  day = (month: number, day = 1) => `${this.month(month)}-${`${day}`.padStart(2, '0')}`;

  shares = (percents: object, from = 1) =>
    Object.entries(percents).map(([customer, percent]) => ({
      from: this.month(from),
      customer,
      percent,
    }));

  invoice = (total: string, tax: string, more = {}) => ({
    number: `${this.code}/${++this.serial}`,
    date: this.day(12),
    total,
    tax,
    ...more,
  });

  /** It is taxable and METRO's all year, unless `more` says otherwise. */
  async service(identifier: string, more = {}) {
    const { id } = await this.office.admin.post('/services', {
      identifier,
      name: identifier,
      serviceType: this.code,
      supplier: this.supplier,
      activeFrom: this.day(1),
      allocations: this.shares({ METRO: '100' }),
      ...more,
    });
    this.services[identifier] = id;
  }

  changeService = (identifier: string, changes: object, person = this.office.admin) =>
    person.change(`/services/${this.services[identifier]}`, changes);

  idOf = (identifier: string) => this.services[identifier];

  async move(identifier: string, on: string, customer: string) {
    const path = `/services/${this.idOf(identifier)}`;
    const { revision } = await this.office.admin.get(path);
    return this.office.admin.post(`${path}/move`, {
      revision,
      on,
      to: [{ customer, percent: '100' }],
    });
  }

  /** Prices the taxable services on a plan, and gives the rule. */
  async plan(version: object, rule = {}, code = this.code) {
    const { office } = this;
    const versions = [{ from: this.month(1), ...version }];
    await office.admin.post('/rate-plans', { code, name: code, versions });
    return office.admin.post('/price-rules', { serviceType: this.code, ratePlan: code, ...rule });
  }

  otherPlan = (version: object, rule: object) =>
    this.plan(version, rule, `${this.code}-${++this.serial}`);

  replan = (version: object, person = this.office.admin) =>
    person.change(`/rate-plans/${this.code}`, { versions: [{ from: this.month(1), ...version }] });

  /** Gives its code. The notice of new set-up is off, so that every warning is about the case. */
  async batchType(input: string, more = {}, definition?: object): Promise<string> {
    const { admin } = this.office;
    const named = { code: `${this.code}-${++this.serial}`, name: `${this.code} ${this.serial}` };
    if (definition) await admin.post('/formats', { ...named, definition });

    await admin.post('/batch-types', {
      ...named,
      input,
      supplier: this.supplier,
      format: definition && named.code,
      checks: { off: ['setup-changed'] },
      ...more,
    });
    return named.code;
  }

  manualType = (more = {}) => this.batchType('multi-manual', more);

  fileType = (format = {}, more = {}) =>
    this.batchType('semi-manual', more, { kind: 'table', columns: COLUMNS, ...format });

  async dropType(more = {}, { pattern = '{MM}-*.csv', format = {} } = {}) {
    await mkdir(join(this.office.product.fileDropRoot, this.code));
    const timing = { settleSeconds: 0, lookEverySeconds: 1, dueAfterHours: 0 };
    const source = { kind: 'folder', folder: this.code, pattern, ...timing };
    const definition = { kind: 'table', columns: COLUMNS, ...format };
    return this.batchType('automatic-file', { source, ...more }, definition);
  }

  drop = (name: string, rows: string[]) =>
    writeFile(join(this.office.product.fileDropRoot, this.code, name), this.csvOf(rows));

  run = async (type: string, month: number) =>
    this.office.settled(await this.office.start(type, this.month(month)));

  /** A batch of a file drop, once it has taken its files and gone as far as it can unaided. */
  async collect(type: string, month: number) {
    const batch = await this.office.start(type, this.month(month));
    return eventually(
      () => this.office.settled(batch),
      ({ status }) => status !== 'awaiting-input',
    );
  }

  async key(type: string, month: number, lines: object[], invoice: object, more = {}) {
    return this.office.key(await this.run(type, month), { lines, invoice, ...more });
  }

  /** The first row is the headings. */
  async upload(type: string, month: number, rows: string[], invoice?: object) {
    const batch = await this.office.upload(type, this.month(month), this.csvOf(rows));
    return invoice ? this.office.key(batch, { invoice }) : batch;
  }

  async addFile({ id }, rows: string[]) {
    const { office } = this;
    return office.settled(
      await office.keyer.post(`/batches/${id}/files`, fileOf(this.csvOf(rows))),
    );
  }

  /** Each vendor pads its headings, since the same bytes from two would be a duplicate file. */
  private csvOf([headings, ...rows]: string[]) {
    return [headings + ' '.repeat(this.year - 2000), ...rows, ''].join('\n');
  }
}
