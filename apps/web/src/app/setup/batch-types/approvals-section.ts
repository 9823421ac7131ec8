import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { ReactiveFormsModule } from '@angular/forms';
import { Field } from '../../shared/forms/field';
import { AmountInput } from '../../shared/forms/parsed-input';
import { FormSection } from '../controls/form-section';
import { AddRow, RemoveRow } from '../controls/row-buttons';
import type { BatchTypeForm } from './batch-type-form';

@Component({
  selector: 'pp-approvals-section',
  imports: [AddRow, AmountInput, Field, FormSection, ReactiveFormsModule, RemoveRow],
  templateUrl: './approvals-section.html',
  styleUrl: '../controls/grid-rows.css',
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
