import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
  signal,
  untracked,
} from '@angular/core';
import { FormControl, ReactiveFormsModule } from '@angular/forms';
import type { BatchDetail, Decision } from '@preprocessor/contracts';
import { Api } from '../../core/api';
import { Dialogs } from '../../shared/dialogs/dialogs';
import { CountPipe } from '../../shared/display/pipes';
import { Field } from '../../shared/forms/field';
import { FormError } from '../../shared/forms/form-error';
import { Submission } from '../../shared/forms/submission';
import { OpenBatch } from '../open-batch';
import { ReviewChecklist } from './review-checklist';

const REFUSALS = {
  return: {
    heading: 'Return for keying',
    message: 'The batch goes back to its keyer, who sees your comment.',
    action: 'Return batch',
  },
  reject: {
    heading: 'Reject this batch?',
    message: 'This ends the batch, and nothing is posted. To have it mended, return it instead.',
    action: 'Reject batch',
    danger: true,
  },
};

@Component({
  selector: 'pp-review-panel',
  imports: [CountPipe, Field, FormError, ReactiveFormsModule, ReviewChecklist],
  templateUrl: './review-panel.html',
  host: { class: 'card', role: 'region', 'aria-label': 'Review' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ReviewPanel {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly open = inject(OpenBatch);

  readonly batch = input.required<BatchDetail>();

  /** The page updates itself, so approval names the revision that was looked at, not the latest. */
  protected readonly seen = linkedSignal(() => untracked(this.batch).revision);
  protected readonly moved = computed(() => this.batch().revision !== this.seen());

  protected readonly acknowledged = linkedSignal({ source: this.seen, computation: () => false });
  protected readonly reminded = signal(false);
  protected readonly comment = new FormControl('', { nonNullable: true });
  protected readonly submission = new Submission();

  protected async approve(): Promise<void> {
    const acknowledgeWarnings = this.acknowledged();
    if (this.batch().warnings > 0 && !acknowledgeWarnings) {
      this.reminded.set(true);
      return;
    }

    const comment = this.comment.value.trim() || undefined;
    const decision = { revision: this.seen(), comment, acknowledgeWarnings };
    await this.submission.run(() => this.decide('approve', decision), {
      onStale: this.open.reload,
    });
  }

  protected async refuse(how: keyof typeof REFUSALS): Promise<void> {
    await this.dialogs.askReason({
      ...REFUSALS[how],
      label: 'Comment',
      initial: this.comment.value,
      run: (comment) => this.decide(how, { revision: this.batch().revision, comment }),
      onStale: this.open.reload,
    });
  }

  private decide(how: string, decision: Decision): Promise<void> {
    const task = this.batch().task?.id ?? '';
    return this.open.write(() => this.api.post(`/tasks/${task}/${how}`, decision));
  }
}
