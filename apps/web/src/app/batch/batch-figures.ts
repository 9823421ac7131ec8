import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { type BatchDetail, isOpen } from '@preprocessor/contracts';
import { decimal } from '@preprocessor/pricing';
import { Amount } from '../shared/display/amount';
import { isNil } from '../shared/display/figures';
import { CountPipe } from '../shared/display/pipes';
import { TaxNamePipe } from '../shared/display/tax-name';

@Component({
  selector: 'pp-batch-figures',
  imports: [Amount, CountPipe, TaxNamePipe],
  templateUrl: './batch-figures.html',
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class BatchFigures {
  readonly batch = input.required<BatchDetail>();

  protected readonly isNil = isNil;
  protected readonly preliminary = computed(() => isOpen(this.batch().status));

  protected readonly marginPercent = computed(() => {
    const { errors, totals } = this.batch();
    if (errors > 0 || isNil(totals.revenue)) return null;

    return decimal(totals.margin).times('100').div(totals.revenue).toFixed(1);
  });
}
