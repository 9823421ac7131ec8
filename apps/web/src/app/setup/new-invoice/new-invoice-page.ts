import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { ReactiveFormsModule } from '@angular/forms';
import { Router, RouterLink } from '@angular/router';
import { distinctUntilChanged, map, skip, startWith } from 'rxjs';
import { Api } from '../../core/api';
import { Loaded } from '../../core/loaded';
import { request } from '../../core/request';
import { SignIn } from '../../core/sign-in';
import { Field } from '../../shared/forms/field';
import { FormError } from '../../shared/forms/form-error';
import { PeriodSelect } from '../../shared/forms/period-select';
import { RecordPicker } from '../../shared/forms/record-picker';
import { Submission } from '../../shared/forms/submission';
import { FormSection } from '../../shared/controls/form-section';
import { fill, revalidate, watched } from '../../shared/controls/form-values';
import { PartyFields } from '../parties/party-fields';
import { ServiceTypeFields } from '../service-types/service-type-fields';
import { BatchTypeStep } from './batch-type-step';
import { KeptProgress } from './kept-progress';
import { newInvoiceForm } from './new-invoice-form';
import { NewOrExisting } from './new-or-existing';
import { ServicesStep } from './services-step';
import { startInvoice } from './start-invoice';

@Component({
  selector: 'pp-new-invoice-page',
  imports: [
    BatchTypeStep,
    Field,
    FormError,
    FormSection,
    NewOrExisting,
    PartyFields,
    PeriodSelect,
    ReactiveFormsModule,
    RecordPicker,
    RouterLink,
    ServicesStep,
    ServiceTypeFields,
  ],
  templateUrl: './new-invoice-page.html',
  styles: ':host { max-width: 760px }',
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class NewInvoicePage {
  private readonly api = inject(Api);
  private readonly router = inject(Router);

  protected readonly signIn = inject(SignIn);
  protected readonly submission = new Submission();
  protected readonly form = newInvoiceForm(this.signIn.currentPeriod());

  private readonly progress = new KeptProgress(
    `new-invoice ${this.signIn.user()?.id ?? ''}`,
    this.form,
  );

  protected readonly resumed = signal(this.progress.resumed);
  protected readonly stopped = signal(false);
  protected readonly typed = watched(() => this.form);
  protected readonly needsServiceType = computed(() =>
    this.typed().services.some(({ isNew }) => isNew),
  );

  /** Null until there is a supplier, which could have services and batch types to choose from. */
  protected readonly supplier = computed(() =>
    this.typed().supplier.isNew ? null : this.typed().supplier.chosen,
  );

  private readonly supplierRecord = new Loaded(() =>
    this.supplier()
      ? request('GET /suppliers/:code', { params: { code: this.supplier() ?? '' } })
      : null,
  );

  protected readonly supplierName = computed(() => {
    const { isNew, fresh } = this.typed().supplier;
    return (isNew ? fresh.name : this.supplierRecord.value()?.name) ?? '';
  });

  constructor() {
    const { supplier, services, batchType } = this.form.controls;
    const key = () => (supplier.value.isNew ? null : supplier.value.chosen);

    // What was chosen belonged to the supplier before.
    supplier.valueChanges
      .pipe(startWith(null), map(key), distinctUntilChanged(), skip(1))
      .subscribe(() => {
        for (const step of [...services.controls, batchType])
          step.patchValue({ isNew: true, chosen: null });
      });
  }

  protected async start(): Promise<void> {
    const existing = this.countExisting();
    revalidate(this.form);

    const action = async () => {
      const { id } = await startInvoice(this.api, this.form);
      await this.router.navigate(['/batches', id]);
      this.progress.forget();
    };
    await this.submission.run(action, { form: this.form });
    if (this.countExisting() > existing) this.stopped.set(true);
  }

  protected startAgain(): void {
    fill(this.form, newInvoiceForm(this.signIn.currentPeriod()).getRawValue());
    this.progress.forget();
    this.resumed.set(false);
    this.stopped.set(false);
  }

  private countExisting(): number {
    const { supplier, serviceType, services, batchType } = this.form.getRawValue();
    return [supplier, serviceType, ...services, batchType].filter(({ isNew }) => !isNew).length;
  }
}
