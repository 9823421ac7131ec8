import { Column, Entity } from 'typeorm';
import { CodedRow } from './coded';

@Entity('supplier')
export class SupplierRow extends CodedRow {
  @Column('text', { nullable: true })
  abn!: string | null;

  @Column('integer')
  paymentDays!: number;
}

@Entity('customer')
export class CustomerRow extends CodedRow {
  @Column('text', { nullable: true })
  abn!: string | null;

  @Column('integer')
  paymentDays!: number;

  @Column('text', { array: true })
  contacts!: string[];
}
