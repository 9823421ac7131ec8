import { ChangeDetectionStrategy, Component, computed, linkedSignal } from '@angular/core';
import { FormGroup, ReactiveFormsModule } from '@angular/forms';
import { Loaded } from '../../core/loaded';
import { request } from '../../core/request';
import { CountPipe } from '../../shared/display/pipes';
import { Field } from '../../shared/forms/field';
import { RecordPicker } from '../../shared/forms/record-picker';
import { FormSection } from '../../shared/controls/form-section';
import { blank, blanksAsNull, watched } from '../../shared/controls/form-values';
import { describeLatest } from '../rate-plans/rate-plans';
import { AppliesFrom, fixedPeriodsOf } from '../record/applies-from';
import { recordEditor } from '../record/record-editor';
import { RecordFrame } from '../record/record-frame';

type Subject = 'serviceType' | 'service';

@Component({
  selector: 'pp-price-rule-page',
  imports: [
    AppliesFrom,
    CountPipe,
    Field,
    FormSection,
    ReactiveFormsModule,
    RecordFrame,
    RecordPicker,
  ],
  templateUrl: './price-rule-page.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PriceRulePage {
  protected readonly form = new FormGroup({
    serviceType: blank(),
    service: blank(),
    customer: blank(),
    chargeType: blank(),
    ratePlan: blank(),
  });

  readonly editor = recordEditor('price-rules', this.form, () =>
    blanksAsNull(this.form.getRawValue()),
  );

  private readonly rule = watched(() => this.form);
  private readonly plan = new Loaded(() => {
    const { ratePlan } = this.rule();
    return ratePlan ? request('GET /rate-plans/:code', { params: { code: ratePlan } }) : null;
  });

  protected readonly chargeTypes = new Loaded(() => {
    const { serviceType, service } = this.rule();
    return request('GET /charge-types', { query: { serviceType, service } });
  });

  protected readonly fixed = fixedPeriodsOf(this.editor, 'GET /price-rules/:id/fixed-periods');
  protected readonly planInWords = computed(() => {
    const plan = this.plan.value();
    return plan && describeLatest(plan);
  });

  /** Whether the rule is for a service or a service type. It is unchanged while both are empty. */
  protected readonly subject = linkedSignal<Record<Subject, string | null>, Subject>({
    source: this.rule,
    computation: ({ service, serviceType }, previous) =>
      service ? 'service' : serviceType ? 'serviceType' : (previous?.value ?? 'serviceType'),
  });

  protected choose(subject: string): void {
    this.form.controls.service.reset();
    this.form.controls.serviceType.reset();
    this.form.controls.customer.reset();
    this.subject.set(subject === 'service' ? subject : 'serviceType');
  }
}
