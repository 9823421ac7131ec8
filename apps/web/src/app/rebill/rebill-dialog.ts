import { DIALOG_DATA, DialogRef } from '@angular/cdk/dialog';
import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { FormControl, ReactiveFormsModule } from '@angular/forms';
import { Router } from '@angular/router';
import { Api } from '../core/api';
import { ApiError } from '../core/api-error';
import { Loaded } from '../core/loaded';
import { request } from '../core/request';
import { DialogFrame } from '../shared/dialogs/dialog-frame';
import { EmptyState } from '../shared/display/empty-state';
import { FieldChanges } from '../shared/display/field-changes';
import { LoadState } from '../shared/display/load-state';
import { PeriodPipe } from '../shared/display/pipes';
import { Field } from '../shared/forms/field';
import { Submission } from '../shared/forms/submission';
import { required } from '../shared/forms/validators';

export interface RebillRequest {
  period: string;
  /** With none, any of the month's services can be chosen. */
  service?: string;
}

/** Starts a re-bill of services that were posted on terms which set-up no longer has. */
@Component({
  selector: 'pp-rebill-dialog',
  imports: [
    DialogFrame,
    EmptyState,
    Field,
    FieldChanges,
    LoadState,
    PeriodPipe,
    ReactiveFormsModule,
  ],
  templateUrl: './rebill-dialog.html',
  styleUrl: './rebill-dialog.css',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class RebillDialog {
  private readonly api = inject(Api);
  private readonly dialog = inject(DialogRef);
  private readonly router = inject(Router);

  protected readonly asked = inject<RebillRequest>(DIALOG_DATA);
  protected readonly loaded = new Loaded(() =>
    request('GET /rebills/candidates', { query: this.asked }),
  );
  protected readonly candidates = computed(() => this.loaded.value()?.items ?? []);
  protected readonly chosen = signal(this.asked.service ? [this.asked.service] : []);
  protected readonly reason = new FormControl('', { nonNullable: true, validators: required });
  protected readonly submission = new Submission();

  protected choose(service: string, wanted: boolean): void {
    const others = this.chosen().filter((other) => other !== service);
    this.chosen.set(wanted ? [...others, service] : others);
    this.submission.error.set(null);
  }

  protected chooseAll(wanted: boolean): void {
    this.chosen.set(wanted ? this.candidates().map(({ serviceId }) => serviceId) : []);
    this.submission.error.set(null);
  }

  protected async start(): Promise<void> {
    const action = async () => {
      const services = this.chosen();
      if (services.length === 0) throw new ApiError('Tick at least one service.');

      const { id } = await this.api.call('POST /rebills', {
        body: { period: this.asked.period, services, reason: this.reason.value },
      });

      this.dialog.close();
      await this.router.navigate(['/batches', id]);
    };

    await this.submission.run(action, { form: this.reason });
  }
}
