import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { Batch } from '@preprocessor/contracts';
import { CountPipe } from './pipes';

@Component({
  selector: 'pp-problem-counts',
  imports: [CountPipe],
  template: `
    @if (of().errors) {
      <span class="badge danger">{{ of().errors | count: 'error' }}</span>
    }
    @if (of().warnings) {
      <span class="badge warning">{{ of().warnings | count: 'warning' }}</span>
    }
  `,
  styles: ':host { display: inline-flex; flex-wrap: wrap; gap: 4px }',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ProblemCounts {
  readonly of = input.required<Pick<Batch, 'errors' | 'warnings'>>();
}
