import {
  ChangeDetectionStrategy,
  Component,
  computed,
  DestroyRef,
  inject,
  input,
  linkedSignal,
} from '@angular/core';
import { ReactiveFormsModule } from '@angular/forms';
import type { BatchType } from '@preprocessor/contracts';
import { SignIn } from '../../../core/sign-in';
import { Dialogs } from '../../../shared/dialogs/dialogs';
import { Field } from '../../../shared/forms/field';
import { PeriodSelect } from '../../../shared/forms/period-select';
import { FormSection } from '../../../shared/controls/form-section';
import { watched } from '../../../shared/controls/form-values';
import type { RecordEditor } from '../../record/record-editor';
import type { BatchTypeForm } from '../batch-type-form';
import { monthToRun } from '../schedule/describe-schedule';
import { DropFields } from './drop-fields';
import { QueryFields } from './query-fields';
import { ServerFields } from './server-fields';
import { SOURCE_LABELS, sourceKindsFor } from './source-form';
import { SourcePreview } from './source-preview';
import { SourceTester } from './source-tester';

@Component({
  selector: 'pp-source-section',
  imports: [
    DropFields,
    Field,
    FormSection,
    PeriodSelect,
    QueryFields,
    ReactiveFormsModule,
    ServerFields,
    SourcePreview,
  ],
  templateUrl: './source-section.html',
  styleUrl: './source-section.css',
  host: { class: 'contents' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class SourceSection {
  private readonly dialogs = inject(Dialogs);
  private readonly thisMonth = inject(SignIn).currentPeriod();

  readonly form = input.required<BatchTypeForm>();
  readonly editor = input.required<RecordEditor<BatchType>>();

  protected readonly tester = inject(SourceTester);
  protected readonly labels = SOURCE_LABELS;
  protected readonly type = watched(this.form);
  protected readonly kinds = computed(() => sourceKindsFor(this.type().input));
  protected readonly testing = computed(() => this.tester.trial()?.found === null);

  private readonly usualMonth = computed(() =>
    monthToRun(this.type().schedule.month, this.thisMonth),
  );
  protected readonly period = linkedSignal<string | null>(
    () => this.tester.trial()?.period ?? this.usualMonth(),
  );

  constructor() {
    inject(DestroyRef).onDestroy(() => this.tester.forget());
  }

  protected async saveAndTest(): Promise<void> {
    const [editor, { code }, period] = [this.editor(), this.type(), this.period()];
    if (this.testing()) return;

    const saved = (!editor.isNew && !editor.unsaved()) || (await editor.save());
    if (saved && code && period) await this.tester.test(code, period);
  }

  protected async removeSecret(): Promise<void> {
    await this.dialogs.confirm({
      heading: 'Remove the saved password or key?',
      message:
        'It cannot be brought back. If the server asks for one, runs fail until you enter it.',
      action: 'Remove',
      danger: true,
      run: () => this.editor().change({ secret: null }),
      onStale: () => this.editor().loaded.reload(),
    });
  }

  protected async pin(hostKey: string): Promise<void> {
    this.form().controls.source.patchValue({ hostKey });
    await this.saveAndTest();
  }
}
