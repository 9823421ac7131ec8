import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { FormGroup, ReactiveFormsModule } from '@angular/forms';
import type { Allocation } from '@preprocessor/contracts';
import { firstDay, periodOf } from '@preprocessor/pricing';
import { SignIn } from '../../core/sign-in';
import { isPeriod } from '../../shared/display/calendar';
import { AllocationsEditor } from '../../shared/forms/allocations-editor';
import { Field } from '../../shared/forms/field';
import { DateInput } from '../../shared/forms/parsed-input';
import { RecordPicker } from '../../shared/forms/record-picker';
import { FormSection } from '../../shared/controls/form-section';
import { blank, blanksAsNull, preset } from '../../shared/controls/form-values';
import { LinesInput } from '../../shared/controls/lines-input';
import { AppliesFrom, fixedPeriodsOf, monthAfter } from '../record/applies-from';
import { recordEditor } from '../record/record-editor';
import { RecordFrame } from '../record/record-frame';
import { latestShares } from './latest-shares';

@Component({
  selector: 'pp-service-page',
  imports: [
    AllocationsEditor,
    AppliesFrom,
    DateInput,
    Field,
    FormSection,
    LinesInput,
    ReactiveFormsModule,
    RecordFrame,
    RecordPicker,
  ],
  templateUrl: './service-page.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ServicePage {
  private readonly thisMonth = inject(SignIn).currentPeriod();

  protected readonly form = new FormGroup({
    identifier: blank(),
    name: blank(),
    serviceType: blank(),
    supplier: blank(),
    activeFrom: preset<string | null>(firstDay(this.thisMonth)),
    activeTo: blank(),
    aliases: preset<string[]>([]),
    allocations: preset<Allocation[]>([]),
  });

  readonly editor = recordEditor('services', this.form, () =>
    blanksAsNull(this.form.getRawValue()),
  );

  protected readonly fixed = fixedPeriodsOf(this.editor, 'GET /services/:id/fixed-periods');

  protected firstMonth(): string {
    const month = periodOf(this.form.controls.activeFrom.value ?? '');
    return isPeriod(month) ? month : this.thisMonth;
  }

  /** Repeats the latest shares from the next month that is free, so that earlier months keep theirs. */
  protected reallocate(): void {
    const { allocations } = this.form.controls;
    const taken = [...allocations.value.map(({ from }) => from), ...(this.fixed() ?? [])];
    const from = monthAfter(taken, this.thisMonth);

    const repeated = latestShares(allocations.value).map((share) => ({
      ...share,
      from,
      fromDay: 1,
      until: null,
    }));
    allocations.setValue([...allocations.value, ...repeated]);
  }
}
