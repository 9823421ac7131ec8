import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { ReactiveFormsModule } from '@angular/forms';
import { RouterLink } from '@angular/router';
import type { Service } from '@preprocessor/contracts';
import { Api } from '../core/api';
import { Loaded } from '../core/loaded';
import { request } from '../core/request';
import { codeFor } from '../shared/controls/code-and-name';
import { watched } from '../shared/controls/form-values';
import { Field } from '../shared/forms/field';
import { RecordPicker } from '../shared/forms/record-picker';
import type { StoredChargeForm } from './stored-charge-form';

/** What a stored charge is for. */
@Component({
  selector: 'pp-charge-fields',
  imports: [Field, ReactiveFormsModule, RecordPicker, RouterLink],
  templateUrl: './charge-fields.html',
  host: { class: 'contents' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ChargeFields {
  private readonly api = inject(Api);

  readonly form = input.required<StoredChargeForm>();

  /** False where the batch type is already known. */
  readonly withBatchType = input(true);

  private readonly charge = watched(this.form);
  private readonly storedTypes = new Loaded(() =>
    request('GET /batch-types', { query: { input: 'automatic-stored', limit: 1000 } }),
  );

  protected readonly types = computed(() => this.storedTypes.value()?.items);

  private readonly type = computed(() =>
    this.types()?.find(({ code }) => code === this.charge().batchType),
  );

  /** A batch type with no supplier bills our own fees, which can go on any service. */
  protected readonly serviceQuery = computed(() => ({ supplier: this.type()?.supplier }));

  protected readonly isOwnFee = computed(() => {
    const { service, serviceSupplier } = this.charge();
    return this.type()?.supplier === null && service !== null && serviceSupplier !== null;
  });

  protected async propose({ identifier, name, supplier }: Service): Promise<void> {
    const controls = this.form().controls;

    controls.serviceSupplier.setValue(this.type()?.supplier ? null : supplier);
    if (controls.code.disabled) return;

    if (controls.name.pristine) controls.name.setValue(name);

    const code = await this.freeCode(codeFor(identifier));
    if (controls.code.pristine && controls.service.value === identifier)
      controls.code.setValue(code);
  }

  /** A service may have several charges. If the look-up fails, saving still refuses a taken code. */
  private async freeCode(stem: string): Promise<string> {
    const alike = await this.api
      .call('GET /stored-charges', { query: { search: stem, limit: 1000 } })
      .catch(() => null);
    const taken = new Set(alike?.items.map(({ code }) => code));

    let code = stem;
    for (let nth = 2; taken.has(code); nth++) code = `${stem}-${nth}`;
    return code;
  }
}
