import { ChangeDetectionStrategy, Component, input, output, signal } from '@angular/core';
import { type FormControl, ReactiveFormsModule } from '@angular/forms';
import { watched } from '../../../shared/controls/form-values';
import { InstantPipe } from '../../../shared/display/pipes';
import { Field } from '../../../shared/forms/field';
import type { SourceForm } from './source-form';

const USUAL_PORTS = { postgres: '5432', mysql: '3306', sftp: '22' };

/** Where a database or an SFTP server is, and how to sign in to it. */
@Component({
  selector: 'pp-server-fields',
  imports: [Field, InstantPipe, ReactiveFormsModule],
  templateUrl: './server-fields.html',
  host: { class: 'contents' },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ServerFields {
  readonly form = input.required<SourceForm>();
  readonly kind = input.required<keyof typeof USUAL_PORTS>();
  readonly secret = input.required<FormControl<string | null>>();
  readonly secretSetAt = input<string | null>();
  readonly userNeeds = input('It needs only to read.');

  readonly secretRemoved = output();

  protected readonly usualPorts = USUAL_PORTS;
  protected readonly source = watched(this.form);
  protected readonly byKey = signal(false);

  protected switchSecret(): void {
    this.secret().reset();
    this.byKey.update((byKey) => !byKey);
  }
}
