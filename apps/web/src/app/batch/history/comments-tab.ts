import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { FormControl, ReactiveFormsModule } from '@angular/forms';
import { Api } from '../../core/api';
import { EventList } from '../../shared/display/event-list';
import { Field } from '../../shared/forms/field';
import { FormError } from '../../shared/forms/form-error';
import { Submission } from '../../shared/forms/submission';
import { required } from '../../shared/forms/validators';
import { OpenBatch } from '../open-batch';
import { BatchHistory } from './batch-history';

@Component({
  selector: 'pp-comments-tab',
  imports: [EventList, Field, FormError, ReactiveFormsModule],
  templateUrl: './comments-tab.html',
  host: { class: 'card-body stack' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class CommentsTab {
  private readonly api = inject(Api);
  private readonly open = inject(OpenBatch);

  protected readonly comments = inject(BatchHistory).comments;
  protected readonly comment = new FormControl('', { nonNullable: true, validators: required });
  protected readonly submission = new Submission();

  protected async send(): Promise<void> {
    const comment = this.comment.value;
    const action = () =>
      this.open.write(() =>
        this.api.call('POST /batches/:id/comments', {
          params: { id: this.open.id() },
          body: { comment },
        }),
      );

    if (await this.submission.run(action, { form: this.comment })) this.comment.reset();
  }
}
