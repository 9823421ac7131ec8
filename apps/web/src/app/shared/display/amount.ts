import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { formatAmount } from './figures';

/** Every amount on screen. It never rounds: parts of a cent are shown, more quietly. */
@Component({
  selector: 'pp-amount',
  template: '{{ parts()[0] }}<span class="muted">{{ parts()[1] }}</span>',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class Amount {
  readonly value = input.required<string | null | undefined>();

  protected readonly parts = computed(() => {
    const value = this.value();
    return value ? formatAmount(value).split(/(?<=\.\d\d)/) : ['–'];
  });
}
