import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { ActivatedRoute } from '@angular/router';
import { type BatchType, isAutomatic } from '@preprocessor/contracts';
import { addMonths } from '@preprocessor/pricing';
import { SignIn } from '../../core/sign-in';
import { watched, blanksAsNull } from '../../shared/controls/form-values';
import { RecordEditor, recordEditor } from '../record/record-editor';
import { RecordFrame } from '../record/record-frame';
import { ApprovalsSection } from './approvals-section';
import { batchTypeForm, readsFiles } from './batch-type-form';
import { ChecksSection } from './checks-section';
import { DeadlinesSection } from './deadlines-section';
import { InputSection } from './input-section';
import { KeyingSection } from './keying-section';
import { RunNow } from './schedule/run-now';
import { RunsCard } from './schedule/runs-card';
import { ScheduleSection } from './schedule/schedule-section';
import { sourceKindsFor, sourceOf } from './source/source-form';
import { SourceSection } from './source/source-section';

@Component({
  selector: 'pp-batch-type-page',
  imports: [
    ApprovalsSection,
    ChecksSection,
    DeadlinesSection,
    InputSection,
    KeyingSection,
    RecordFrame,
    RunNow,
    RunsCard,
    ScheduleSection,
    SourceSection,
  ],
  templateUrl: './batch-type-page.html',
  styles: ':host { --preview-width: 320px }',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class BatchTypePage {
  private readonly signIn = inject(SignIn);
  private readonly isAdmin = this.signIn.hasRole('admin');

  protected readonly seesSource = this.signIn.hasRole('admin', 'supervisor');
  protected readonly mayRun = this.signIn.hasRole('keyer', 'supervisor');
  protected readonly form = batchTypeForm({
    input: this.isAdmin ? 'semi-manual' : 'single-manual',
    expectedFrom: addMonths(this.signIn.currentPeriod(), -1),
    expectedEvery: inject(ActivatedRoute).snapshot.paramMap.has('key') ? null : 1,
  });

  readonly editor: RecordEditor<BatchType> = recordEditor('batch-types', this.form, () =>
    this.toInput(),
  );

  /** A keyer adds manual batch types only, and may not loosen the controls on their own work. */
  protected readonly addedByKeyer = this.editor.isNew && !this.isAdmin;

  private readonly typed = watched(() => this.form);
  protected readonly automatic = computed(() => isAutomatic(this.typed().input));
  protected readonly hasSource = computed(() => sourceKindsFor(this.typed().input).length > 0);

  protected readonly runnable = computed(() => {
    const saved = this.editor.loaded.value();
    return saved && isAutomatic(saved.input) ? saved : null;
  });

  private toInput() {
    const { source, secret, schedule, expected, ...type } = this.form.getRawValue();
    const paused = this.editor.loaded.value()?.schedule?.paused;

    return {
      ...blanksAsNull({
        ...type,
        format: readsFiles(type.input) ? type.format : null,
        currency: type.currency?.trim().toUpperCase() ?? null,
        fields: type.fields.map((field) =>
          field.type === 'choice' ? field : { ...field, choices: [] },
        ),
      }),
      expected: expected.everyMonths && expected,
      schedule: schedule.month && { ...schedule, paused },
      source: sourceOf(source),

      // An empty box keeps the secret that is saved.
      ...(secret ? { secret } : {}),
    };
  }
}
