import type { Accounts, TaxRates } from '@preprocessor/contracts';
import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('organisation')
export class OrganisationRow {
  @PrimaryColumn('boolean')
  singleton!: boolean;

  @Column('text')
  name!: string;

  @Column('text')
  timeZone!: string;

  @Column('text')
  currency!: string;

  @Column('boolean')
  demo!: boolean;

  @Column('integer')
  revision!: number;

  @Column('integer', { array: true })
  businessDays!: number[];

  @Column('jsonb')
  holidays!: string[];

  @Column('jsonb')
  accounts!: Accounts;
  @Column('text', { nullable: true }) taxName!: string | null;
  @Column('jsonb', { nullable: true }) taxRates!: TaxRates | null;
}
