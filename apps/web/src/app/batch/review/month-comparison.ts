import { ChangeDetectionStrategy, Component, computed, input, signal } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { BatchDetail, Review } from '@preprocessor/contracts';
import { decimal } from '@preprocessor/pricing';
import { Amount } from '../../shared/display/amount';
import { formatChange } from '../../shared/display/figures';
import { MonthChart } from '../../shared/display/month-chart';
import { PeriodPipe } from '../../shared/display/pipes';

const MOVERS_AT_FIRST = 4;

/** The batch's totals against earlier months, and the services that moved most. */
@Component({
  selector: 'pp-month-comparison',
  imports: [Amount, MonthChart, PeriodPipe, RouterLink],
  templateUrl: './month-comparison.html',
  styleUrl: './month-comparison.css',
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class MonthComparison {
  readonly batch = input.required<BatchDetail>();
  readonly review = input.required<Review>();

  protected readonly formatChange = formatChange;
  protected readonly unfolded = signal(false);

  protected readonly months = computed(() => {
    const { period, totals } = this.batch();
    return [...this.review().earlierMonths, { period, cost: totals.cost, revenue: totals.revenue }];
  });

  protected readonly sinceLast = computed(() => {
    const last = this.review().earlierMonths.at(-1);
    if (!last) return null;

    const change = decimal(this.batch().totals.revenue).minus(last.revenue);
    return { period: last.period, change: formatChange(change.toFixed(2)) };
  });

  protected readonly movers = computed(() =>
    this.review().movers.slice(0, this.unfolded() ? undefined : MOVERS_AT_FIRST),
  );
}
