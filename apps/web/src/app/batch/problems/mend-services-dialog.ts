import { DIALOG_DATA, DialogRef } from '@angular/cdk/dialog';
import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { FormControl, FormGroup, ReactiveFormsModule } from '@angular/forms';
import type { Allocation, MendServices } from '@preprocessor/contracts';
import { firstDay } from '@preprocessor/pricing';
import { Loaded } from '../../core/loaded';
import { request } from '../../core/request';
import { blanksAsNull } from '../../shared/controls/form-values';
import { DialogFrame } from '../../shared/dialogs/dialog-frame';
import { AllocationsEditor } from '../../shared/forms/allocations-editor';
import { Field } from '../../shared/forms/field';
import { firstShare } from '../../shared/forms/first-share';
import { DateInput } from '../../shared/forms/parsed-input';
import { RecordPicker } from '../../shared/forms/record-picker';
import { Submission } from '../../shared/forms/submission';
import { required } from '../../shared/forms/validators';
import { OpenBatch } from '../open-batch';
import { NearMatches } from './near-matches';

const NAMES_SHOWN = 12;

const WAYS: { action: MendServices['action']; label: string; button: string }[] = [
  { action: 'create', label: 'Create', button: 'Create' },
  { action: 'map', label: 'Map to an existing service', button: 'Map' },
  { action: 'exclude', label: 'Exclude', button: 'Exclude' },
];

/** Mends the unknown service that it is given, or else every one in the batch. */
@Component({
  selector: 'pp-mend-services-dialog',
  imports: [
    AllocationsEditor,
    DateInput,
    DialogFrame,
    Field,
    NearMatches,
    ReactiveFormsModule,
    RecordPicker,
  ],
  templateUrl: './mend-services-dialog.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class MendServicesDialog {
  private readonly dialog = inject(DialogRef);

  protected readonly open = inject(OpenBatch);
  protected readonly identifier = inject<string | null>(DIALOG_DATA);
  protected readonly period = this.open.loaded.value()?.period ?? '';
  protected readonly submission = new Submission();

  protected readonly ways = WAYS;
  protected readonly action = signal<MendServices['action']>('create');
  protected readonly button = computed(() => {
    const verb = WAYS.find(({ action }) => action === this.action())?.button ?? '';
    return this.identifier ? `${verb} service` : `${verb} all`;
  });

  protected readonly forms = {
    create: new FormGroup({
      name: new FormControl<string | null>(null),
      serviceType: new FormControl<string | null>(null, required),
      activeFrom: new FormControl(firstDay(this.period), required),
      allocations: new FormControl<Allocation[]>([firstShare(this.period)], required),
    }),
    map: new FormGroup({ service: new FormControl<string | null>(null, required) }),
    exclude: new FormGroup({ reason: new FormControl('', required) }),
  };

  private readonly unknown = this.open.keepFresh(
    new Loaded(() =>
      this.identifier
        ? null
        : request('GET /batches/:id/problems', {
            params: { id: this.open.id() },
            query: { code: 'unknown-service', limit: NAMES_SHOWN },
          }),
    ),
  );

  /** If there are too many to list, the API gives one problem with the count and advice. */
  protected readonly names = computed(() => {
    const page = this.unknown.value();
    const names = page?.items.map(({ service, message }) => service ?? message).join(', ');
    return names && page?.next ? `${names} and more` : names;
  });

  protected async save(): Promise<void> {
    const form = this.forms[this.action()];
    const identifiers = this.identifier ? [this.identifier] : undefined;
    const action = () =>
      this.open.post('POST /batches/:id/unknown-services', {
        body: { ...this.mending(), identifiers },
      });

    if (await this.submission.run(action, { form, onStale: this.open.reload })) this.dialog.close();
  }

  /** When mending them all, the dialog stays open for the rest. */
  protected async mapNear({ identifier, service }: { identifier: string; service: string }) {
    const isLast = this.identifier !== null || this.unknown.value()?.items.length === 1;
    const action = () =>
      this.open.post('POST /batches/:id/unknown-services', {
        body: { action: 'map', identifiers: [identifier], service },
      });

    if ((await this.submission.run(action, { onStale: this.open.reload })) && isLast)
      this.dialog.close();
  }

  private mending() {
    const action = this.action();

    switch (action) {
      case 'create':
        return { action, ...blanksAsNull(this.forms.create.getRawValue()) };
      case 'map':
        return { action, ...blanksAsNull(this.forms.map.getRawValue()) };
      case 'exclude':
        return { action, ...blanksAsNull(this.forms.exclude.getRawValue()) };
    }
  }
}
