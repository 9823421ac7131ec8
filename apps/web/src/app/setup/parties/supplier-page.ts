import { ChangeDetectionStrategy, Component } from '@angular/core';
import { FormSection } from '../../shared/controls/form-section';
import { blanksAsNull } from '../../shared/controls/form-values';
import { recordEditor } from '../record/record-editor';
import { RecordFrame } from '../record/record-frame';
import { PartyFields, partyForm } from './party-fields';

@Component({
  selector: 'pp-supplier-page',
  imports: [FormSection, PartyFields, RecordFrame],
  template: `
    <pp-record-frame [editor]="editor">
      <pp-form-section heading="Details"><pp-party-fields [form]="form" /></pp-form-section>
    </pp-record-frame>
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class SupplierPage {
  protected readonly form = partyForm();

  readonly editor = recordEditor('suppliers', this.form, () =>
    blanksAsNull(this.form.getRawValue()),
  );
}
