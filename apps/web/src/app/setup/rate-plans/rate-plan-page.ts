import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  linkedSignal,
  untracked,
} from '@angular/core';
import { FormGroup } from '@angular/forms';
import { planSchema } from '@preprocessor/contracts';
import { compareText, inForce } from '@preprocessor/pricing';
import { SignIn } from '../../core/sign-in';
import { PeriodPipe } from '../../shared/display/pipes';
import { CodeAndName, codedControls } from '../../shared/controls/code-and-name';
import { FormSection } from '../../shared/controls/form-section';
import { fill, watched } from '../../shared/controls/form-values';
import { AddRow } from '../../shared/controls/row-buttons';
import { Rows } from '../../shared/controls/rows';
import { AppliesFrom, fixedPeriodsOf, monthAfter } from '../record/applies-from';
import { recordEditor } from '../record/record-editor';
import { RecordFrame } from '../record/record-frame';
import { PlanImpactCard } from './plan-impact-card';
import { PlanPreview } from './plan-preview';
import { VersionFields } from './version-fields';
import { planFrom, versionForm } from './version-form';

@Component({
  selector: 'pp-rate-plan-page',
  imports: [
    AddRow,
    AppliesFrom,
    CodeAndName,
    FormSection,
    PeriodPipe,
    PlanImpactCard,
    PlanPreview,
    RecordFrame,
    VersionFields,
  ],
  templateUrl: './rate-plan-page.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class RatePlanPage {
  protected readonly signIn = inject(SignIn);

  private readonly thisMonth = this.signIn.currentPeriod();

  protected readonly versions = new Rows(() => versionForm(this.thisMonth), 1);
  protected readonly form = new FormGroup({ ...codedControls(), versions: this.versions });

  readonly editor = recordEditor('rate-plans', this.form, () => {
    const { versions, ...plan } = this.form.getRawValue();
    return {
      ...plan,
      versions: versions.map((typed) => ({ from: typed.from, ...planFrom(typed) })),
    };
  });

  protected readonly fixed = fixedPeriodsOf(this.editor, 'GET /rate-plans/:code/fixed-periods');

  private readonly typed = watched(() => this.versions);

  protected readonly tabs = computed(() =>
    this.typed()
      .map((typed, index) => ({
        index,
        from: typed.from,
        plan: planSchema.safeParse(planFrom(typed)),
      }))
      .sort((a, b) => compareText(a.from, b.from)),
  );

  /** Starts at the version in force, then follows the user's choice. */
  protected readonly selected = linkedSignal({
    source: computed(() => this.typed().length),
    computation: () => untracked(() => inForce(this.tabs(), this.thisMonth)[0]?.index ?? 0),
  });

  protected readonly shown = computed(() =>
    this.tabs().find(({ index }) => index === this.selected()),
  );

  /** A save may be stopped by a version that is out of sight. */
  protected showUnfinished(): void {
    const unfinished = this.tabs().find(({ plan }) => !plan.success);
    if (unfinished) this.selected.set(unfinished.index);
  }

  /** A new version starts as a copy of the one on show, in the next month that is free. */
  protected addVersion(): void {
    const taken = [...this.tabs().map(({ from }) => from), ...(this.fixed() ?? [])];
    const copy = { ...this.typed()[this.selected()], from: monthAfter(taken, this.thisMonth) };

    fill(this.versions.add(), copy);
    this.selected.set(this.versions.length - 1);
  }
}
