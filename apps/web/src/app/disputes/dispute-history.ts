import { ChangeDetectionStrategy, Component, computed, inject, input, output } from '@angular/core';
import { FormControl, ReactiveFormsModule } from '@angular/forms';
import type { DisputeDetail } from '@preprocessor/contracts';
import { Api } from '../core/api';
import { request } from '../core/request';
import { HistoryTimeline } from '../shared/display/history-timeline';
import { Field } from '../shared/forms/field';
import { FormError } from '../shared/forms/form-error';
import { Submission } from '../shared/forms/submission';
import { required } from '../shared/forms/validators';

@Component({
  selector: 'pp-dispute-history',
  imports: [Field, FormError, HistoryTimeline, ReactiveFormsModule],
  templateUrl: './dispute-history.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class DisputeHistory {
  private readonly api = inject(Api);

  readonly dispute = input.required<DisputeDetail>();
  readonly commented = output<DisputeDetail>();

  protected readonly history = computed(() =>
    request('GET /disputes/:id/history', { params: { id: this.dispute().id } }),
  );
  protected readonly comment = new FormControl('', { nonNullable: true, validators: required });
  protected readonly submission = new Submission();

  protected async send(): Promise<void> {
    const parts = { params: { id: this.dispute().id }, body: { comment: this.comment.value } };
    const action = async () =>
      this.commented.emit(await this.api.call('POST /disputes/:id/comments', parts));

    if (await this.submission.run(action, { form: this.comment })) this.comment.reset();
  }
}
