import type { FormatDefinition, Invoice, KeyedLine, ReadProblem } from '@preprocessor/contracts';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

/** The first of a file's problems that have one cause, and how many there are. */
export interface ProblemGroup extends ReadProblem {
  count: number;
}

/** Some days of a month that a stored charge is due for, at one price. */
export interface StoredStretch {
  service: string;
  chargeType: string;
  first: string;
  last: string;
  amount: string;
}

/** A file's lines, the keyed lines, a month's stored charges, or lines that revise meter data. */
@Entity('line_set')
export class LineSetRow {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('uuid')
  batchId!: string;

  @Column('text')
  kind!: 'file' | 'keyed' | 'stored' | 'taken-back' | 'peak';

  @Column('text')
  name!: string;

  @Column('text', { nullable: true })
  sha256!: string | null;

  @Column('text', { nullable: true })
  format!: string | null;

  @Column('integer', { nullable: true })
  formatVersion!: number | null;

  @Column('jsonb', { nullable: true })
  formatDefinition!: FormatDefinition | null;

  @Column('jsonb', { nullable: true })
  keyedLines!: KeyedLine[] | null;

  @Column('boolean')
  imported!: boolean;

  @Column('boolean')
  removed!: boolean;

  @Column('double precision')
  bytesRead!: number;

  @Column('integer')
  lineCount!: number;

  @Column('integer')
  rowsRead!: number;

  @Column('integer')
  rowsSkipped!: number;

  @Column('integer')
  rowsWithProblems!: number;

  @Column('jsonb')
  problemGroups!: ProblemGroup[];

  @Column('text', { nullable: true })
  currency!: string | null;

  @Column('jsonb')
  statedInvoice!: Partial<Invoice>;

  /** Those after the first, in a file whose rows name several. */
  @Column('jsonb')
  furtherInvoices!: Partial<Invoice>[];

  /** The earlier month that a set of catch-ups is for. */
  @Column('text', { nullable: true })
  forPeriod!: string | null;

  /** The rate at which that month was first billed, in a batch of another currency. */
  @Column('numeric', { nullable: true })
  exchangeRate!: string | null;

  /** For each service and charge type that has a stored charge for only part of the month. */
  @Column('jsonb') stretches!: StoredStretch[];
  @Column('boolean')
  includesTax!: boolean;

  /** The first and last day of a file of meter data. Null where an earlier release read it. */
  @Column('jsonb', { nullable: true })
  meterDays!: { first: string; last: string } | null;

  /** The lines of which this set holds the negatives, in its own order. */
  @Column('jsonb', { nullable: true })
  takesBack!: { setId: number; ordinals: number[] } | null;

  /** A hash of lines that are derived, and so written again only if it changes. */
  @Column('uuid', { nullable: true })
  contentId!: string | null;
}
