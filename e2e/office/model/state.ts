import type Big from 'big.js';
import { AFTERMATH, openingSetUp, type BatchType } from '../cast';

/** Which of a batch's lines. With no file, it is among the keyed ones. */
export interface LinePlace {
  file?: string;
  index: number;
}

export interface Line {
  service: string;
  chargeType: string;
  /** As the source gave it, with or without tax. */
  amount: string;
  tax?: string;
  quantity?: string;
  unit?: string;
  date?: string;
  /** Only a keyed line can run from one day to another. */
  dateTo?: string;
  excluded?: boolean;
  keptFromCustomer?: boolean;
  place?: LinePlace;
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

/** One version of a meter's day, with the kWh in each half hour of its evening and of the rest. */
export interface MeterDay {
  service: string;
  date: string;
  evening: number;
  otherwise: number;
  updated: number;
}

export interface File {
  /** Files with the same name have the same content. */
  name: string;
  lines: Line[];
  /** In a file of meter data, what its lines come from. */
  days?: MeterDay[];
  /** Of two, the second is for the last line. */
  invoices?: Invoice[];
  /** When the batch got it, by the model's clock. */
  since?: number;
  /** What a keyer changed, by the line's place in the file. */
  changes?: Record<number, Partial<Line>>;
}

export interface Share {
  customer: string;
  costCentre: string | null;
  percent: string;
}

/** The active days of a month on which one allocation had the service. */
export interface Tenure {
  shares: Share[];
  days: string[];
}

export interface Terms {
  allocation: Share[];
  /** Only in a month in which the service changed hands. */
  tenures?: Tenure[];
  taxCode: string;
  taxRate: string;
  rules: { customer?: string; chargeType?: string; ratePlan: string; plan: object }[];
}

/** One customer's part of a charge. */
export interface Entry {
  forPeriod: string;
  service: string;
  chargeType: string;
  /** Null in a service's own pool, for the usage of its customers who are on other rules. */
  customer: string | null;
  costCentre: string | null;
  /** Where the allocation lists them, on an entry that comes from pricing lines. */
  listed?: { position: number; percent: string };
  taxCode: string;
  taxRate: string;
  cost: Big;
  revenue: Big;
  gst: Big;
  undoes?: Entry;
  corrects?: Charge;

  /** On a usage plan: the pool, its plan, this part of the usage, and 1 or, if taken out, -1. */
  pool?: string;
  plan?: object;
  usage?: Big;
  live?: number;
  /** This part of the lines that bear a fee. */
  calls?: Big;
  /** Whether a move or a re-bill has the pool's price split by each holder's usage. */
  byUsage?: boolean;
  /** On a re-bill's entry, the plan that the pool had until then. */
  planBefore?: object;
}

/** A line or a stored charge's day, as a move shares it. With no date it covers the month. */
export interface Part {
  amount: Big;
  date?: string;
  dateTo?: string;
  line?: Line;
}

/** A matched credit is below zero, and so is a dispute that is charged after all. */
export interface Withholding {
  amount: Big;
  date?: string;
  isCredit?: boolean;
}

export interface ChargeName {
  forPeriod: string;
  service: string;
  chargeType: string;
}

/** A batch's amount for one service, charge type and month, in the ledger's currency. */
export interface Charge extends ChargeName {
  amount: Big;
  /** What of the amount reaches no customer, because it is disputed or settles a dispute. */
  withheld?: Withholding[];
  lines: Line[];
  parts: Part[];
  /** If it comes from the register, what it bills of each stored charge. */
  stored?: { code: string; amount: Big; due: Big }[];
  /** On a stored charge's own month with nothing caught up, the amount with every digit. */
  unrounded?: Big;
  excluded?: boolean;
  /** Of the batch that brought it. With no supplier, it has no cost. */
  type: BatchType;
  terms?: Terms;
  entries?: Entry[];
  /** In a re-bill, a later dispute or a concession, the posted charge that this prices again. */
  corrects?: Charge;
}

export interface Dispute extends ChargeName {
  /** The product's own name for it. */
  id: string;
  /** They differ if it was raised after posting. */
  bill: Batch;
  openedBy: Batch;
  amount: Big;
  line?: LinePlace;
  /** The line's day, if it has just one. */
  date?: string;
}

export interface Settlement {
  dispute: Dispute;
  outcome: 'credit' | 'charge' | 'write-off';
  amount: Big;
  /** The negative charge that a credit is part of. */
  credit?: ChargeName;
}

export interface Posting {
  period: string;
  charges: Charge[];
  entries: Entry[];
  /** Of the charges, so without what was excluded or withheld. */
  cost: Big;
  /** What it adds to the disputed account. */
  disputed: Big;
  payable: { total: Big; tax: Big };
  /** How many lines and charges may each leave a cent of rounding. */
  roundings: number;
  /** The batches that a re-bill corrects. */
  corrected?: Batch[];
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
  /** Those that it opens, and what it settles of others. */
  disputes: Dispute[];
  settlements: Settlement[];
  reverses?: Batch;
  replaces?: Batch;
  /** The services that it re-bills. */
  rebills?: string[];
  movedTo?: string;
  posting?: Posting;
}

export const emptyBatch = () => ({
  files: [],
  keyed: [],
  excludedServices: [],
  disputes: [],
  settlements: [],
});

/** It is no batch here, since nothing but the journal and the board may know of it. */
export interface Accrual {
  type: BatchType;
  month: string;
  period: string;
  reversesIn: string;
  cost: Big;
  revenue: Big;
  /** Whether a bill for its month has been posted, even if since reversed. */
  billed?: boolean;
}

/** All that the model knows. */
export class Model {
  /** The month that the office is working on, from 1 to 12. */
  now = 1;
  setUp = openingSetUp();
  batches: Batch[] = [];
  /** In the order of their posting. */
  posted: Batch[] = [];
  /** The files that lie in the drop, and the rows that the meter database has for each month. */
  drop: File[] = [];
  meterRows: Record<string, Line[]> = {};

  closed = new Set<string>();
  /** Periods before a closed one that stay open only while they are in use. */
  leftOpen = new Set<string>();
  reopened = new Set<string>();
  accruals: Accrual[] = [];
  waivers = new Set<string>();
  exported = new Set<Posting>();

  /** What has happened, by kind, so that a run can show that it was not idle. */
  tally: Record<string, number> = {};
  private clock = 0;

  count(kind: string) {
    this.tally[kind] = (this.tally[kind] ?? 0) + 1;
  }

  tick = () => ++this.clock;

  nameOf = (dispute: Dispute) =>
    `dispute ${dispute.openedBy.disputes.indexOf(dispute) + 1} of ${dispute.openedBy.name}`;

  /** Finalised batches that are neither reversals nor reversed. */
  standing = () => this.posted.filter((it) => it.state === 'posted' && !it.reverses);
  open = () => this.batches.filter((it) => it.state === 'open');
  postings = () => this.posted.map((it) => it.posting);
  entries = () => this.postings().flatMap((it) => it.entries);
}

/** Whether it brings lines of its own. */
export const isBill = ({ reverses, rebills, type }: Batch) =>
  !reverses && !rebills && type !== AFTERMATH;

/** One that is wholly withheld can post with none. It then holds no terms, and is not re-billed. */
export const hasCustomer = ({ terms }: Charge) => terms?.allocation.length > 0;

export const isLive = ({ state }: Batch) => state === 'open' || state === 'posted';
