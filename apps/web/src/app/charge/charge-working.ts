import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { ChargeDetail } from '@preprocessor/contracts';
import { Amount } from '../shared/display/amount';
import { QuantityPipe } from '../shared/display/pipes';

@Component({
  selector: 'pp-charge-working',
  imports: [Amount, QuantityPipe],
  templateUrl: './charge-working.html',
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ChargeWorking {
  readonly charge = input.required<ChargeDetail>();
}
