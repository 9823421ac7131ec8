import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { SignIn } from '../../core/sign-in';
import { blanksAsNull } from '../controls/form-values';
import { RecordEditor } from '../record/record-editor';
import { RecordFrame } from '../record/record-frame';
import { ApprovalsSection } from './approvals-section';
import { batchTypeForm, readsFiles } from './batch-type-form';
import { ChecksSection } from './checks-section';
import { InputSection } from './input-section';
import { KeyingSection } from './keying-section';

@Component({
  selector: 'pp-batch-type-page',
  imports: [ApprovalsSection, ChecksSection, InputSection, KeyingSection, RecordFrame],
  templateUrl: './batch-type-page.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class BatchTypePage {
  private readonly isAdmin = inject(SignIn).hasRole('admin');

  protected readonly form = batchTypeForm(this.isAdmin ? 'semi-manual' : 'single-manual');

  readonly editor = new RecordEditor(this.form, () => {
    const type = this.form.getRawValue();

    return blanksAsNull({
      ...type,
      format: readsFiles(type.input) ? type.format : null,
      currency: type.currency?.trim().toUpperCase() ?? null,
      fields: type.fields.map((field) =>
        field.type === 'choice' ? field : { ...field, choices: [] },
      ),
    });
  });

  /** A keyer adds manual batch types only, and may not loosen the controls on their own work. */
  protected readonly addedByKeyer = this.editor.isNew && !this.isAdmin;
}
