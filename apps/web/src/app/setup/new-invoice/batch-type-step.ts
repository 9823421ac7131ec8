import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  input,
  untracked,
} from '@angular/core';
import { ReactiveFormsModule } from '@angular/forms';
import { isManual } from '@preprocessor/contracts';
import { Loaded, reloadOn } from '../../core/loaded';
import { request } from '../../core/request';
import { Field } from '../../shared/forms/field';
import { CodeAndName, codeFor } from '../../shared/controls/code-and-name';
import { FormSection } from '../../shared/controls/form-section';
import { watched } from '../../shared/controls/form-values';
import type { NewInvoiceForm } from './new-invoice-form';
import { NewOrExisting } from './new-or-existing';

@Component({
  selector: 'pp-batch-type-step',
  imports: [CodeAndName, Field, FormSection, NewOrExisting, ReactiveFormsModule],
  templateUrl: './batch-type-step.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class BatchTypeStep {
  readonly step = input.required<NewInvoiceForm['controls']['batchType']>();
  readonly supplier = input.required<string | null>();
  readonly supplierName = input.required<string>();
  readonly several = input.required<boolean>();

  protected readonly typed = watched(this.step);

  private readonly all = new Loaded(() =>
    request('GET /batch-types', { query: { active: true, limit: 1000 } }),
  );

  protected readonly offered = computed(() =>
    (this.all.value()?.items ?? []).filter(
      ({ input, supplier }) => isManual(input) && supplier !== null && supplier === this.supplier(),
    ),
  );

  private suggested: string | null = null;

  constructor() {
    reloadOn(
      computed(() => this.typed().isNew),
      this.all,
    );

    effect(() => {
      const supplierName = this.supplierName().trim();
      if (supplierName) untracked(() => this.suggest(`${supplierName} invoice`));
    });
  }

  private suggest(suggestion: string): void {
    const { name, code } = this.step().controls.fresh.controls;
    if (name.value && name.value !== this.suggested) return;

    name.setValue((this.suggested = suggestion));
    if (code.pristine) code.setValue(codeFor(suggestion));
  }
}
