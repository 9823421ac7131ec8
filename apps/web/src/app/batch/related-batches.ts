import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { Router, RouterLink } from '@angular/router';
import { type BatchDetail, isAutomatic, isWorkedOut } from '@preprocessor/contracts';
import { Api } from '../core/api';
import { onBatchChange } from '../core/live-updates';
import { Loaded, reloadOn } from '../core/loaded';
import { request } from '../core/request';
import { SignIn } from '../core/sign-in';
import { FormError } from '../shared/forms/form-error';
import { Submission } from '../shared/forms/submission';

/** An automatic input has one live batch a month, so it must wait for its reversal to post. */
function isUndone({ status, input, reversedBy, reversalInReview }: BatchDetail): boolean {
  if (status === 'rejected' || status === 'cancelled' || reversedBy) return true;
  return reversalInReview !== null && !isAutomatic(input);
}

/** Links a batch to its reversal and its replacement, and offers the replacement. */
@Component({
  selector: 'pp-related-batches',
  imports: [FormError, RouterLink],
  templateUrl: './related-batches.html',
  host: { class: 'contents' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class RelatedBatches {
  private readonly api = inject(Api);
  private readonly router = inject(Router);
  private readonly mayStart = inject(SignIn).hasRole('keyer', 'supervisor');

  readonly batch = input.required<BatchDetail>();

  private readonly reversedId = computed(() => this.batch().reverses?.id ?? '');
  private readonly reversed = new Loaded(() =>
    this.reversedId() ? request('GET /batches/:id', { params: { id: this.reversedId() } }) : null,
  );

  /** What a replacement would be filled in from. For a reversal, that is the batch it reverses. */
  protected readonly original = computed(() =>
    this.reversedId() ? this.reversed.value() : this.batch(),
  );

  protected readonly replaceable = computed(() => {
    const original = this.original();
    if (!original || isWorkedOut(original.input)) return null;

    return this.mayStart && !original.replacedBy && isUndone(original) ? original : null;
  });

  protected readonly submission = new Submission();

  constructor() {
    reloadOn(this.batch, this.reversed);
    onBatchChange(() => void this.reversed.reload(), this.reversedId);
  }

  protected async replace({ id }: BatchDetail): Promise<void> {
    await this.submission.run(async () => {
      const replacement = await this.api.call('POST /batches/:id/replace', { params: { id } });
      await this.router.navigate(['/batches', replacement.id]);
    });
  }
}
