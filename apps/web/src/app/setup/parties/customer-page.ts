import { ChangeDetectionStrategy, Component } from '@angular/core';
import { FormGroup, ReactiveFormsModule } from '@angular/forms';
import { FormSection } from '../../shared/controls/form-section';
import { blanksAsNull, preset } from '../../shared/controls/form-values';
import { LinesInput } from '../../shared/controls/lines-input';
import { Field } from '../../shared/forms/field';
import { recordEditor } from '../record/record-editor';
import { RecordFrame } from '../record/record-frame';
import { partyControls, PartyFields } from './party-fields';

@Component({
  selector: 'pp-customer-page',
  imports: [Field, FormSection, LinesInput, PartyFields, ReactiveFormsModule, RecordFrame],
  template: `
    <pp-record-frame [editor]="editor">
      <pp-form-section heading="Details"><pp-party-fields [form]="form" /></pp-form-section>
      <pp-form-section heading="Statements">
        <pp-field
          label="Contacts"
          hint="The email addresses that get them, one to a line."
          optional
        >
          <textarea
            ppLines
            rows="3"
            spellcheck="false"
            [formControl]="form.controls.contacts"
          ></textarea>
        </pp-field>
      </pp-form-section>
    </pp-record-frame>
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class CustomerPage {
  protected readonly form = new FormGroup({ ...partyControls(), contacts: preset<string[]>([]) });

  readonly editor = recordEditor('customers', this.form, () =>
    blanksAsNull(this.form.getRawValue()),
  );
}
