import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { ReactiveFormsModule } from '@angular/forms';
import { OPTIONAL_CHECKS, type OptionalCheck } from '@preprocessor/contracts';
import { SignIn } from '../../core/sign-in';
import { withTaxName } from '../../shared/display/tax-name';
import { Field } from '../../shared/forms/field';
import { AmountInput } from '../../shared/forms/parsed-input';
import { CheckList } from '../../shared/controls/check-list';
import { FormSection } from '../../shared/controls/form-section';
import type { BatchTypeForm } from './batch-type-form';

const WARNINGS: Record<OptionalCheck, { label: string; hint: string }> = {
  'supplier-gst': { label: 'Supplier’s GST', hint: 'The invoice’s GST does not fit its lines.' },
  'dates-outside-period': {
    label: 'Dates outside the period',
    hint: 'Lines are dated in another month.',
  },
  'service-missing': {
    label: 'Missing service',
    hint: 'It was billed last month, and is not now.',
  },
  'no-usage': { label: 'No usage', hint: 'A service is paid for and was not used.' },
  swing: { label: 'Swing', hint: 'A service is far from its last three months.' },
  'below-cost': { label: 'Below cost', hint: 'A charge earns less than it cost.' },
  'invoice-dates': {
    label: 'Invoice dates',
    hint: 'A keyed invoice overlaps the last, or leaves a gap.',
  },
  'setup-changed': { label: 'Changed set-up', hint: 'It is new or changed since the last batch.' },
};

@Component({
  selector: 'pp-checks-section',
  imports: [AmountInput, CheckList, Field, FormSection, ReactiveFormsModule],
  templateUrl: './checks-section.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ChecksSection {
  private readonly taxName = inject(SignIn).taxName();

  readonly form = input.required<BatchTypeForm['controls']['checks']>();

  protected readonly warnings = OPTIONAL_CHECKS.map((value) => ({
    value,
    label: withTaxName(WARNINGS[value].label, this.taxName),
    hint: withTaxName(WARNINGS[value].hint, this.taxName),
  }));
}
