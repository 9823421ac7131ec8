import {
  ChangeDetectionStrategy,
  Component,
  effect,
  inject,
  signal,
  untracked,
} from '@angular/core';
import { FormGroup, ReactiveFormsModule } from '@angular/forms';
import { RouterLink } from '@angular/router';
import type { DestinationTest } from '@preprocessor/contracts';
import { Api } from '../core/api';
import { Loaded } from '../core/loaded';
import { Notices } from '../core/notices';
import { request } from '../core/request';
import { ServerFields } from '../setup/batch-types/source/server-fields';
import { sourceForm } from '../setup/batch-types/source/source-form';
import { blank, fill, revalidate, watched } from '../shared/controls/form-values';
import { LoadState } from '../shared/display/load-state';
import { Field } from '../shared/forms/field';
import { FormError } from '../shared/forms/form-error';
import { Submission } from '../shared/forms/submission';

@Component({
  selector: 'pp-destination-page',
  imports: [Field, FormError, LoadState, ReactiveFormsModule, RouterLink, ServerFields],
  templateUrl: './destination-page.html',
  host: { class: 'page' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class DestinationPage {
  private readonly api = inject(Api);
  private readonly notices = inject(Notices);

  protected readonly settings = new Loaded(() => request('GET /export-destination'));
  protected readonly form = new FormGroup({ destination: sourceForm(), secret: blank() });
  protected readonly typed = watched(() => this.form.controls.destination);
  protected readonly submission = new Submission();
  protected readonly tested = signal<DestinationTest | null>(null);

  constructor() {
    // Only the first answer fills the form, so that a later one loses nothing that was typed.
    effect(() => {
      if (this.settings.ready()) untracked(() => fill(this.form, this.settings.value()));
    });
  }

  /** A null `secret` removes the saved one. */
  protected async save(
    secret: string | null | undefined = this.form.value.secret || undefined,
  ): Promise<void> {
    revalidate(this.form);
    this.tested.set(null);

    const saveAndTest = async () => {
      const revision = this.settings.value()?.revision ?? null;
      const saved = await this.api.call('PUT /export-destination', {
        body: { destination: this.destination(), secret, revision },
      });
      this.settings.set(saved);
      this.form.controls.secret.reset();
      this.notices.done('Saved. The test shows whether exports can be delivered there.');

      if (saved.destination) this.tested.set(await this.api.call('POST /export-destination/test'));
    };
    await this.submission.run(saveAndTest, {
      form: this.form,
      onStale: () => this.settings.reload(),
    });
  }

  protected pin(hostKey: string): Promise<void> {
    this.form.controls.destination.patchValue({ hostKey });
    return this.save();
  }

  private destination() {
    const { kind, folder, host, port, user, hostKey } =
      this.form.controls.destination.getRawValue();

    if (kind === 'folder') return { kind, folder };
    if (kind !== 'sftp') return null;
    return { kind, folder, host, port: port ?? undefined, user, hostKey: hostKey?.trim() || null };
  }
}
