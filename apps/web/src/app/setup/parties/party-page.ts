import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { FormSection } from '../../shared/controls/form-section';
import { blanksAsNull } from '../../shared/controls/form-values';
import { recordEditor } from '../record/record-editor';
import { RecordFrame } from '../record/record-frame';
import { SETUP_KIND } from '../setup-kind';
import { PartyFields, partyForm } from './party-fields';

@Component({
  selector: 'pp-party-page',
  imports: [FormSection, PartyFields, RecordFrame],
  template: `
    <pp-record-frame [editor]="editor">
      <pp-form-section heading="Details"><pp-party-fields [form]="form" /></pp-form-section>
    </pp-record-frame>
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PartyPage {
  protected readonly form = partyForm();

  private readonly path = inject(SETUP_KIND).path === 'suppliers' ? 'suppliers' : 'customers';
  readonly editor = recordEditor(this.path, this.form, () => blanksAsNull(this.form.getRawValue()));
}
