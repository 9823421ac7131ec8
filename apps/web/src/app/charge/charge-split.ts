import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import type { ChargeDetail } from '@preprocessor/contracts';
import { OpenBatch } from '../batch/open-batch';
import { Amount } from '../shared/display/amount';
import { QuantityPipe } from '../shared/display/pipes';

@Component({
  selector: 'pp-charge-split',
  imports: [Amount, QuantityPipe],
  templateUrl: './charge-split.html',
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ChargeSplit {
  readonly charge = input.required<ChargeDetail>();

  protected readonly open = inject(OpenBatch);
}
