import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { Review, Totals } from '@preprocessor/contracts';
import { Amount } from '../../shared/display/amount';
import { EventList } from '../../shared/display/event-list';
import { InstantPipe } from '../../shared/display/pipes';

/** What was asked for when the batch was last returned, and what has changed since. */
@Component({
  selector: 'pp-since-return',
  imports: [Amount, EventList, InstantPipe],
  templateUrl: './since-return.html',
  styleUrl: './since-return.css',
  host: { class: 'card stack tight', role: 'region', 'aria-label': 'Since it was returned' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class SinceReturn {
  readonly returned = input.required<NonNullable<Review['lastReturn']>>();
  readonly totals = input.required<Totals>();

  protected readonly moved = computed(() => {
    const [before, after] = [this.returned().totals, this.totals()];
    return [
      { name: 'Cost', before: before.cost, after: after.cost },
      { name: 'Preliminary revenue', before: before.revenue, after: after.revenue },
    ].filter((figure) => figure.before !== figure.after);
  });
}
