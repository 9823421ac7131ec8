import { DIALOG_DATA, DialogRef } from '@angular/cdk/dialog';
import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { FormArray, FormControl, FormGroup, ReactiveFormsModule } from '@angular/forms';
import { Router } from '@angular/router';
import { money, sum } from '@preprocessor/pricing';
import { Api } from '../../core/api';
import { SignIn } from '../../core/sign-in';
import { DialogFrame } from '../../shared/dialogs/dialog-frame';
import { Amount } from '../../shared/display/amount';
import { CountPipe } from '../../shared/display/pipes';
import { Field } from '../../shared/forms/field';
import { AmountInput } from '../../shared/forms/parsed-input';
import { Submission } from '../../shared/forms/submission';
import { required } from '../../shared/forms/validators';
import { OpenBatch } from '../open-batch';
import type { Subject } from './subjects';

const MOST_LISTED = 6;

export interface DisputeQuestion {
  subjects: Subject[];
  /** Others that can be disputed along with them. */
  alike?: Subject[];
  reason?: string;
}

/** Disputes all or part of one thing, or all of several. */
@Component({
  selector: 'pp-dispute-dialog',
  imports: [Amount, AmountInput, CountPipe, DialogFrame, Field, ReactiveFormsModule],
  templateUrl: './dispute-dialog.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class DisputeDialog {
  private readonly api = inject(Api);
  private readonly dialog = inject(DialogRef);
  private readonly open = inject(OpenBatch);
  private readonly router = inject(Router);

  protected readonly signIn = inject(SignIn);
  protected readonly question = inject<DisputeQuestion>(DIALOG_DATA);
  protected readonly posted = computed(() => this.open.loaded.value()?.status === 'finalised');
  protected readonly subjects = signal(this.question.subjects);
  protected readonly listed = computed(() => this.subjects().slice(0, MOST_LISTED));
  protected readonly total = computed(() =>
    money(sum(this.subjects().flatMap(({ amount }) => amount ?? []))),
  );

  protected readonly submission = new Submission();
  protected readonly part = new FormControl<string | null>({
    value: null,
    disabled: this.subjects().length > 1,
  });

  /** Shaped like the request, so that a refusal of the amount lands beside its box. */
  protected readonly form = new FormGroup({
    items: new FormArray([new FormGroup({ amount: this.part })]),
    reason: new FormControl(this.question.reason ?? '', {
      nonNullable: true,
      validators: required,
    }),
  });

  protected includeAlike(included: boolean): void {
    const { subjects, alike = [] } = this.question;
    this.subjects.set(included ? [...subjects, ...alike] : subjects);

    if (included) this.part.disable();
    else this.part.enable();
  }

  protected async save(): Promise<void> {
    const options = { form: this.form, onStale: this.open.reload };
    if (await this.submission.run(() => this.send(), options)) this.dialog.close();
  }

  private async send(): Promise<void> {
    const part = this.part.enabled ? this.part.value : null;
    const items = this.subjects().map(({ target }) => ({
      ...target,
      amount: part ?? target.amount,
    }));
    const reason = this.form.controls.reason.value;
    let openedBy = this.open.id();

    await this.open.write(async ({ id, revision }) => {
      const raised = await this.api.call('POST /batches/:id/disputes/several', {
        params: { id },
        body: { revision, items, reason },
      });
      openedBy = raised.items[0]?.openedBy.id ?? id;
      return this.api.call('GET /batches/:id', { params: { id } });
    });

    if (openedBy !== this.open.id()) await this.router.navigate(['/batches', openedBy]);
  }
}
