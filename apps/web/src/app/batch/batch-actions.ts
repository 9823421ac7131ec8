import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { Router } from '@angular/router';
import { type BatchDetail, isOpen } from '@preprocessor/contracts';
import { Api } from '../core/api';
import { SignIn } from '../core/sign-in';
import { Dialogs } from '../shared/dialogs/dialogs';
import { isUnsubmitted, OpenBatch } from './open-batch';

/** Cancel, retry and reverse, each with a reason. */
@Component({
  selector: 'pp-batch-actions',
  templateUrl: './batch-actions.html',
  host: { class: 'contents' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class BatchActions {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly open = inject(OpenBatch);
  private readonly router = inject(Router);
  private readonly signIn = inject(SignIn);

  readonly batch = input.required<BatchDetail>();

  protected readonly allowed = computed(() => {
    const { status, createdBy, reverses, reversedBy, reversalInReview } = this.batch();
    const supervisor = this.signIn.hasRole('supervisor');
    const withKeyer = createdBy?.id === this.signIn.user()?.id && isUnsubmitted(this.batch());

    return {
      cancel: supervisor ? isOpen(status) : withKeyer && this.signIn.hasRole('keyer'),
      retry: supervisor && status === 'needs-attention',
      reverse:
        supervisor && status === 'finalised' && !reverses && !reversedBy && !reversalInReview,
    };
  });

  protected cancel(): Promise<void> {
    return this.open.postWithReason('/cancel', {
      heading: `Cancel batch ${this.batch().number}?`,
      message: 'Nothing will be posted, and its files and invoice number can be used again.',
      action: 'Cancel batch',
      dismiss: 'Keep batch',
      danger: true,
    });
  }

  protected retry(): Promise<void> {
    return this.open.postWithReason('/retry', {
      heading: `Retry batch ${this.batch().number}?`,
      message: 'The step that failed will run again. Say what has changed since.',
      action: 'Retry',
    });
  }

  protected async reverse(): Promise<void> {
    await this.dialogs.askReason({
      heading: `Reverse batch ${this.batch().number}?`,
      message:
        'This starts a new batch that posts the exact negatives of this one. Someone else must approve it before the ledger changes.',
      action: 'Start reversal',
      danger: true,
      run: async (reason) => {
        const { id } = await this.api.post<BatchDetail>(`${this.open.path()}/reverse`, { reason });
        await this.router.navigate(['/batches', id]);
      },
    });
  }
}
