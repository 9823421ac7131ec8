import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { ReactiveFormsModule } from '@angular/forms';
import { TaxNamePipe } from '../../shared/display/tax-name';
import { Field } from '../../shared/forms/field';
import { AmountInput } from '../../shared/forms/parsed-input';
import { FormSection } from '../../shared/controls/form-section';
import { AddRow, RemoveRow } from '../../shared/controls/row-buttons';
import type { BatchTypeForm } from './batch-type-form';

@Component({
  selector: 'pp-approvals-section',
  imports: [AddRow, AmountInput, Field, FormSection, ReactiveFormsModule, RemoveRow, TaxNamePipe],
  templateUrl: './approvals-section.html',
  styleUrl: '../../shared/controls/grid-rows.css',
  host: { '[style.--tracks]': '"48px 1fr 1fr 32px"' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ApprovalsSection {
  readonly form = input.required<BatchTypeForm>();

  protected readonly mostSteps = 5;

  protected add(): void {
    this.form().controls.approvals.add().patchValue({ role: 'supervisor' });
  }
}
