import type { Role, TaskKind, TaskOutcome, Totals } from '@preprocessor/contracts';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

@Entity('task')
export class TaskRow {
  @PrimaryGeneratedColumn('uuid')
  id!: string;

  @Column('uuid')
  batchId!: string;

  @Column('text')
  kind!: TaskKind;

  @Column('integer', { nullable: true })
  step!: number | null;

  @Column('text', { array: true })
  roles!: Role[];

  @Column('uuid', { nullable: true })
  assigneeId!: string | null;

  @Column('boolean')
  claimed!: boolean;

  @Column('text', { nullable: true })
  reason!: string | null;

  @Column({ type: 'timestamptz', insert: false, update: false })
  createdAt!: Date;

  @Column('text', { nullable: true })
  outcome!: TaskOutcome | null;

  @Column('timestamptz', { nullable: true })
  closedAt!: Date | null;

  @Column('timestamptz')
  dueAt!: Date;

  @Column('timestamptz', { nullable: true })
  remindAt!: Date | null;

  @Column('boolean')
  escalated!: boolean;

  @Column('jsonb', { nullable: true })
  totals!: Totals | null;
}
