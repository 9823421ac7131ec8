import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { ReactiveFormsModule } from '@angular/forms';
import { INPUT_KINDS, type InputKind, isAutomatic, isManual } from '@preprocessor/contracts';
import { SignIn } from '../../core/sign-in';
import { INPUT_LABELS } from '../../shared/display/labels';
import { Field } from '../../shared/forms/field';
import { RecordPicker } from '../../shared/forms/record-picker';
import { CodeAndName } from '../../shared/controls/code-and-name';
import { FormSection } from '../../shared/controls/form-section';
import { watched } from '../../shared/controls/form-values';
import { type BatchTypeForm, readsFiles } from './batch-type-form';
import { sourceKindsFor } from './source/source-form';

const INPUT_HINTS: Record<InputKind, string> = {
  'automatic-database': 'Lines come from a query on another system’s database.',
  'automatic-file': 'Lines come from files that another system drops off.',
  'automatic-stored': 'Lines come from recurring charges that are kept here.',
  'semi-manual': 'A keyer uploads the supplier’s data files.',
  'single-manual': 'A keyer keys one invoice for one service.',
  'multi-manual': 'A keyer keys one invoice for several services.',
};

@Component({
  selector: 'pp-input-section',
  imports: [CodeAndName, Field, FormSection, ReactiveFormsModule, RecordPicker],
  templateUrl: './input-section.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class InputSection {
  readonly form = input.required<BatchTypeForm>();
  readonly manualOnly = input(false);

  protected readonly organisation = inject(SignIn).organisation;
  protected readonly labels = INPUT_LABELS;
  protected readonly hints = INPUT_HINTS;
  protected readonly readsFiles = readsFiles;
  protected readonly type = watched(this.form);
  protected readonly inputs = computed(() =>
    INPUT_KINDS.filter((kind) => !this.manualOnly() || isManual(kind)),
  );

  protected suitInput(): void {
    const { input: chosen, source, schedule } = this.form().controls;

    source.controls.kind.setValue(sourceKindsFor(chosen.value)[0] ?? null);
    schedule.controls.month.setValue(
      isAutomatic(chosen.value) ? (schedule.controls.month.value ?? 'previous') : null,
    );
  }
}
