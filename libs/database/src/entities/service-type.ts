import type { TaxCode } from '@preprocessor/contracts';
import { Column, Entity } from 'typeorm';
import { CodedRow } from './coded';

@Entity('service_type')
export class ServiceTypeRow extends CodedRow {
  @Column('text')
  taxCode!: TaxCode;

  @Column('text', { nullable: true })
  costAccount!: string | null;

  @Column('text', { nullable: true })
  revenueAccount!: string | null;
}
