import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { type Batch, isManual } from '@preprocessor/contracts';
import { CountPipe } from './pipes';

@Component({
  selector: 'pp-problem-counts',
  imports: [CountPipe],
  templateUrl: './problem-counts.html',
  styles: ':host { display: inline-flex; flex-wrap: wrap; gap: 4px }',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ProblemCounts {
  readonly of = input.required<Batch>();

  /** A blank form's only errors are that it is blank. */
  protected readonly unkeyed = computed(() => {
    const { input, status, invoice, totals } = this.of();
    return isManual(input) && status === 'keying' && !invoice && totals.lines === 0;
  });
}
