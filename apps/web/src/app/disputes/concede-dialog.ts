import { DIALOG_DATA, DialogRef } from '@angular/cdk/dialog';
import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { FormControl, FormGroup, ReactiveFormsModule } from '@angular/forms';
import type { Concession, DisputeDetail } from '@preprocessor/contracts';
import { decimal, money, sum } from '@preprocessor/pricing';
import { Api } from '../core/api';
import { DialogFrame } from '../shared/dialogs/dialog-frame';
import { Field } from '../shared/forms/field';
import { AmountInput } from '../shared/forms/parsed-input';
import { Submission } from '../shared/forms/submission';
import { required } from '../shared/forms/validators';

export interface Conceding {
  dispute: DisputeDetail;
  outcome: Concession['outcome'];
}

const WORDS = {
  'write-off': {
    heading: 'Write off',
    effect: 'We bear the cost, and the customer is not charged.',
  },
  charge: {
    heading: 'Charge to the customer',
    effect: 'The customer is charged what was withheld for it.',
  },
};

/** What is outstanding, less what batches that are not yet posted would settle. */
function leftToSettle({ outstanding, settlements }: DisputeDetail): string {
  const pending = settlements.filter(({ status }) => status === 'pending');
  return money(decimal(outstanding).minus(sum(pending.map(({ amount }) => amount))));
}

/** Closes with the id of the batch that it opens. */
@Component({
  selector: 'pp-concede-dialog',
  imports: [AmountInput, DialogFrame, Field, ReactiveFormsModule],
  templateUrl: './concede-dialog.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ConcedeDialog {
  private readonly api = inject(Api);
  private readonly dialog = inject<DialogRef<string>>(DialogRef);
  private readonly conceding = inject<Conceding>(DIALOG_DATA);

  protected readonly words = WORDS[this.conceding.outcome];
  protected readonly submission = new Submission();
  protected readonly form = new FormGroup({
    amount: new FormControl(leftToSettle(this.conceding.dispute), required),
    reason: new FormControl('', required),
  });

  protected async send(): Promise<void> {
    const { dispute, outcome } = this.conceding;
    const parts = { params: { id: dispute.id }, body: { outcome, ...this.form.getRawValue() } };
    const action = async () =>
      this.dialog.close((await this.api.call('POST /disputes/:id/concede', parts)).id);

    await this.submission.run(action, { form: this.form });
  }
}
