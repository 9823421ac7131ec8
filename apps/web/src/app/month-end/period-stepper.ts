import { ChangeDetectionStrategy, Component, model } from '@angular/core';
import { addMonths } from '@preprocessor/pricing';
import { ChevronLeft, ChevronRight } from 'lucide';
import { Icon } from '../shared/display/icon';
import { PeriodSelect } from '../shared/forms/period-select';

@Component({
  selector: 'pp-period-stepper',
  imports: [Icon, PeriodSelect],
  templateUrl: './period-stepper.html',
  host: { class: 'toolbar' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PeriodStepper {
  readonly value = model.required<string>();

  protected readonly icons = { ChevronLeft, ChevronRight };

  protected move(months: number): void {
    this.value.update((period) => addMonths(period, months));
  }
}
