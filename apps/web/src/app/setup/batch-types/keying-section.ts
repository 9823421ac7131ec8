import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { ReactiveFormsModule } from '@angular/forms';
import { isManual } from '@preprocessor/contracts';
import { Field } from '../../shared/forms/field';
import { RecordPicker } from '../../shared/forms/record-picker';
import { codeFor } from '../../shared/controls/code-and-name';
import { FormSection } from '../../shared/controls/form-section';
import { watched } from '../../shared/controls/form-values';
import { LinesInput } from '../../shared/controls/lines-input';
import { AddRow, RemoveRow } from '../../shared/controls/row-buttons';
import type { BatchTypeForm, FieldRow } from './batch-type-form';

/** `Purchase order` suggests `purchaseOrder`. */
const keyFor = (label: string) =>
  codeFor(label)
    .toLowerCase()
    .replace(/^[^a-z]+/, '')
    .replace(/-(.)/g, (_, first: string) => first.toUpperCase());

@Component({
  selector: 'pp-keying-section',
  imports: [AddRow, Field, FormSection, LinesInput, ReactiveFormsModule, RecordPicker, RemoveRow],
  templateUrl: './keying-section.html',
  styleUrl: '../../shared/controls/grid-rows.css',
  host: { '[style.--tracks]': '"3fr 2fr 104px 84px 32px"' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class KeyingSection {
  readonly form = input.required<BatchTypeForm>();

  /** False for someone who may not list users. */
  readonly assignable = input(true);

  protected readonly type = watched(this.form);
  protected readonly manual = computed(() => isManual(this.type().input));

  /** Batches hold their values by key, so rewording a field's label leaves its key alone. */
  private readonly added = new WeakSet<FieldRow>();

  protected add(): void {
    this.added.add(this.form().controls.fields.add());
  }

  protected suggestKey(row: FieldRow, label: string): void {
    if (this.added.has(row) && row.controls.key.pristine) row.controls.key.setValue(keyFor(label));
  }
}
