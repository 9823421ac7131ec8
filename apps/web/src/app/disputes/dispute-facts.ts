import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { Dispute } from '@preprocessor/contracts';
import { CountPipe, DayPipe, InstantPipe, PeriodPipe } from '../shared/display/pipes';

@Component({
  selector: 'pp-dispute-facts',
  imports: [CountPipe, DayPipe, InstantPipe, PeriodPipe, RouterLink],
  templateUrl: './dispute-facts.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class DisputeFacts {
  readonly dispute = input.required<Dispute>();
}
