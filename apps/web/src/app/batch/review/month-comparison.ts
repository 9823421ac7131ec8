import { ChangeDetectionStrategy, Component, computed, input, signal } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { BatchDetail, Review } from '@preprocessor/contracts';
import { decimal, money, periodName, sum, ZERO } from '@preprocessor/pricing';
import { Amount } from '../../shared/display/amount';
import { formatAmount, formatChange } from '../../shared/display/figures';
import { MonthChart } from '../../shared/display/month-chart';

const MOVERS_AT_FIRST = 3;

/** The batch's totals against earlier months, and the services that moved most. */
@Component({
  selector: 'pp-month-comparison',
  imports: [Amount, MonthChart, RouterLink],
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

  /** Earlier months are full totals, so this month includes what its other batches have posted. */
  private readonly thisMonth = computed(() => {
    const { period, totals } = this.batch();
    const { cost = '0', revenue = '0' } = this.review().alreadyPosted ?? {};

    return {
      period,
      cost: money(sum([cost, totals.cost])),
      revenue: money(sum([revenue, totals.revenue])),
    };
  });

  protected readonly months = computed(() => [...this.review().earlierMonths, this.thisMonth()]);

  protected readonly sinceLast = computed(() => {
    const last = this.review().earlierMonths.at(-1);
    if (!last) return null;

    const change = decimal(this.thisMonth().revenue).minus(last.revenue);
    const month = periodName(last.period).replace(/ \d+$/, '');
    if (change.eq(ZERO)) return `the same as ${month}’s`;

    return `${formatAmount(change.abs().toFixed(2))} ${change.gt(ZERO) ? 'above' : 'below'} ${month}’s`;
  });

  protected readonly movers = computed(() =>
    this.review().movers.slice(0, this.unfolded() ? undefined : MOVERS_AT_FIRST),
  );
}
