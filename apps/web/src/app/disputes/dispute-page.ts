import { ChangeDetectionStrategy, Component, computed, effect, inject, input } from '@angular/core';
import { Router, RouterLink } from '@angular/router';
import type { Concession, DisputeDetail } from '@preprocessor/contracts';
import { onBatchChange } from '../core/live-updates';
import { Loaded } from '../core/loaded';
import { PageTitle } from '../core/page-title';
import { request } from '../core/request';
import { SignIn } from '../core/sign-in';
import { Dialogs } from '../shared/dialogs/dialogs';
import { Amount } from '../shared/display/amount';
import { LoadState } from '../shared/display/load-state';
import { ClaimLinks } from './claim-links';
import { ConcedeDialog, type Conceding } from './concede-dialog';
import { DisputeFacts } from './dispute-facts';
import { DisputeHistory } from './dispute-history';
import { DisputeStatusBadge } from './dispute-status';
import { FollowUpDialog } from './follow-up-dialog';
import { SettlementList } from './settlement-list';

@Component({
  selector: 'pp-dispute-page',
  imports: [
    Amount,
    ClaimLinks,
    DisputeFacts,
    DisputeHistory,
    DisputeStatusBadge,
    LoadState,
    RouterLink,
    SettlementList,
  ],
  templateUrl: './dispute-page.html',
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class DisputePage {
  private readonly dialogs = inject(Dialogs);
  private readonly router = inject(Router);
  private readonly signIn = inject(SignIn);

  readonly id = input.required<string>();

  protected readonly loaded = new Loaded(() =>
    request('GET /disputes/:id', { params: { id: this.id() } }),
  );
  protected readonly mayChange = computed(() => this.signIn.hasRole('keyer', 'supervisor'));
  protected readonly mayConcede = computed(
    () => this.signIn.hasRole('supervisor') && this.loaded.value()?.status === 'open',
  );

  constructor() {
    const title = inject(PageTitle);
    effect(() => title.set(`Dispute ${this.loaded.value()?.number ?? ''}`));
    onBatchChange(() => void this.loaded.reload());
  }

  protected async followUp(dispute: DisputeDetail): Promise<void> {
    const changed = await this.dialogs.open<DisputeDetail>(FollowUpDialog, dispute);
    if (changed) this.loaded.set(changed);
  }

  protected async concede(dispute: DisputeDetail, outcome: Concession['outcome']): Promise<void> {
    const conceding: Conceding = { dispute, outcome };
    const batchId = await this.dialogs.open<string>(ConcedeDialog, conceding);
    if (batchId) await this.router.navigate(['/batches', batchId]);
  }
}
