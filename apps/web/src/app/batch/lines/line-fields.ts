import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { ReactiveFormsModule } from '@angular/forms';
import { TaxNamePipe } from '../../shared/display/tax-name';
import { Field } from '../../shared/forms/field';
import { AmountInput, DateInput } from '../../shared/forms/parsed-input';
import { RecordPicker } from '../../shared/forms/record-picker';
import { OpenBatch } from '../open-batch';
import type { LineForm } from './line-form';

@Component({
  selector: 'pp-line-fields',
  imports: [AmountInput, DateInput, Field, ReactiveFormsModule, RecordPicker, TaxNamePipe],
  templateUrl: './line-fields.html',
  styles: '.form-grid { --columns: 4 } .double { grid-column: span 2 }',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class LineFields {
  readonly form = input.required<LineForm>();

  /** An adjustment's amount may include its tax. A corrected amount never does (billing rule 17). */
  readonly includesTax = input(false);

  protected readonly open = inject(OpenBatch);
}
