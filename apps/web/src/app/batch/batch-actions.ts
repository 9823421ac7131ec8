import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { Router } from '@angular/router';
import { type BatchDetail, isOpen, isWorkedOut } from '@preprocessor/contracts';
import { Api } from '../core/api';
import { SignIn } from '../core/sign-in';
import { ReassignDialog } from '../inbox/reassign-dialog';
import { Dialogs } from '../shared/dialogs/dialogs';
import { isUnsubmitted, OpenBatch } from './open-batch';

/** Reassign, move on, cancel, retry and reverse, each with a reason. */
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
    const { status, task, createdBy, reverses, reversedBy, reversalInReview } = this.batch();
    const corrected = this.batch().correctedBy.length > 0;
    const supervisor = this.signIn.hasRole('supervisor');
    const withKeyer = createdBy?.id === this.signIn.user()?.id && isUnsubmitted(this.batch());

    return {
      reassign: supervisor && task !== null,
      moveOn: supervisor && isOpen(status),
      cancel: supervisor ? isOpen(status) : withKeyer && this.signIn.hasRole('keyer'),
      retry: supervisor && status === 'needs-attention',
      reverse:
        supervisor &&
        status === 'finalised' &&
        !reverses &&
        !reversedBy &&
        !reversalInReview &&
        !corrected,
    };
  });

  protected async reassign(): Promise<void> {
    const batch = this.batch();
    await this.dialogs.open(ReassignDialog, { ...batch.task, batch });
    await this.open.reload();
  }

  protected moveOn(): Promise<void> {
    return this.open.postWithReason('POST /batches/:id/move-on', {
      heading: `Move batch ${this.batch().number} on?`,
      message:
        'It will post in the next open period, so that this one can close without it. Its prices stay those of its own period. It cannot be moved back.',
      action: 'Move on',
    });
  }

  protected cancel(): Promise<void> {
    return this.open.postWithReason('POST /batches/:id/cancel', {
      heading: `Cancel batch ${this.batch().number}?`,
      message: isWorkedOut(this.batch().input)
        ? 'Nothing will be posted, and the month stays as it was billed.'
        : 'Nothing will be posted, and its files and invoice number can be used again.',
      action: 'Cancel batch',
      dismiss: 'Keep batch',
      danger: true,
    });
  }

  protected retry(): Promise<void> {
    return this.open.postWithReason('POST /batches/:id/retry', {
      heading: `Retry batch ${this.batch().number}?`,
      message: 'The step that failed will run again. Say what has changed since.',
      action: 'Retry',
    });
  }

  protected async reverse(): Promise<void> {
    const after = isWorkedOut(this.batch().input)
      ? 'The month is then as it was before this batch.'
      : 'You will be offered a replacement, filled in from this one.';

    await this.dialogs.askReason({
      heading: `Reverse batch ${this.batch().number}?`,
      message: `This starts a new batch that posts the exact negatives of this one. Someone else must approve it before the ledger changes. ${after}`,
      action: 'Start reversal',
      danger: true,
      run: async (reason) => {
        const { id } = await this.api.call('POST /batches/:id/reverse', {
          params: { id: this.open.id() },
          body: { reason },
        });
        await this.router.navigate(['/batches', id]);
      },
    });
  }
}
