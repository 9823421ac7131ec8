import { DIALOG_DATA, DialogRef } from '@angular/cdk/dialog';
import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { FormControl, FormGroup, ReactiveFormsModule } from '@angular/forms';
import type { LooseCredit } from '@preprocessor/contracts';
import { DialogFrame } from '../../shared/dialogs/dialog-frame';
import { Amount } from '../../shared/display/amount';
import { TaxNamePipe } from '../../shared/display/tax-name';
import { Field } from '../../shared/forms/field';
import { AmountInput } from '../../shared/forms/parsed-input';
import { Submission } from '../../shared/forms/submission';
import { required } from '../../shared/forms/validators';
import { OpenBatch } from '../open-batch';
import { describeDispute, matchCredit } from './match-credit';
import { chargeName } from './subjects';

/** Chooses the dispute that a credit settles, and how much of it. */
@Component({
  selector: 'pp-match-credit-dialog',
  imports: [Amount, AmountInput, DialogFrame, Field, ReactiveFormsModule, TaxNamePipe],
  templateUrl: './match-credit-dialog.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class MatchCreditDialog {
  private readonly dialog = inject(DialogRef);
  private readonly open = inject(OpenBatch);

  protected readonly credit = inject<LooseCredit>(DIALOG_DATA);
  protected readonly name = chargeName(this.credit);
  protected readonly describe = describeDispute;
  protected readonly submission = new Submission();
  protected readonly form = new FormGroup({
    dispute: new FormControl(this.credit.matches[0]?.dispute.id ?? null, required),
    amount: new FormControl(this.credit.matches[0]?.amount ?? null, required),
  });

  constructor() {
    const { dispute, amount } = this.form.controls;

    dispute.valueChanges.subscribe((id) => {
      const match = this.credit.matches.find((each) => each.dispute.id === id);
      if (match && amount.pristine) amount.setValue(match.amount);
    });
  }

  protected async save(): Promise<void> {
    const action = () => matchCredit(this.open, this.credit, this.form.getRawValue());
    const options = { form: this.form, onStale: this.open.reload };
    if (await this.submission.run(action, options)) this.dialog.close();
  }
}
