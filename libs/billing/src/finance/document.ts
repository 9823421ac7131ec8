import type { TaxCode } from '@preprocessor/contracts';
import { sql, Sql } from '@preprocessor/database';
import { Decimal, sum, ZERO } from '@preprocessor/pricing';

/** A supplier's bill, an invoice to a customer, or a journal, as an accounting package books it. */
export interface Document {
  /** No other of its kind has this with the same party, or in the same period. */
  number: string;
  /** Eight characters at most, and no other document's in any period. */
  shortNumber: string;
  party: { code: string; name: string } | null;
  date: string;
  dueDate: string;
  memo: string;
  /** How many times its period had been reopened when it was posted. */
  reopenings: number;
  lines: DocumentLine[];
}

export interface DocumentLine {
  account: string;
  description: string;
  costCentre: string | null;
  /** Before tax. In a journal a debit is positive. */
  amount: Decimal;
  tax: Decimal;
  /** Null where it is no supply at all, such as rounding. */
  taxCode: TaxCode | null;
}

const totals = new WeakMap<Document, Decimal>();

/** With tax. It is remembered, since a layout may repeat it on every line. */
export function totalOf(document: Document): Decimal {
  const total =
    totals.get(document) ?? sum(document.lines.flatMap(({ amount, tax }) => [amount, tax]));
  totals.set(document, total);
  return total;
}

export const isSomething = ({ amount, tax }: DocumentLine): boolean =>
  !amount.eq(ZERO) || !tax.eq(ZERO);

/** `actions` are what may put a batch's amounts in the period. Events' ids give their order. */
export const reopeningsBefore = (
  period: string,
  batchId: Sql,
  actions = ['finalised'],
): Sql => sql`(
  SELECT count(*)::int FROM audit_event
  WHERE subject_kind = 'period' AND subject_id = ${period} AND action = 'reopened' AND id < (
    SELECT max(id) FROM audit_event
    WHERE subject_kind = 'batch' AND subject_id = ${batchId}::text AND action = ANY(${actions})))`;

/** A letter, and then a serial number in base 36, which fits 78,000 million in eight characters. */
export const shortNumberOf = (letter: string, serial: number | string): string =>
  letter + BigInt(serial).toString(36).toUpperCase().padStart(7, '0');
