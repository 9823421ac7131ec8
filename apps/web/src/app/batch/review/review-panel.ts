import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
  untracked,
  viewChild,
} from '@angular/core';
import { FormControl, ReactiveFormsModule } from '@angular/forms';
import { type BatchDetail, type Decision, isWorkedOut } from '@preprocessor/contracts';
import { Api } from '../../core/api';
import { AcceptWarnings } from '../../inbox/accept-warnings';
import { Dialogs } from '../../shared/dialogs/dialogs';
import { Field } from '../../shared/forms/field';
import { FormError } from '../../shared/forms/form-error';
import { Submission } from '../../shared/forms/submission';
import { Disputing } from '../disputes/disputing';
import { OpenBatch } from '../open-batch';
import { ApprovalSteps } from './approval-steps';
import { NextTask } from './next-task';
import { ReviewChecklist } from './review-checklist';

const REFUSALS = {
  return: {
    outcome: 'returned',
    heading: 'Return for keying',
    message: 'The batch goes back to its keyer, who sees your comment.',
    action: 'Return batch',
  },
  reject: {
    outcome: 'rejected',
    heading: 'Reject this batch?',
    message: 'This ends the batch, and nothing is posted.',
    action: 'Reject batch',
    danger: true,
  },
};

@Component({
  selector: 'pp-review-panel',
  imports: [AcceptWarnings, ApprovalSteps, Field, FormError, ReactiveFormsModule, ReviewChecklist],
  templateUrl: './review-panel.html',
  styles: '.card-body { gap: 12px }',
  host: { class: 'card', role: 'region', 'aria-label': 'Review' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ReviewPanel {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly next = inject(NextTask);
  private readonly open = inject(OpenBatch);
  private readonly acceptance = viewChild(AcceptWarnings);

  readonly batch = input.required<BatchDetail>();

  /** The page updates itself, so approval names the revision that was looked at, not the latest. */
  protected readonly seen = linkedSignal(() => untracked(this.batch).revision);
  protected readonly moved = computed(() => this.batch().revision !== this.seen());

  /** A batch with no input of its own has no keyer to go back to. */
  protected readonly returnable = computed(
    () => !this.batch().reverses && !isWorkedOut(this.batch().input),
  );

  protected readonly disputing = inject(Disputing);
  protected readonly comment = new FormControl('', { nonNullable: true });
  protected readonly submission = new Submission();

  protected async approve(click: MouseEvent): Promise<void> {
    // The second half of a double click could land on the next task's button.
    if (click.detail > 1) return;

    const acknowledgeWarnings = this.acceptance()?.confirm();
    if (acknowledgeWarnings === false) return;

    const batch = this.batch();
    const comment = this.comment.value.trim() || undefined;
    const decision: Decision = { revision: this.seen(), comment, acknowledgeWarnings };
    const approved = await this.submission.run(() => this.decide('approve', decision), {
      onStale: this.open.reload,
    });

    if (approved) await this.next.openAfter('approved', batch);
  }

  protected async refuse(how: keyof typeof REFUSALS): Promise<void> {
    const batch = this.batch();
    const { outcome, ...request } = REFUSALS[how];
    const advice =
      how === 'reject' && this.returnable() ? ' To have it mended, return it instead.' : '';
    const refused = await this.dialogs.askReason({
      ...request,
      message: request.message + advice,
      label: 'Comment',
      initial: this.comment.value,
      run: (comment) => this.decide(how, { revision: this.batch().revision, comment }),
      onStale: this.open.reload,
    });

    if (refused) await this.next.openAfter(outcome, batch);
  }

  private decide(how: 'approve' | keyof typeof REFUSALS, decision: Decision): Promise<void> {
    const task = this.batch().task?.id ?? '';
    return this.open.write(() =>
      this.api.call(`POST /tasks/:id/${how}`, { params: { id: task }, body: decision }),
    );
  }
}
