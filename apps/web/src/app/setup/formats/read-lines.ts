import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { Inspection, ReadLine } from '@preprocessor/contracts';
import { Amount } from '../../shared/display/amount';
import { CountPipe, DayPipe, QuantityPipe } from '../../shared/display/pipes';
import { TaxNamePipe } from '../../shared/display/tax-name';

const SHOWN = 100;

/** A sample's first lines, or their sums for each service and charge type. */
@Component({
  selector: 'pp-read-lines',
  imports: [Amount, CountPipe, DayPipe, QuantityPipe, TaxNamePipe],
  templateUrl: './read-lines.html',
  styles: '.table { white-space: nowrap } .sub { max-width: 150px }',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ReadLines {
  readonly inspection = input.required<Inspection | undefined>();
  readonly summed = input.required<boolean>();

  protected readonly rows = computed<Partial<ReadLine>[]>(() => {
    const { totals = [], lines = [] } = this.inspection() ?? {};
    return (this.summed() ? totals : lines).slice(0, SHOWN);
  });

  protected readonly unshown = computed(() => {
    const { totals = [], lineCount = 0 } = this.inspection() ?? {};
    return (this.summed() ? totals.length : lineCount) - this.rows().length;
  });
}
