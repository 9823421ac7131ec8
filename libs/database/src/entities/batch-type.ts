import type {
  ApprovalStep,
  CheckSettings,
  Expectation,
  FieldDefinition,
  InputKind,
  Schedule,
  Source,
} from '@preprocessor/contracts';
import { Column, Entity } from 'typeorm';
import { CodedRow } from './coded';

@Entity('batch_type')
export class BatchTypeRow extends CodedRow {
  @Column('text')
  input!: InputKind;

  @Column('text', { nullable: true })
  supplier!: string | null;

  @Column('text', { nullable: true })
  format!: string | null;

  @Column('text', { nullable: true })
  defaultService!: string | null;

  @Column('text', { nullable: true })
  currency!: string | null;

  @Column('boolean')
  requireInvoice!: boolean;

  @Column('jsonb')
  fields!: FieldDefinition[];

  @Column('jsonb')
  checks!: CheckSettings;

  @Column('jsonb')
  approvals!: ApprovalStep[];

  @Column('numeric', { nullable: true })
  autoApproveUnder!: string | null;

  @Column('text', { nullable: true })
  defaultAssignee!: string | null;

  @Column('double precision')
  keyingDays!: number;

  @Column('double precision')
  reviewDays!: number;

  @Column('jsonb', { nullable: true })
  expected!: Expectation | null;

  @Column('jsonb', { nullable: true })
  source!: Source | null;

  @Column('text', { nullable: true })
  sealedSecret!: string | null;

  @Column('timestamptz', { nullable: true })
  secretSetAt!: Date | null;

  @Column('jsonb', { nullable: true })
  schedule!: Schedule | null;
}
