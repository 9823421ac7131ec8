import { ChangeDetectionStrategy, Component, computed, linkedSignal } from '@angular/core';
import { FormGroup, ReactiveFormsModule } from '@angular/forms';
import { Loaded } from '../../core/loaded';
import { request } from '../../core/request';
import { FormSection } from '../../shared/controls/form-section';
import { blank, blanksAsNull, watched } from '../../shared/controls/form-values';
import { CountPipe } from '../../shared/display/pipes';
import { TaxNamePipe } from '../../shared/display/tax-name';
import { Field } from '../../shared/forms/field';
import { AmountInput } from '../../shared/forms/parsed-input';
import { PeriodSelect } from '../../shared/forms/period-select';
import { RecordPicker } from '../../shared/forms/record-picker';
import { describeLatest } from '../rate-plans/rate-plans';
import { recordEditor } from '../record/record-editor';
import { RecordFrame } from '../record/record-frame';

@Component({
  selector: 'pp-contract-rate-page',
  imports: [
    AmountInput,
    CountPipe,
    Field,
    FormSection,
    PeriodSelect,
    ReactiveFormsModule,
    RecordFrame,
    RecordPicker,
    TaxNamePipe,
  ],
  templateUrl: './contract-rate-page.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ContractRatePage {
  protected readonly form = new FormGroup({
    supplier: blank(),
    serviceType: blank(),
    service: blank(),
    chargeType: blank(),
    from: blank(),
    to: blank(),
    monthly: blank(),
    ratePlan: blank(),
    tolerance: blank(),
  });

  readonly editor = recordEditor('contract-rates', this.form, () => {
    const typed = blanksAsNull(this.form.getRawValue());
    return { ...typed, tolerance: typed.tolerance ?? '0' };
  });

  protected readonly rate = watched(() => this.form);
  private readonly plan = new Loaded(() => {
    const { ratePlan } = this.rate();
    return ratePlan ? request('GET /rate-plans/:code', { params: { code: ratePlan } }) : null;
  });

  protected readonly chargeTypes = new Loaded(() => {
    const { serviceType, service } = this.rate();
    return request('GET /charge-types', { query: { serviceType, service } });
  });

  protected readonly planInWords = computed(() => {
    const plan = this.plan.value();
    return plan && describeLatest(plan);
  });

  protected readonly subject = this.oneOf('serviceType', 'service');
  protected readonly basis = this.oneOf('monthly', 'ratePlan');

  /** Which of two fields the rate uses. It is unchanged while both are empty. */
  private oneOf(usual: 'serviceType' | 'monthly', other: 'service' | 'ratePlan') {
    const chosen = linkedSignal<Record<string, string | null>, string>({
      source: this.rate,
      computation: (rate, previous) =>
        rate[other] ? other : rate[usual] ? usual : (previous?.value ?? usual),
    });

    return {
      chosen,
      choose: (field: string) => {
        this.form.controls[usual].reset();
        this.form.controls[other].reset();
        chosen.set(field);
      },
    };
  }
}
