import type { FormatDefinition } from '@preprocessor/contracts';
import { Column, Entity } from 'typeorm';
import { CodedRow } from './coded';

@Entity('format')
export class FormatRow extends CodedRow {
  @Column('jsonb')
  definition!: FormatDefinition;

  @Column('integer')
  version!: number;

  @Column('boolean')
  builtIn!: boolean;
}
