import { DialogRef } from '@angular/cdk/dialog';
import { ChangeDetectionStrategy, Component, computed, effect, inject } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { NonNullableFormBuilder, ReactiveFormsModule } from '@angular/forms';
import { Router, RouterLink } from '@angular/router';
import { type BatchType, isManual } from '@preprocessor/contracts';
import { Api } from '../core/api';
import { Loaded } from '../core/loaded';
import { randomKey } from '../core/random-key';
import { request } from '../core/request';
import { SignIn } from '../core/sign-in';
import { ClosedPeriodNote } from '../month-end/closed-period-note';
import { DialogFrame } from '../shared/dialogs/dialog-frame';
import { LoadState } from '../shared/display/load-state';
import { StatusBadge } from '../shared/display/status-badge';
import { Field } from '../shared/forms/field';
import { PeriodSelect } from '../shared/forms/period-select';
import { Submission } from '../shared/forms/submission';
import { required } from '../shared/forms/validators';
import { demoSamples } from './demo-samples';

interface Group {
  label: string;
  holds: (type: BatchType) => boolean;
}

const BILLS: Group[] = [
  { label: 'Upload a supplier’s file', holds: ({ input }) => input === 'semi-manual' },
  { label: 'Key an invoice', holds: ({ input }) => isManual(input) },
];
const CREDIT_NOTES: Group[] = [
  { label: 'Key a credit note', holds: ({ supplier }) => supplier !== null },
];

@Component({
  selector: 'pp-new-batch-dialog',
  imports: [
    ClosedPeriodNote,
    DialogFrame,
    Field,
    LoadState,
    PeriodSelect,
    ReactiveFormsModule,
    RouterLink,
    StatusBadge,
  ],
  templateUrl: './new-batch-dialog.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class NewBatchDialog {
  private readonly api = inject(Api);
  private readonly router = inject(Router);
  private readonly samples = demoSamples();

  /** Sending the same choice again, after a lost answer, must not start a second batch. */
  private readonly attempt = randomKey();

  protected readonly dialog = inject(DialogRef);
  protected readonly signIn = inject(SignIn);
  protected readonly submission = new Submission();
  protected readonly form = inject(NonNullableFormBuilder).group({
    batchType: ['', required],
    period: [this.signIn.currentPeriod(), required],
    creditNote: false,
  });
  protected readonly choice = toSignal(this.form.valueChanges, { initialValue: this.form.value });

  protected readonly types = new Loaded(() =>
    request('GET /batch-types', { query: { active: true, limit: 1000 } }),
  );

  protected readonly groups = computed(() =>
    (this.choice().creditNote ? CREDIT_NOTES : BILLS)
      .map(({ label, holds }) => ({
        label,
        types: this.types.value()?.items.filter(holds) ?? [],
      }))
      .filter(({ types }) => types.length > 0),
  );

  protected readonly existing = new Loaded(() => {
    const { batchType, period } = this.choice();
    return batchType ? request('GET /batches', { query: { batchType, period, limit: 3 } }) : null;
  });

  protected readonly hasSample = computed(
    () =>
      !this.choice().creditNote &&
      this.samples().some(({ batchType }) => batchType === this.choice().batchType),
  );

  constructor() {
    effect(() => {
      const [sample] = this.samples();
      if (sample && this.form.pristine) this.form.patchValue(sample);
    });
  }

  protected dropUnlistedType(): void {
    const { batchType } = this.form.controls;
    const listed = this.groups().flatMap(({ types }) => types);
    if (!listed.some(({ code }) => code === batchType.value)) batchType.reset();
  }

  protected async start(): Promise<void> {
    const choice = this.form.getRawValue();
    const headers = { 'Idempotency-Key': [this.attempt, ...Object.values(choice)].join('-') };

    const action = async () => {
      const { id } = await this.api.call('POST /batches', { body: choice, headers });
      await this.router.navigate(['/batches', id]);
      this.dialog.close();
    };
    await this.submission.run(action, { form: this.form });
  }
}
