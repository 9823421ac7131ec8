import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { eventually } from '../../../api/support/eventually';
import type { Office } from '../../../api/support/office';

export const csv = (...rows: string[]) =>
  ['Service,Type,Amount,Quantity,Unit', ...rows, ''].join('\n');

export const line = (service: string, amount: string, more = {}) => ({
  service,
  chargeType: 'RENT',
  amount,
  ...more,
});

export const invoice = (number: string, total: string, tax: string) => ({
  number,
  date: '2024-07-01',
  total,
  tax,
});

export async function keyed(office: Office, type: string, period: string, edit) {
  return office.key(await office.settled(await office.start(type, period)), edit);
}

export async function uploaded(office: Office, type: string, period: string, text: string, bill) {
  return office.key(await office.upload(type, period, text), { invoice: bill });
}

export const drop = (office: Office, name: string, text: string) =>
  writeFile(join(office.product.fileDropRoot, name), text);

/** Starts an automatic batch, and waits for its input. */
export async function fetched(office: Office, type: string, period: string) {
  const batch = await office.start(type, period);
  return eventually(
    () => office.settled(batch),
    ({ status }) => status !== 'awaiting-input',
  );
}

export async function reversed(office: Office, batch) {
  return office.approve(await office.settled(await office.reverse(batch)));
}
