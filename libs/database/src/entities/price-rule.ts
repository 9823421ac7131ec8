import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

@Entity('price_rule')
export class PriceRuleRow {
  @PrimaryGeneratedColumn('uuid')
  id!: string;

  @Column('text', { nullable: true })
  serviceType!: string | null;

  @Column('uuid', { nullable: true })
  service!: string | null;

  @Column('text', { nullable: true }) customer!: string | null;
  @Column('text', { nullable: true })
  chargeType!: string | null;

  @Column('text')
  ratePlan!: string;

  @Column('boolean')
  active!: boolean;

  @Column('integer')
  revision!: number;
}
