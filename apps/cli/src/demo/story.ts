import { createHash } from 'node:crypto';
import {
  type BatchDetail,
  DEFAULT_TAX,
  type Invoice,
  type Role,
  type SampleFile,
} from '@preprocessor/contracts';
import type { BodyOf, Routes } from '@preprocessor/contracts/routes';
import { addDays, decimal, lastDay, money, sum, taxOn, toCents } from '@preprocessor/pricing';
import type { DemoFile, DemoUser } from './demo-user';

export type Staff = Record<Role, DemoUser>;

export interface Setting {
  staff: Staff;
  databaseUrl: string;
  fileDropRoot: string;
  /** The first month that has batches. */
  since: string;
  /** The month that has just ended, which is being worked on. */
  month: string;
}

/** What comes in for one batch, and what its keyer enters. */
export interface Delivery {
  file?: DemoFile;
  /** Left in the file drop, under its path there. */
  dropped?: DemoFile;
  scan?: DemoFile;
  keyed?: Omit<BodyOf<Routes['PATCH /batches/:id']>, 'revision'>;
  /** What the keyer does last. It may be called again, if a load is cut off. */
  beforeSubmitting?(batch: BatchDetail, keyer: DemoUser): Promise<void>;
  /** What the keyer says on submitting. */
  comment?: string;
}

/** One batch type, with the set-up that it needs and its months. */
export interface Story {
  batchType: string;
  setUp(setting: Setting): Promise<void>;
  deliveryFor(period: string, setting: Setting): Delivery;
  /** Whose task the month being worked on is left as. Earlier months are all finalised. */
  leftWith: 'keyer' | 'reviewer' | 'supervisor' | 'ledger' | 'not-started';
  /** Whether the last closed month's bill came after its close, so that it was accrued. */
  cameLate?: true;
  /** What happens once the earlier months are posted. */
  beforeLastMonth?(setting: Setting): Promise<void>;
  /** What happens once every story's last month is where it is left. */
  afterLastMonth?(setting: Setting): Promise<void>;
  samples?(month: string): (SampleFile & DemoFile)[];
}

/** A whole number from `least` to `most` that is always the same for the same seed. */
export function pick(seed: string, least: number, most: number): string {
  const draw = createHash('sha256').update(seed).digest().readUInt32BE();
  return String(least + (draw % (most - least + 1)));
}

export function invoiceFor(
  number: string,
  period: string,
  amounts: string[],
  taxable = true,
): Invoice {
  const cost = toCents(sum(amounts));
  const tax = taxable ? taxOn(cost, 'GST', DEFAULT_TAX.percent) : decimal('0');
  return {
    number,
    date: addDays(lastDay(period), 2),
    total: money(cost.plus(tax)),
    tax: money(tax),
  };
}

export const csvOf = (rows: string[][]): string =>
  rows.map((row) => `${row.join(',')}\r\n`).join('');

/** Shares from the demo's first month, as `{ METRO: '60', TRAMS: '40' }`. */
export const allocated = (since: string, shares: Record<string, string>) => ({
  activeFrom: `${since}-01`,
  allocations: Object.entries(shares).map(([customer, percent]) => ({
    from: since,
    customer,
    percent,
  })),
});

export const monthly = (since: string, dueDay = 10) => ({ expected: { from: since, dueDay } });
