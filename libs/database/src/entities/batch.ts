import type {
  ApprovalStep,
  BatchKind,
  BatchStatus,
  ChangeOfTerms,
  Control,
  Invoice,
  NewRebill,
  Totals,
} from '@preprocessor/contracts';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

export interface Payable extends Pick<Invoice, 'total' | 'tax'> {
  /** The payable less GST, less the cost, where that is too much to be rounding (billing rule 18). */
  difference?: string;
}

export interface IncludedTax {
  /** The month's rate, in percent. */
  rate: string;
  /** The GST-free services, as the lines spell them. Null stands for lines that name none. */
  free: (string | null)[];
}

export interface Rebill extends Omit<NewRebill, 'period'> {
  /** The types of the batches that it corrects, whose strictest approval steps it takes. */
  batchTypes: string[];
  /** From the held terms to set-up's, when it was last priced. */
  terms: ChangeOfTerms[];
}

@Entity('batch')
export class BatchRow {
  @PrimaryGeneratedColumn('uuid')
  id!: string;

  @Column({ type: 'integer', insert: false, update: false })
  number!: number;

  @Column('text')
  batchType!: string;

  @Column('text')
  input!: BatchKind;

  /** Keyed, whatever its type's input, and not the month's bill. */
  @Column('boolean') creditNote!: boolean;

  @Column('text', { nullable: true })
  supplier!: string | null;

  @Column('text')
  period!: string;

  @Column('text', { nullable: true })
  postedPeriod!: string | null;

  @Column('text')
  status!: BatchStatus;

  @Column('integer')
  revision!: number;

  @Column('jsonb', { nullable: true })
  invoice!: Invoice | null;

  /** If no person keyed the invoice, it follows what the batch's files state. */
  @Column('boolean')
  invoiceKeyed!: boolean;

  @Column('jsonb')
  fields!: Record<string, string>;

  @Column('jsonb')
  totals!: Totals;

  @Column('jsonb')
  control!: Control;

  @Column('integer')
  errors!: number;

  @Column('integer')
  warnings!: number;

  /** Covers who is charged what, for which an approval is given beside the totals. */
  @Column('uuid', { nullable: true })
  figuresHash!: string | null;

  @Column('text', { nullable: true })
  failure!: string | null;

  /** The status to go back to when a batch that needs attention is retried. */
  @Column('text', { nullable: true })
  failedIn!: BatchStatus | null;

  @Column('uuid', { nullable: true })
  reversesId!: string | null;

  /** Set once the reversal is finalised. */
  @Column('uuid', { nullable: true })
  reversedById!: string | null;

  @Column('text', { nullable: true })
  idempotencyKey!: string | null;

  @Column('uuid', { nullable: true })
  createdBy!: string | null;

  @Column({ type: 'timestamptz', insert: false, update: false })
  createdAt!: Date;

  @Column('timestamptz', { nullable: true })
  finalisedAt!: Date | null;

  @Column('uuid', { nullable: true })
  replacesId!: string | null;

  @Column('text', { nullable: true })
  movedTo!: string | null;

  @Column('boolean')
  reportedLate!: boolean;

  /** What is owed to the supplier, in the ledger's currency. */
  @Column('jsonb')
  payable!: Payable;

  /** How tax came out of lines that include it without stating it. Null where none does. */
  @Column('jsonb', { nullable: true })
  includedTax!: IncludedTax | null;

  /** The larger of its cost and its revenue, each added up by charge without sign. */
  @Column('numeric')
  turnover!: string;

  /** The version of the program that last priced it. */
  @Column('text', { nullable: true })
  pricedVersion!: string | null;

  /** The version of the program that posted it. */
  @Column('text', { nullable: true })
  postedVersion!: string | null;

  /** The approval steps that it called for when it was posted. */
  @Column('jsonb', { nullable: true })
  requiredSteps!: ApprovalStep[] | null;

  /** The supplier's name when it was posted. */
  @Column('text', { nullable: true })
  supplierName!: string | null;

  /** Its month's rate of tax, in percent, when it was last priced. */
  @Column('numeric') taxRate!: string;
  @Column('jsonb', { nullable: true }) rebill!: Rebill | null;
  /** The cache key of what all its sections read. While it is null, all of them are priced every time. */
  @Column('uuid', { nullable: true }) basis!: string | null;

  /** Its place in the order of all postings. Null on those of release 0.1.0. */
  @Column('integer', { nullable: true }) posting!: number | null;
}
