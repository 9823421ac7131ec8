import { ChangeDetectionStrategy, Component, computed, input, signal } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { Figures, LedgerFilter } from '@preprocessor/contracts';
import { Amount } from '../shared/display/amount';
import { MonthChart } from '../shared/display/month-chart';
import { PeriodPipe, UsagePipe } from '../shared/display/pipes';
import { RowKeys } from '../shared/lists/row-keys';
import { UsageChart } from './usage-chart';

@Component({
  selector: 'pp-month-by-month',
  imports: [Amount, MonthChart, PeriodPipe, RouterLink, RowKeys, UsageChart, UsagePipe],
  templateUrl: './month-by-month.html',
  styles:
    ':host { --aside-width: calc(50% - 8px); --chart-height: 126px } td, th { padding-block: 6px } select { width: 200px }',
  host: { class: 'with-aside' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class MonthByMonth {
  readonly figures = input.required<Figures>();
  readonly entries = input.required<LedgerFilter>();

  protected readonly chosen = signal('');

  protected readonly measures = computed(() =>
    this.figures().usage.map((each) => ({ ...each, name: `${each.chargeType}, in ${each.unit}` })),
  );

  /** One measure is shown at a time, so that units are never mixed. */
  protected readonly usage = computed(
    () => this.measures().find(({ name }) => name === this.chosen()) ?? this.measures().at(0),
  );

  protected readonly months = computed(() =>
    this.figures().months.map((month, index) => ({
      ...month,
      quantity: this.usage()?.quantities[index] ?? null,
    })),
  );

  protected readonly newestFirst = computed(() => [...this.months()].reverse());

  protected entriesIn(period: string): LedgerFilter {
    return { ...this.entries(), from: period, to: period };
  }
}
