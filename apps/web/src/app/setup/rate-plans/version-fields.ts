import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { ReactiveFormsModule } from '@angular/forms';
import type { Plan } from '@preprocessor/contracts';
import { keysOf } from '../../shared/display/labels';
import { Field } from '../../shared/forms/field';
import { AmountInput } from '../../shared/forms/parsed-input';
import { PeriodSelect } from '../../shared/forms/period-select';
import { watched } from '../../shared/controls/form-values';
import { BandsGrid } from './bands-grid';
import type { VersionForm } from './version-form';

const MODELS: Record<Plan['model'], { label: string; hint: string }> = {
  graduated: { label: 'Graduated bands', hint: 'Each band prices its own share of the usage.' },
  volume: { label: 'Volume bands', hint: 'The band reached prices all of the usage.' },
  package: { label: 'Packages', hint: 'Part of a package counts as a whole one.' },
  markup: { label: 'Markup', hint: 'Revenue is the cost plus a percentage.' },
  'pass-through': { label: 'Pass-through', hint: 'Revenue equals the cost.' },
};

@Component({
  selector: 'pp-version-fields',
  imports: [AmountInput, BandsGrid, Field, PeriodSelect, ReactiveFormsModule],
  templateUrl: './version-fields.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class VersionFields {
  readonly form = input.required<VersionForm>();

  protected readonly models = MODELS;
  protected readonly modelNames = keysOf(MODELS);
  protected readonly typed = watched(this.form);
}
