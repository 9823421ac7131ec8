import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { ReactiveFormsModule } from '@angular/forms';
import { SignIn } from '../../../core/sign-in';
import { Field } from '../../../shared/forms/field';
import { FormSection } from '../../../shared/controls/form-section';
import { watched } from '../../../shared/controls/form-values';
import type { BatchTypeForm } from '../batch-type-form';
import { MONTH_BILLED } from './describe-schedule';

@Component({
  selector: 'pp-schedule-section',
  imports: [Field, FormSection, ReactiveFormsModule],
  templateUrl: './schedule-section.html',
  styles: '.form-grid { grid-template-columns: 2fr 1fr 1fr }',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ScheduleSection {
  readonly form = input.required<BatchTypeForm['controls']['schedule']>();

  protected readonly organisation = inject(SignIn).organisation;
  protected readonly months = MONTH_BILLED;
  protected readonly schedule = watched(this.form);
}
