import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { ReactiveFormsModule } from '@angular/forms';
import { Field } from '../../shared/forms/field';
import { PeriodSelect } from '../../shared/forms/period-select';
import { FormSection } from '../../shared/controls/form-section';
import { watched } from '../../shared/controls/form-values';
import type { BatchTypeForm } from './batch-type-form';

const INTERVALS = Array.from({ length: 12 }, (_, index) => index + 1);

@Component({
  selector: 'pp-deadlines-section',
  imports: [Field, FormSection, PeriodSelect, ReactiveFormsModule],
  templateUrl: './deadlines-section.html',
  styles: '.form-grid { --columns: 3 }',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class DeadlinesSection {
  readonly form = input.required<BatchTypeForm>();

  private readonly type = watched(this.form);

  protected readonly intervals = INTERVALS;
  protected readonly expected = computed(() => this.type().expected.everyMonths !== null);
}
