import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { ChargeDetail } from '@preprocessor/contracts';
import { OpenBatch } from '../batch/open-batch';
import { Amount } from '../shared/display/amount';
import { formatPercent } from '../shared/display/figures';
import { DayPipe } from '../shared/display/pipes';
import { TaxNamePipe } from '../shared/display/tax-name';

@Component({
  selector: 'pp-charge-split',
  imports: [Amount, DayPipe, RouterLink, TaxNamePipe],
  templateUrl: './charge-split.html',
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ChargeSplit {
  readonly charge = input.required<ChargeDetail>();

  protected readonly open = inject(OpenBatch);
  protected readonly formatPercent = formatPercent;
  protected readonly moved = computed(() => this.charge().shares.some(({ days }) => days));
}
