import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { PeriodPipe } from './pipes';

/** Marks an amount that is for another month than the one that it is listed under. */
@Component({
  selector: 'pp-for-month',
  imports: [PeriodPipe],
  template: `
    @if (under() && month() !== under()) {
      <span class="badge info">For {{ month() | period }}</span>
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ForMonth {
  readonly month = input.required<string>();
  readonly under = input.required<string | undefined>();
}
