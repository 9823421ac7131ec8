import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { ReactiveFormsModule } from '@angular/forms';
import { LAYOUT_FIELDS, type LayoutRecord, RECORD_FIELDS } from '@preprocessor/contracts';
import { ArrowUp } from 'lucide';
import { watched } from '../../shared/controls/form-values';
import { AddRow, RemoveRow } from '../../shared/controls/row-buttons';
import { Icon } from '../../shared/display/icon';
import { Field } from '../../shared/forms/field';
import type { ColumnRows } from './layout-form';

export const NOUNS: Record<LayoutRecord, string> = {
  header: 'Header field',
  columns: 'Column',
  trailer: 'Trailer field',
};

/** The fields of one of a file's records, in their order. */
@Component({
  selector: 'pp-layout-columns',
  imports: [AddRow, Field, Icon, ReactiveFormsModule, RemoveRow],
  templateUrl: './layout-columns.html',
  styleUrl: '../../shared/controls/grid-rows.css',
  styles: ':host { --tracks: minmax(0, 5fr) minmax(0, 4fr) 68px minmax(0, 3fr) 28px 28px }',
  host: { class: 'stack tight' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class LayoutColumns {
  readonly rows = input.required<ColumnRows>();
  readonly record = input.required<LayoutRecord>();
  readonly readOnly = input.required<boolean>();

  protected readonly icon = ArrowUp;
  protected readonly about = LAYOUT_FIELDS;
  protected readonly noun = computed(() => NOUNS[this.record()]);
  protected readonly fields = computed(() => RECORD_FIELDS[this.record()]);
  protected readonly typed = watched(() => this.rows());

  protected moveUp(at: number): void {
    const values = this.rows().getRawValue();
    const moved = values.splice(at, 1);
    this.rows().setValue(values.toSpliced(at - 1, 0, ...moved));
  }
}
