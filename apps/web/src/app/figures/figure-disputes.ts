import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { Dispute } from '@preprocessor/contracts';
import { DisputeStatusBadge } from '../disputes/dispute-status';
import { Amount } from '../shared/display/amount';
import { PeriodPipe } from '../shared/display/pipes';

@Component({
  selector: 'pp-figure-disputes',
  imports: [Amount, DisputeStatusBadge, PeriodPipe, RouterLink],
  templateUrl: './figure-disputes.html',
  host: { class: 'card' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class FigureDisputes {
  readonly disputes = input.required<Dispute[]>();
}
