import type { PlanVersion } from '@preprocessor/contracts';
import { Column, Entity } from 'typeorm';
import { CodedRow } from './coded';

@Entity('rate_plan')
export class RatePlanRow extends CodedRow {
  @Column('jsonb')
  versions!: PlanVersion[];
}
