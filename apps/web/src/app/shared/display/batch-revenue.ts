import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { type Batch, isOpen } from '@preprocessor/contracts';
import { Amount } from './amount';

/** A batch's revenue in a list, marked as preliminary until the batch ends. */
@Component({
  selector: 'pp-batch-revenue',
  imports: [Amount],
  templateUrl: './batch-revenue.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class BatchRevenue {
  readonly batch = input.required<Batch>();

  protected readonly preliminary = computed(() => isOpen(this.batch().status));
}
