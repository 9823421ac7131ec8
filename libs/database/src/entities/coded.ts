import { Column, PrimaryColumn } from 'typeorm';

/** A set-up record that others refer to by its code. */
export abstract class CodedRow {
  @PrimaryColumn('text')
  code!: string;

  @Column('text')
  name!: string;

  @Column('boolean')
  active!: boolean;

  @Column('integer')
  revision!: number;
}
