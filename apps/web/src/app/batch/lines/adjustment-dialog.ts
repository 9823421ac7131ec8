import { DIALOG_DATA, DialogRef } from '@angular/cdk/dialog';
import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { FormControl, FormGroup, ReactiveFormsModule } from '@angular/forms';
import type { KeyedLine } from '@preprocessor/contracts';
import { DialogFrame } from '../../shared/dialogs/dialog-frame';
import { TaxNamePipe } from '../../shared/display/tax-name';
import { Field } from '../../shared/forms/field';
import { Submission } from '../../shared/forms/submission';
import { required } from '../../shared/forms/validators';
import { OpenBatch } from '../open-batch';
import { LineFields } from './line-fields';
import { lineForm, lineValues } from './line-form';

/** Adds an adjustment, or changes or removes the one that it is given. */
@Component({
  selector: 'pp-adjustment-dialog',
  imports: [DialogFrame, Field, LineFields, ReactiveFormsModule, TaxNamePipe],
  templateUrl: './adjustment-dialog.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class AdjustmentDialog {
  private readonly dialog = inject(DialogRef);

  protected readonly open = inject(OpenBatch);
  protected readonly original = inject<KeyedLine | null>(DIALOG_DATA);
  protected readonly submission = new Submission();
  protected readonly form = new FormGroup({
    line: lineForm(this.original ?? {}),
    reason: new FormControl(this.original?.description ?? '', required),
    kept: new FormControl(this.original?.keptFromCustomer ?? false, { nonNullable: true }),
  });

  protected save(): Promise<void> {
    const { line, reason, kept } = this.form.controls;

    // An empty box states no tax, which is not the same as a tax of nothing (billing rule 17).
    const { tax } = line.getRawValue();
    const adjustment = { ...lineValues(line), tax, description: reason.value };
    return this.replaceWith([{ ...adjustment, keptFromCustomer: kept.value }], this.form);
  }

  /** The original is found by its values, since someone else may have moved it in the list. */
  protected async replaceWith(lines: KeyedLine[], form?: FormGroup): Promise<void> {
    const action = () =>
      this.open.patch(({ keyedLines }) => {
        const original = JSON.stringify(this.original);
        const index = keyedLines.findIndex((line) => JSON.stringify(line) === original);

        return {
          adjustments:
            index < 0 ? [...keyedLines, ...lines] : keyedLines.toSpliced(index, 1, ...lines),
        };
      });

    if (await this.submission.run(action, { form, onStale: this.open.reload })) this.dialog.close();
  }
}
