import { ChangeDetectionStrategy, Component, computed, inject, input, signal } from '@angular/core';
import { RouterLink } from '@angular/router';
import { DISPUTE_STATUS_LABELS } from '../../disputes/dispute-status';
import { Amount } from '../../shared/display/amount';
import { OUTCOME_LABELS } from '../../shared/display/labels';
import { LoadState } from '../../shared/display/load-state';
import { OpenBatch } from '../open-batch';
import { Disputing } from './disputing';
import { chargeName } from './subjects';

const SHOWN_AT_FIRST = 8;

/** What the batch disputes, credits or concedes. */
@Component({
  selector: 'pp-dispute-list',
  imports: [Amount, LoadState, RouterLink],
  templateUrl: './dispute-list.html',
  host: { class: 'contents' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class DisputeList {
  /** Narrows it to the disputes of one charge. */
  readonly charge = input<string>();

  protected readonly open = inject(OpenBatch);
  protected readonly disputing = inject(Disputing);
  protected readonly nameOf = chargeName;
  protected readonly outcomes = OUTCOME_LABELS;
  protected readonly statuses = DISPUTE_STATUS_LABELS;
  protected readonly limit = signal(SHOWN_AT_FIRST);

  protected readonly disputes = computed(() =>
    this.disputing.disputes().filter(({ charge }) => !this.charge() || charge === this.charge()),
  );
  protected readonly settlements = computed(() =>
    this.charge() ? [] : this.disputing.settlements(),
  );
}
