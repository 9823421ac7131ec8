import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { FormGroup, ReactiveFormsModule } from '@angular/forms';
import type { TaxCode } from '@preprocessor/contracts';
import { keysOf } from '../../shared/display/labels';
import { TaxNamePipe } from '../../shared/display/tax-name';
import { Field } from '../../shared/forms/field';
import { CodeAndName, codedControls } from '../../shared/controls/code-and-name';
import { blank, preset } from '../../shared/controls/form-values';
import { TAX_LABELS } from './tax-labels';

export const serviceTypeForm = () =>
  new FormGroup({
    ...codedControls(),
    taxCode: preset<TaxCode>('GST'),
    costAccount: blank(),
    revenueAccount: blank(),
  });

@Component({
  selector: 'pp-service-type-fields',
  imports: [CodeAndName, Field, ReactiveFormsModule, TaxNamePipe],
  templateUrl: './service-type-fields.html',
  host: { class: 'stack' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ServiceTypeFields {
  readonly form = input.required<ReturnType<typeof serviceTypeForm>>();

  protected readonly taxLabels = TAX_LABELS;
  protected readonly taxCodes = keysOf(TAX_LABELS);
}
