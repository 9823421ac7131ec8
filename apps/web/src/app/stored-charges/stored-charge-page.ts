import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { SignIn } from '../core/sign-in';
import { FormSection } from '../shared/controls/form-section';
import { recordEditor } from '../setup/record/record-editor';
import { RecordFrame } from '../setup/record/record-frame';
import { blanksAsNull } from '../shared/controls/form-values';
import { TaxNamePipe } from '../shared/display/tax-name';
import { PeriodSelect } from '../shared/forms/period-select';
import { ChargeFields } from './charge-fields';
import { MonthBill } from './month-bill';
import { PriceFields } from './price-fields';
import { storedChargeForm } from './stored-charge-form';

@Component({
  selector: 'pp-stored-charge-page',
  imports: [
    ChargeFields,
    FormSection,
    MonthBill,
    PeriodSelect,
    PriceFields,
    RecordFrame,
    TaxNamePipe,
  ],
  templateUrl: './stored-charge-page.html',
  styles: ':host { --preview-width: 400px } pp-period-select { width: 156px }',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class StoredChargePage {
  protected readonly form = storedChargeForm();
  protected readonly period = signal<string | null>(inject(SignIn).currentPeriod());

  readonly editor = recordEditor('stored-charges', this.form, () =>
    blanksAsNull(this.form.getRawValue()),
  );
}
