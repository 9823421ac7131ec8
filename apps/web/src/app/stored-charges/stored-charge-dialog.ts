import { DIALOG_DATA, DialogRef } from '@angular/cdk/dialog';
import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import type { StoredCharge } from '@preprocessor/contracts';
import { firstDay } from '@preprocessor/pricing';
import { Api } from '../core/api';
import { Notices } from '../core/notices';
import {
  blanksAsNull,
  changedFrom,
  fill,
  revalidate,
  type Values,
} from '../shared/controls/form-values';
import { DialogFrame } from '../shared/dialogs/dialog-frame';
import { Submission } from '../shared/forms/submission';
import { ChargeFields } from './charge-fields';
import { MonthBill } from './month-bill';
import { PriceFields } from './price-fields';
import { storedChargeForm } from './stored-charge-form';

export interface StoredChargeRequest {
  batchType: string;
  period: string;
  /** With none, one is added. */
  charge?: StoredCharge;
}

/** Adds or changes a stored charge without leaving the batch that bills it. */
@Component({
  selector: 'pp-stored-charge-dialog',
  imports: [ChargeFields, DialogFrame, MonthBill, PriceFields],
  templateUrl: './stored-charge-dialog.html',
  styles:
    'pp-month-bill { padding: 12px; border-radius: var(--radius); background: var(--sunken) }',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class StoredChargeDialog {
  private readonly api = inject(Api);
  private readonly dialog = inject(DialogRef);
  private readonly notices = inject(Notices);

  protected readonly request = inject<StoredChargeRequest>(DIALOG_DATA);
  protected readonly form = storedChargeForm();
  protected readonly submission = new Submission();

  private saved = this.request.charge;
  private baseline: Values = {};

  constructor() {
    const { batchType, period } = this.request;

    this.show(this.saved ?? { batchType, prices: [{ from: firstDay(period) }] });
    if (this.saved) this.form.controls.code.disable();
  }

  protected async save(): Promise<void> {
    revalidate(this.form);

    const action = async () => {
      const { name } = await this.send();
      this.notices.done(`Saved ${name}.`);
      this.dialog.close();
    };
    await this.submission.run(action, { form: this.form, onStale: () => this.takeLatest() });
  }

  private send(): Promise<StoredCharge> {
    if (!this.saved)
      return this.api.call('POST /stored-charges', { body: blanksAsNull(this.form.getRawValue()) });

    const { code, revision } = this.saved;
    return this.api.call('PATCH /stored-charges/:code', {
      params: { code },
      body: { ...blanksAsNull(this.edits()), revision },
    });
  }

  /** Shows the charge as someone else left it, with this person's edits laid over it. */
  private async takeLatest(): Promise<void> {
    const edits = this.edits();
    this.saved = await this.api.call('GET /stored-charges/:code', {
      params: { code: this.saved?.code ?? '' },
    });

    this.show(this.saved);
    fill(this.form, { ...this.baseline, ...edits });
  }

  private show(charge: object): void {
    fill(this.form, charge);
    this.baseline = this.form.getRawValue();
  }

  private edits() {
    return changedFrom(this.baseline, this.form.getRawValue());
  }
}
