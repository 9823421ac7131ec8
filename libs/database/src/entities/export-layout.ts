import type { LayoutDefinition } from '@preprocessor/contracts';
import { Column, Entity } from 'typeorm';
import { CodedRow } from './coded';

@Entity('export_layout')
export class ExportLayoutRow extends CodedRow {
  @Column('jsonb')
  definition!: LayoutDefinition;
}
