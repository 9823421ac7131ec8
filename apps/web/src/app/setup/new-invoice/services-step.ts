import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { ReactiveFormsModule } from '@angular/forms';
import { AllocationsEditor } from '../../shared/forms/allocations-editor';
import { Field } from '../../shared/forms/field';
import { RecordPicker } from '../../shared/forms/record-picker';
import { FormSection } from '../../shared/controls/form-section';
import { watched } from '../../shared/controls/form-values';
import { AddRow, RemoveRow } from '../../shared/controls/row-buttons';
import type { NewInvoiceForm } from './new-invoice-form';
import { NewOrExisting } from './new-or-existing';

@Component({
  selector: 'pp-services-step',
  imports: [
    AddRow,
    AllocationsEditor,
    Field,
    FormSection,
    NewOrExisting,
    ReactiveFormsModule,
    RecordPicker,
    RemoveRow,
  ],
  templateUrl: './services-step.html',
  styles: '.service + .service { padding-top: 12px; border-top: 1px solid var(--line) }',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ServicesStep {
  readonly services = input.required<NewInvoiceForm['controls']['services']>();
  readonly supplier = input.required<string | null>();
  readonly period = input.required<string>();

  protected readonly typed = watched(this.services);

  /** The services on one invoice often have the same customers. */
  protected add(): void {
    const last = this.typed().at(-1);
    const added = this.services().add();
    if (last) added.controls.fresh.controls.allocations.setValue(last.fresh.allocations);
  }
}
