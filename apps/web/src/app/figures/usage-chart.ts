import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { periodName } from '@preprocessor/pricing';
import { chartScale, TICK } from '../shared/display/chart-scale';

/** A picture of the quantities in the table beside it. */
@Component({
  selector: 'pp-usage-chart',
  templateUrl: './usage-chart.html',
  styleUrl: '../shared/display/month-chart.css',
  styles: '.bar { --colour: var(--info); left: 50%; translate: -50% }',
  host: { 'aria-hidden': 'true' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class UsageChart {
  readonly months = input.required<{ period: string; quantity: string | null }[]>();

  protected readonly plot = computed(() => {
    const { ticks, place } = chartScale(
      this.months().map(({ quantity }) => Number(quantity)),
      3,
    );

    return {
      ticks: ticks.map((tick) => ({ label: TICK.format(tick), bottom: place(tick) })),
      bars: this.months().map(({ period, quantity }) => {
        const [zero, end] = [place(0), place(Number(quantity))];
        return {
          label: periodName(period).slice(0, 3),
          bottom: Math.min(zero, end),
          height: Math.abs(end - zero),
        };
      }),
    };
  });
}
