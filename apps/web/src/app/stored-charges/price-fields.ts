import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { ReactiveFormsModule } from '@angular/forms';
import { watched } from '../shared/controls/form-values';
import { AddRow, RemoveRow } from '../shared/controls/row-buttons';
import { TaxNamePipe } from '../shared/display/tax-name';
import { Field } from '../shared/forms/field';
import { AmountInput, DateInput } from '../shared/forms/parsed-input';
import type { StoredChargeForm } from './stored-charge-form';

/** When a stored charge starts and ends, and its price from each date. */
@Component({
  selector: 'pp-price-fields',
  imports: [AddRow, AmountInput, DateInput, Field, ReactiveFormsModule, RemoveRow, TaxNamePipe],
  templateUrl: './price-fields.html',
  styleUrl: '../shared/controls/grid-rows.css',
  styles: ':host .grid-row { --tracks: calc(50% - 6px) 1fr; grid-auto-flow: column; gap: 12px }',
  host: { class: 'contents' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PriceFields {
  readonly form = input.required<StoredChargeForm>();

  protected readonly charge = watched(this.form);
}
