import type Big from 'big.js';
import { openingSetUp, type BatchType } from '../cast';

export interface Line {
  service: string;
  chargeType: string;
  /** As the source gave it, with or without tax. */
  amount: string;
  tax?: string;
  quantity?: string;
  unit?: string;
  excluded?: boolean;
  /** A keyer's correction of the amount, which is before tax. */
  corrected?: string;
}

export interface Invoice {
  number: string;
  date?: string;
  total: string;
  tax: string;
  /** The GST in our currency, on a foreign invoice. */
  ledgerTax?: string;
}

export interface File {
  /** Files with the same name have the same content. */
  name: string;
  lines: Line[];
  /** Of two, the second is for the last line. */
  invoices?: Invoice[];
  /** When the batch got it, by the model's clock. */
  since?: number;
  /** What a keyer changed, by the line's place in the file. */
  changes?: Record<number, Partial<Line>>;
}

/** One customer's part of a charge. */
export interface Entry {
  forPeriod: string;
  service: string;
  chargeType: string;
  customer: string;
  costCentre: string | null;
  percent: string;
  taxCode: string;
  revenue: Big;
  gst: Big;
  /** On a usage plan: the pool, its plan, this part of the usage, and 1 or, if reversed, -1. */
  pool?: string;
  plan?: object;
  usage?: Big;
  live?: number;
}

/** A batch's amount for one service, charge type and month, in the ledger's currency. */
export interface Charge {
  forPeriod: string;
  service: string;
  chargeType: string;
  amount: Big;
  lines: Line[];
  /** If it comes from the register, what it bills of each stored charge. */
  stored?: { code: string; amount: Big; due: Big }[];
  /** On a stored charge's own month with nothing caught up, the amount with every digit. */
  unrounded?: Big;
  excluded?: boolean;
  terms?: object;
  entries?: Entry[];
}

export interface Posting {
  period: string;
  charges: Charge[];
  entries: Entry[];
  /** Of the charges, so without what was excluded. */
  cost: Big;
  payable: { total: Big; tax: Big };
  /** How many lines and charges may each leave a cent of rounding. */
  roundings: number;
}

export interface Batch {
  /** The product's own name for it. */
  id: string;
  name: string;
  type: BatchType;
  period: string;
  state: 'open' | 'posted' | 'reversed' | 'cancelled' | 'rejected';
  files: File[];
  /** A manual batch's lines, or another's adjustments. */
  keyed: Line[];
  keyedWithTax?: boolean;
  invoice?: Invoice & { since: number };
  exchangeRate?: string;
  excludedServices: string[];
  reverses?: Batch;
  replaces?: Batch;
  movedTo?: string;
  posting?: Posting;
}

/** All that the model knows. */
export class Model {
  /** The month that the office is working on, from 1 to 12. */
  now = 1;
  setUp = openingSetUp();
  batches: Batch[] = [];
  /** The files that lie in the drop, and the rows that the meter database has for each month. */
  drop: File[] = [];
  meterRows: Record<string, Line[]> = {};

  closed = new Set<string>();
  /** Periods before a closed one that stay open only while they are in use. */
  leftOpen = new Set<string>();
  reopened = new Set<string>();
  waivers = new Set<string>();
  exported = new Set<Posting>();

  /** What has happened, by kind, so that a run can show that it was not idle. */
  tally: Record<string, number> = {};
  private clock = 0;

  count(kind: string) {
    this.tally[kind] = (this.tally[kind] ?? 0) + 1;
  }

  tick = () => ++this.clock;

  /** Finalised batches that are neither reversals nor reversed. */
  standing = () => this.batches.filter((it) => it.state === 'posted' && !it.reverses);
  open = () => this.batches.filter((it) => it.state === 'open');
  postings = () => this.batches.flatMap((it) => it.posting ?? []);
}

export const isLive = ({ state }: Batch) => state === 'open' || state === 'posted';
