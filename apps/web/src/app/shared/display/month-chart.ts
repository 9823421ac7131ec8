import {
  booleanAttribute,
  ChangeDetectionStrategy,
  Component,
  computed,
  input,
  signal,
} from '@angular/core';
import type { MonthFigures } from '@preprocessor/contracts';
import { periodName } from '@preprocessor/pricing';
import { Amount } from './amount';
import { chartScale, TICK } from './chart-scale';
import { PeriodPipe } from './pipes';

const MEASURES = ['cost', 'revenue'] as const;

/** Cost and revenue by month. The legend has the figures of the month that is pointed at. */
@Component({
  selector: 'pp-month-chart',
  imports: [Amount, PeriodPipe],
  templateUrl: './month-chart.html',
  styleUrl: './month-chart.css',
  host: { '[class.compact]': 'compact()' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class MonthChart {
  /** The oldest first. */
  readonly months = input.required<MonthFigures[]>();

  /** The period that stands out. */
  readonly highlight = input<string | null>();

  /** Words before the month in the legend, such as `Posted in`. */
  readonly lead = input('');
  readonly compact = input(false, { transform: booleanAttribute });

  protected readonly pointed = signal<string | null>(null);
  protected readonly shown = computed(() => {
    const wanted = this.pointed() ?? this.highlight();
    return this.months().find(({ period }) => period === wanted) ?? this.months().at(-1);
  });

  private readonly scale = computed(() => {
    const values = this.months().flatMap((month) => MEASURES.map((name) => Number(month[name])));
    return chartScale(values, this.compact() ? 3 : 4);
  });

  protected readonly ticks = computed(() => {
    const { ticks, place } = this.scale();
    return ticks.map((tick) => ({ label: TICK.format(tick), bottom: place(tick) }));
  });

  protected readonly columns = computed(() => {
    const { place } = this.scale();

    return this.months().map((month) => ({
      period: month.period,
      label: periodName(month.period).slice(0, 3),
      bars: MEASURES.map((measure) => {
        const [zero, end] = [place(0), place(Number(month[measure]))];
        return { measure, bottom: Math.min(zero, end), height: Math.abs(end - zero) };
      }),
    }));
  });
}
