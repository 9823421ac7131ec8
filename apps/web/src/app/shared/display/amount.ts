import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { formatAmount } from './figures';

/** Every amount on screen. It never rounds: a line's 4.1035 shows as it was read. */
@Component({
  selector: 'pp-amount',
  template: '{{ text() }}',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Amount {
  readonly value = input.required<string | null | undefined>();

  protected readonly text = computed(() => {
    const value = this.value();
    return value ? formatAmount(value) : '–';
  });
}
