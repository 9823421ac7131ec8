import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { ReactiveFormsModule } from '@angular/forms';
import { addMonths } from '@preprocessor/pricing';
import { SignIn } from '../core/sign-in';
import { AddRow, RemoveRow } from '../shared/controls/row-buttons';
import { Field } from '../shared/forms/field';
import { AmountInput } from '../shared/forms/parsed-input';
import { PeriodSelect } from '../shared/forms/period-select';
import type { SettingsForm } from './settings-form';

/** The tax's name, and its rate from each month. */
@Component({
  selector: 'pp-tax-fields',
  imports: [AddRow, AmountInput, Field, PeriodSelect, ReactiveFormsModule, RemoveRow],
  templateUrl: './tax-fields.html',
  styleUrl: '../shared/controls/grid-rows.css',
  styles: ':host { --tracks: 180px 112px 32px } .name { width: 300px }',
  host: { class: 'stack' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class TaxFields {
  private readonly signIn = inject(SignIn);

  readonly form = input.required<SettingsForm['group']>();

  /** A new rate starts next month, or after the last that is listed. */
  protected addRate(): void {
    const rates = this.form().controls.taxRates;
    const months = [this.signIn.currentPeriod(), ...rates.getRawValue().map(({ from }) => from)];
    const last = months.reduce((a, b) => (a > b ? a : b));

    rates.add().patchValue({ from: addMonths(last, 1) });
  }
}
