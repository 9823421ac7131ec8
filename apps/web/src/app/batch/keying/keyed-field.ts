import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { type FormControl, ReactiveFormsModule } from '@angular/forms';
import type { FieldDefinition } from '@preprocessor/contracts';
import { Field } from '../../shared/forms/field';
import { AmountInput, DateInput } from '../../shared/forms/parsed-input';

/** One of the fields that a batch type asks for each month. */
@Component({
  selector: 'pp-keyed-field',
  imports: [AmountInput, DateInput, Field, ReactiveFormsModule],
  templateUrl: './keyed-field.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class KeyedField {
  readonly definition = input.required<FieldDefinition>();
  readonly control = input.required<FormControl<string | null>>();
}
