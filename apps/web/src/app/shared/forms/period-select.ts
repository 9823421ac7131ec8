import { ChangeDetectionStrategy, Component, computed, inject, input, model } from '@angular/core';
import { addMonths } from '@preprocessor/pricing';
import { SignIn } from '../../core/sign-in';
import { PeriodPipe } from '../display/pipes';
import { CustomControl, provideControl } from './custom-control';

const MONTHS_AHEAD = 12;
const MONTHS_BACK = 84;

/** Takes a form control, or `[value]` and `(valueChange)`. */
@Component({
  selector: 'pp-period-select',
  imports: [PeriodPipe],
  providers: provideControl(() => PeriodSelect),
  templateUrl: './period-select.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PeriodSelect extends CustomControl<string | null> {
  private readonly signIn = inject(SignIn);

  readonly value = model<string | null>(null);

  /** Names the box, where no `pp-field` does. */
  readonly label = input<string>();

  /** Offers no period as a choice, in these words. */
  readonly none = input<string>();

  protected readonly periods = computed(() => {
    const periods = Array.from({ length: MONTHS_AHEAD + MONTHS_BACK }, (_, index) =>
      addMonths(this.signIn.currentPeriod(), MONTHS_AHEAD - index),
    );

    const value = this.value();
    return value && !periods.includes(value) ? [...periods, value].sort().reverse() : periods;
  });

  writeValue(value: string | null): void {
    this.value.set(value);
  }

  protected choose(period: string): void {
    this.value.set(period || null);
    this.changed?.(period || null);
  }
}
