import { DIALOG_DATA, DialogRef } from '@angular/cdk/dialog';
import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { FormControl, FormGroup, ReactiveFormsModule } from '@angular/forms';
import type { Line } from '@preprocessor/contracts';
import { decimal } from '@preprocessor/pricing';
import { fieldsWhere } from '../../shared/controls/form-values';
import { DialogFrame } from '../../shared/dialogs/dialog-frame';
import { keysOf } from '../../shared/display/labels';
import { Field } from '../../shared/forms/field';
import { Submission } from '../../shared/forms/submission';
import { required } from '../../shared/forms/validators';
import { OpenBatch } from '../open-batch';
import { LineFields } from './line-fields';
import { lineForm, lineValues } from './line-form';

const FIGURES = ['quantity', 'amount', 'tax'];

@Component({
  selector: 'pp-correct-line-dialog',
  imports: [DialogFrame, Field, LineFields, ReactiveFormsModule],
  templateUrl: './correct-line-dialog.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class CorrectLineDialog {
  private readonly dialog = inject(DialogRef);
  private readonly open = inject(OpenBatch);

  protected readonly line = inject<Line>(DIALOG_DATA);
  protected readonly submission = new Submission();
  protected readonly form = new FormGroup({
    corrected: lineForm({ ...this.line, ...this.line.change?.corrected }),
    reason: new FormControl('', required),
  });

  protected async save(): Promise<void> {
    const action = () =>
      this.open.post('POST /batches/:id/lines/:lineId/correct', {
        params: { lineId: this.line.id },
        body: { corrected: this.differences(), reason: this.form.controls.reason.value },
      });

    const options = { form: this.form, onStale: this.open.reload };
    if (await this.submission.run(action, options)) this.dialog.close();
  }

  private differences() {
    const typed = lineValues(this.form.controls.corrected);

    const changed = keysOf(typed).filter((name) => {
      const [was, is] = [this.line[name], typed[name]];
      return was && is && FIGURES.includes(name) ? !decimal(was).eq(is) : was !== is;
    });
    return fieldsWhere(typed, (field) => changed.some((name) => name === field));
  }
}
