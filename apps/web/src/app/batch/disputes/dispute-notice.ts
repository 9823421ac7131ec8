import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Amount } from '../../shared/display/amount';
import { Disputing } from './disputing';

/** Says what a batch of the kind `dispute` does. */
@Component({
  selector: 'pp-dispute-notice',
  imports: [Amount, RouterLink],
  templateUrl: './dispute-notice.html',
  host: { class: 'contents' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class DisputeNotice {
  protected readonly disputing = inject(Disputing);
}
