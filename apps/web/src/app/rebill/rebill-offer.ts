import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  computed,
  type ElementRef,
  inject,
  input,
  viewChild,
} from '@angular/core';
import { RouterLink } from '@angular/router';
import type { Service } from '@preprocessor/contracts';
import { Loaded, reloadOn } from '../core/loaded';
import { request } from '../core/request';
import { SignIn } from '../core/sign-in';
import { Dialogs } from '../shared/dialogs/dialogs';
import { FieldChanges } from '../shared/display/field-changes';
import { LoadState } from '../shared/display/load-state';
import { PeriodPipe } from '../shared/display/pipes';
import { RebillDialog, type RebillRequest } from './rebill-dialog';

/** Offers a re-bill of each month that a service was posted for on other terms than it now has. */
@Component({
  selector: 'pp-rebill-offer',
  imports: [FieldChanges, LoadState, PeriodPipe, RouterLink],
  templateUrl: './rebill-offer.html',
  host: { class: 'contents' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class RebillOffer {
  private readonly dialogs = inject(Dialogs);
  private readonly offer = viewChild<ElementRef<HTMLElement>>('offer');

  readonly service = input.required<Service>();

  protected readonly mayStart = inject(SignIn).hasRole('supervisor');
  protected readonly candidates = new Loaded(() =>
    request('GET /rebills/candidates', { query: { service: this.service().id } }),
  );

  private readonly inReview = new Loaded(() =>
    this.candidates.value()?.items.length
      ? request('GET /batches', { query: { search: this.service().identifier, status: 'review' } })
      : null,
  );

  protected readonly months = computed(() => {
    const started = this.inReview
      .value()
      ?.items.filter(({ input, reverses }) => input === 'rebill' && !reverses);

    return (this.candidates.value()?.items ?? []).map((candidate) => ({
      ...candidate,
      started: started?.find(({ period }) => period === candidate.period),
    }));
  });

  protected readonly awaitsSupervisor = computed(
    () => !this.mayStart && this.months().some(({ started }) => !started),
  );

  constructor() {
    reloadOn(this.service, this.candidates);

    // The change that brings it up is often made further down the page.
    afterRenderEffect(() => this.offer()?.nativeElement.scrollIntoView({ block: 'center' }));
  }

  protected async start(period: string): Promise<void> {
    const asked: RebillRequest = { period, service: this.service().id };
    await this.dialogs.open(RebillDialog, asked, { width: '640px' });
  }
}
