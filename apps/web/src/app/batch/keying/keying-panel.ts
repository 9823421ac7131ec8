import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  input,
  signal,
  untracked,
} from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { ReactiveFormsModule } from '@angular/forms';
import type { BatchDetail, Invoice } from '@preprocessor/contracts';
import { demoSamples } from '../../batches/demo-samples';
import { Api } from '../../core/api';
import { ApiError } from '../../core/api-error';
import { Amount } from '../../shared/display/amount';
import { TaxNamePipe } from '../../shared/display/tax-name';
import { Field } from '../../shared/forms/field';
import { FormError } from '../../shared/forms/form-error';
import { AmountInput, DateInput } from '../../shared/forms/parsed-input';
import { Submission } from '../../shared/forms/submission';
import { listedInvoices } from '../listed-invoices';
import { OpenBatch } from '../open-batch';
import { ControlTotal } from './control-total';
import { KeyedField } from './keyed-field';
import { fingerprint, KeyingForm, keyingDraftSchema, savedIn } from './keying-form';
import { LedgerTaxField } from './ledger-tax-field';
import { SavedDraft } from './saved-draft';

/** The page already lists the batch's errors, so they are not repeated beside the fields. */
function pointAtProblems(error: unknown): never {
  const refusal = ApiError.from(error);
  throw refusal.code === 'has-errors'
    ? new ApiError('Your keying is saved. Mend the errors under Problems, then submit again.')
    : refusal;
}

/** The invoice and the keyed fields. They are saved on leaving the form, and on submitting. */
@Component({
  selector: 'pp-keying-panel',
  imports: [
    Amount,
    AmountInput,
    ControlTotal,
    DateInput,
    Field,
    FormError,
    KeyedField,
    LedgerTaxField,
    ReactiveFormsModule,
    TaxNamePipe,
  ],
  templateUrl: './keying-panel.html',
  host: { class: 'card', role: 'region', 'aria-label': 'Keying' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class KeyingPanel {
  private readonly api = inject(Api);
  private readonly samples = demoSamples();

  readonly batch = input.required<BatchDetail>();

  protected readonly open = inject(OpenBatch);
  protected readonly form = new KeyingForm();
  private readonly draft = new SavedDraft(this.open.id());
  protected readonly saving = new Submission();
  protected readonly submission = new Submission();
  protected readonly typed = toSignal(this.form.group.valueChanges);

  protected readonly invoices = computed(() => listedInvoices(this.batch()));

  /** Nobody invoices us for our own services. */
  protected readonly hasInvoice = computed(() => {
    const { supplier, invoiceRequired, invoice } = this.batch();
    return supplier !== null || invoiceRequired || invoice !== null;
  });

  private readonly saved = computed(() => fingerprint(savedIn(this.batch())));

  /** What was saved when the typing began. */
  private readonly base = signal<string | null>(null);

  protected readonly state = computed(() => {
    this.typed();

    if (this.form.shows(this.saved())) return 'saved';
    if (this.saving.busy() || this.submission.busy()) return 'saving';
    if (this.base() !== this.saved()) return 'overtaken';
    return this.form.keyed() ? 'unsaved' : 'incomplete';
  });

  protected readonly sample = computed(() =>
    this.samples().find(({ name }) => this.batch().files.some((file) => file.name === name)),
  );

  constructor() {
    effect(() => {
      const batch = this.batch();
      untracked(() => this.follow(batch));
    });

    this.form.group.valueChanges.subscribe((typed) => {
      if (this.form.group.dirty) this.draft.keep({ base: this.base(), typed });
    });
    this.restoreDraft().catch((error: unknown) =>
      this.saving.error.set(ApiError.from(error).message),
    );
  }

  protected useSaved(): void {
    if (this.form.group.dirty) this.draft.keep(null);
    this.form.fill(this.batch());
    this.base.set(this.saved());
  }

  protected copy(invoice: Invoice): Promise<void> {
    this.form.invoice.reset(invoice);
    this.form.invoice.markAllAsDirty();
    return this.save();
  }

  /** A saved or stated GST is the supplier's own, and is never replaced by a proposal. */
  protected totalTyped(): void {
    const { invoice, statedInvoice } = this.batch();
    if (!invoice && !statedInvoice.tax) this.form.proposeTax(this.open.taxRate());
  }

  protected async leave({ relatedTarget }: FocusEvent): Promise<void> {
    const staying = relatedTarget instanceof Element && relatedTarget.closest('pp-keying-panel');
    if (!staying && this.form.group.dirty && this.state() === 'unsaved') await this.save();
  }

  protected async save(): Promise<void> {
    this.submission.error.set(null);
    await this.saving.run(() => this.send(), { onStale: this.open.reload });
  }

  protected async submit(): Promise<void> {
    const action = async () => {
      await this.send();
      await this.open
        .write(({ task, revision }) =>
          this.api.call('POST /tasks/:id/submit', {
            params: { id: task?.id ?? '' },
            body: { revision },
          }),
        )
        .catch(pointAtProblems);
    };

    this.saving.error.set(null);
    await this.submission.run(action, { form: this.form.group, onStale: this.open.reload });
  }

  private async send(): Promise<void> {
    const keyed = this.form.keyed();
    if (!keyed) return;

    await this.open.patch((batch) =>
      fingerprint(keyed) === fingerprint(savedIn(batch)) ? null : keyed,
    );
    this.base.set(fingerprint(keyed));
    if (this.form.group.dirty && this.form.shows(this.base())) this.draft.keep(null);
  }

  private async restoreDraft(): Promise<void> {
    const { data } = keyingDraftSchema.safeParse(await this.draft.load());
    if (!data || this.form.group.dirty) return;

    this.form.restore(data.typed);
    this.base.set(this.form.shows(this.saved()) ? this.saved() : data.base);
  }

  /** Takes what others save, unless there is typing here that it would wipe out. */
  private follow(batch: BatchDetail): void {
    this.form.define(batch);

    if (batch.invoice && this.form.shows(this.saved())) this.base.set(this.saved());
    else if (!this.form.group.dirty || this.form.shows(this.base())) this.useSaved();
  }
}
