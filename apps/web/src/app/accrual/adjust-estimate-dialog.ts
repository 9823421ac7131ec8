import { DIALOG_DATA, DialogRef } from '@angular/cdk/dialog';
import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { FormControl, FormGroup, ReactiveFormsModule } from '@angular/forms';
import type { EstimateLine } from '@preprocessor/contracts';
import { OpenBatch } from '../batch/open-batch';
import { SignIn } from '../core/sign-in';
import { DialogFrame } from '../shared/dialogs/dialog-frame';
import { TaxNamePipe } from '../shared/display/tax-name';
import { Field } from '../shared/forms/field';
import { AmountInput } from '../shared/forms/parsed-input';
import { RecordPicker } from '../shared/forms/record-picker';
import { Submission } from '../shared/forms/submission';
import { required } from '../shared/forms/validators';

/** Adds a line to an estimate, or changes the one that it is given. */
@Component({
  selector: 'pp-adjust-estimate-dialog',
  imports: [AmountInput, DialogFrame, Field, ReactiveFormsModule, RecordPicker, TaxNamePipe],
  templateUrl: './adjust-estimate-dialog.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class AdjustEstimateDialog {
  private readonly dialog = inject(DialogRef);

  protected readonly open = inject(OpenBatch);
  protected readonly line = inject<EstimateLine | null>(DIALOG_DATA);
  protected readonly organisation = inject(SignIn).organisation;
  protected readonly submission = new Submission();

  /** Our own services have no cost. */
  protected readonly measure = this.open.loaded.value()?.supplier ? 'cost' : 'revenue';

  protected readonly form = new FormGroup({
    service: new FormControl(this.line?.service ?? null, required),
    chargeType: new FormControl(this.line?.chargeType ?? null, required),
    amount: new FormControl(this.line?.estimated?.[this.measure] ?? null, required),
    quantity: new FormControl(this.line?.quantity ?? null),
    unit: new FormControl(this.line?.unit ?? null),
    reason: new FormControl('', required),
  });

  protected async save(): Promise<void> {
    const { unit, ...typed } = this.form.getRawValue();
    const body = { ...typed, unit: typed.quantity && unit ? unit : null };

    await this.send(() => this.open.post('POST /batches/:id/estimate', { body }), this.form);
  }

  protected async withdraw({ service, chargeType }: EstimateLine): Promise<void> {
    const body = { service, chargeType, amount: null, reason: 'The adjustment is withdrawn' };

    await this.send(() => this.open.post('POST /batches/:id/estimate', { body }));
  }

  private async send(action: () => Promise<void>, form?: FormGroup): Promise<void> {
    if (await this.submission.run(action, { form, onStale: this.open.reload })) this.dialog.close();
  }
}
