import { ChangeDetectionStrategy, Component, computed, inject, input, signal } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { DisputeStatus, Settlement } from '@preprocessor/contracts';
import { Amount } from '../../shared/display/amount';
import { LoadState } from '../../shared/display/load-state';
import { OpenBatch } from '../open-batch';
import { Disputing } from './disputing';
import { chargeName } from './subjects';

const SHOWN_AT_FIRST = 8;

const STATUSES: Record<DisputeStatus, string> = {
  pending: 'Not yet posted',
  open: 'Open',
  settled: 'Settled',
  void: 'Void',
};

const OUTCOMES: Record<Settlement['outcome'], string> = {
  credit: 'Credited',
  charge: 'Charged to the customer',
  'write-off': 'Written off',
};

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
  protected readonly outcomes = OUTCOMES;
  protected readonly statuses = STATUSES;
  protected readonly limit = signal(SHOWN_AT_FIRST);

  protected readonly disputes = computed(() =>
    this.disputing.disputes().filter(({ charge }) => !this.charge() || charge === this.charge()),
  );
  protected readonly settlements = computed(() =>
    this.charge() ? [] : this.disputing.settlements(),
  );
}
