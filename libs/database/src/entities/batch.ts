import type { BatchStatus, Control, InputKind, Invoice, Totals } from '@preprocessor/contracts';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

@Entity('batch')
export class BatchRow {
  @PrimaryGeneratedColumn('uuid')
  id!: string;

  @Column({ type: 'integer', insert: false, update: false })
  number!: number;

  @Column('text')
  batchType!: string;

  @Column('text')
  input!: InputKind;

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

  /** The invoice number as it is compared: without case, spaces or punctuation. */
  @Column('text', { nullable: true })
  invoiceKey!: string | null;

  /** Of two batches with one invoice, the one that had it later is the duplicate. */
  @Column('timestamptz', { nullable: true })
  invoiceKeyedAt!: Date | null;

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

  /** Covers what an approval is given for: the totals, and who is charged what. */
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
  payable!: Pick<Invoice, 'total' | 'tax'>;

  /** Covers all that the figures were worked out from. */
  @Column('uuid', { nullable: true })
  basis!: string | null;
}
