import { ChangeDetectionStrategy, Component } from '@angular/core';
import { FormSection } from '../../shared/controls/form-section';
import { blanksAsNull } from '../../shared/controls/form-values';
import { recordEditor } from '../record/record-editor';
import { RecordFrame } from '../record/record-frame';
import { ServiceTypeFields, serviceTypeForm } from './service-type-fields';

@Component({
  selector: 'pp-service-type-page',
  imports: [FormSection, RecordFrame, ServiceTypeFields],
  template: `
    <pp-record-frame [editor]="editor">
      <pp-form-section heading="Details"><pp-service-type-fields [form]="form" /></pp-form-section>
    </pp-record-frame>
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ServiceTypePage {
  protected readonly form = serviceTypeForm();

  readonly editor = recordEditor('service-types', this.form, () =>
    blanksAsNull(this.form.getRawValue()),
  );
}
