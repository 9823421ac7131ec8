import { DIALOG_DATA, DialogRef } from '@angular/cdk/dialog';
import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { FormControl, FormGroup, ReactiveFormsModule } from '@angular/forms';
import { dateSchema, type Service } from '@preprocessor/contracts';
import { Api } from '../../core/api';
import type { Loaded } from '../../core/loaded';
import { Notices } from '../../core/notices';
import { SignIn } from '../../core/sign-in';
import { watched } from '../../shared/controls/form-values';
import { DialogFrame } from '../../shared/dialogs/dialog-frame';
import { DayPipe } from '../../shared/display/pipes';
import { AllocationsEditor } from '../../shared/forms/allocations-editor';
import { Field } from '../../shared/forms/field';
import { firstShare } from '../../shared/forms/first-share';
import { DateInput } from '../../shared/forms/parsed-input';
import { Submission } from '../../shared/forms/submission';
import { required } from '../../shared/forms/validators';
import { describeMove } from './describe-move';

export interface MoveRequest {
  /** It is given the service as moved. */
  service: Loaded<Service>;
  /** The months in which it has revenue posted. */
  posted: string[];
}

/** Gives a service to other customers from a day, and says first what that will do. */
@Component({
  selector: 'pp-move-dialog',
  imports: [AllocationsEditor, DateInput, DayPipe, DialogFrame, Field, ReactiveFormsModule],
  templateUrl: './move-dialog.html',
  styles: '.day { width: 240px }',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class MoveDialog {
  private readonly api = inject(Api);
  private readonly dialog = inject(DialogRef);
  private readonly notices = inject(Notices);
  private readonly request = inject<MoveRequest>(DIALOG_DATA);

  protected readonly service = this.request.service.value;
  protected readonly thisMonth = inject(SignIn).currentPeriod();
  protected readonly submission = new Submission();
  protected readonly form = new FormGroup({
    on: new FormControl<string | null>(null, required),
    to: new FormControl([firstShare(this.thisMonth)], { nonNullable: true, validators: required }),
  });

  private readonly typed = watched(() => this.form);

  protected readonly effects = computed(() => {
    const [service, on] = [this.service(), dateSchema.safeParse(this.typed().on).data];
    return service && on && on >= service.activeFrom
      ? describeMove(service, on, this.request.posted)
      : [];
  });

  protected async move({ id, revision, identifier }: Service): Promise<void> {
    const { service } = this.request;
    const { on, to: shares } = this.form.getRawValue();
    const to = shares.map(({ customer, costCentre, percent }) => ({
      customer,
      costCentre,
      percent,
    }));

    const action = async () => {
      service.set(
        await this.api.call('POST /services/:id/move', {
          params: { id },
          body: { revision, on, to },
        }),
      );
      this.notices.done(`Moved ${identifier}.`);
      this.dialog.close();
    };

    await this.submission.run(action, { form: this.form, onStale: () => service.reload() });
  }
}
